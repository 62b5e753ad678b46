using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>The logarithm of a factor, and any of its derivatives, as a common part and a part for each occupied site.</summary>
/// <param name="Sizes">How large the numbers were of which the parts are differences, which sets their rounding.</param>
internal sealed record ProductForm(Complex[] Common, Complex[][] Sites, double[] Sizes)
{
    private const int RandomTrials = 12;

    /// <summary>Reads each site's part off configurations that differ by one hop, and tests the sum. Null if it fails, or a part is not finite.</summary>
    /// <param name="order">All the sites, those with the tamest parts first.</param>
    /// <param name="logs">The logarithm and then the derivatives, for some occupied sites in any order.</param>
    /// <param name="trials">Configurations to test beside random ones.</param>
    public static ProductForm? Of(int[] order, int particles, Func<int[], Complex[]> logs, IEnumerable<int[]> trials)
    {
        static Complex[] Less(Complex[] a, Complex[] b) => [.. a.Zip(b, Complex.Subtract)];
        var (filled, hole) = (order[..particles], order[particles]);
        var (start, single) = (logs(filled), new Complex[order.Length][]);
        Complex[] Hop(int from, int to) => Less(logs(Array.ConvertAll(filled, j => j == from ? to : j)), start);
        foreach (var j in order.Reverse())
        {
            single[j] = filled.Contains(j) ? Less(single[hole], Hop(j, hole)) : Hop(filled[0], j);
        }

        var (common, random) = (filled.Select(j => single[j]).Aggregate(start, Less), new SeededRandom(0));
        double[] scales = [.. start.Select((value, k) => 1 + value.Magnitude + single.Sum(parts => parts[k].Magnitude))];
        bool Fits(int[] occupied) => occupied.Select(j => single[j]).Aggregate(Less(logs(occupied), common), Less).Index()
            .All(rest => (rest.Index == 0 ? Complex.Exp(rest.Item) - 1 : rest.Item).Magnitude <= 1e-12 * scales[rest.Index]);
        int[] Shuffled(int trial) => [.. order.OrderBy(_ => random.NextBits()).Take(particles)];
        return scales.All(double.IsFinite) && Enumerable.Range(0, RandomTrials).Select(Shuffled).Concat(trials).All(Fits)
            ? new(common, single, [.. start.Select((value, k) => value.Magnitude + single[hole][k].Magnitude)])
            : null;
    }

    /// <summary>One quantity's part at each site.</summary>
    public Complex[] Part(int quantity) => Array.ConvertAll(Sites, parts => parts[quantity]);
}
