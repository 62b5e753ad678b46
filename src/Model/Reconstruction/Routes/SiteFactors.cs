using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// A factor that is a product over the occupied sites, at one target: what each site gives to log r(w), and to X = ∂ log f and Y = ∂̄ log f.
/// On a site the zero of f is replaced by a number far below rounding. Then κ|X|² is that site's |f′|², as it is in the limit.
/// </summary>
internal sealed partial class SiteFactors
{
    private const int ProductTrials = 16;

    private SiteFactors(Complex[] logRatio, Complex[] x, Complex[]? y, Complex logCommon) => (LogRatio, X, Y, LogCommon) = (logRatio, x, y, logCommon);

    public Complex[] LogRatio { get; }

    public Complex[] X { get; }

    /// <summary>Null for Laughlin's factor, which is holomorphic.</summary>
    public Complex[]? Y { get; }

    /// <summary>The part of log r(w) that no site changes.</summary>
    public Complex LogCommon { get; }

    /// <summary>Products of these factors could leave the range of a double.</summary>
    public bool Overflows { get; private init; }

    /// <summary>Null if the factor is not such a product, or is undefined here.</summary>
    /// <param name="density">The mean recorded occupation of each site.</param>
    public static SiteFactors? Of(Experiment experiment, Complex w0, Complex w, double[] density)
    {
        var z = experiment.Lattice.Points;
        var distances = Array.ConvertAll([.. z], site => (w - site).Magnitude / experiment.Unit);
        var raw = experiment.Factor is { } factor ? OfAnyFactor(experiment, factor, w0, w, distances) : OfLaughlin(experiment, w0, w, distances);
        return experiment.Readout is { } readout
            ? raw?.Balanced(readout, density, experiment.Particles)
            : raw?.Levelled(density, experiment.Particles, distances.Min() is var least && least < 1e-4 ? Array.IndexOf(distances, least) : -1);
    }

    private static SiteFactors OfLaughlin(Experiment experiment, Complex w0, Complex w, double[] distances)
    {
        var z = experiment.Lattice.Points;

        // Far away every pole is nearly p/w. That part is the same for every shot, and is taken out before it can round the rest away.
        var (logRatio, x, centred) = (new Complex[z.Length], new Complex[z.Length], experiment.Scaled(w));
        var far = centred.Magnitude > 1000;
        for (var j = 0; j < z.Length; j++)
        {
            var offset = distances[j] < WideRoute.Negligible ? WideRoute.Negligible : (w - z[j]) / experiment.Unit;
            logRatio[j] = experiment.P * Complex.Log(offset / ((w0 - z[j]) / experiment.Unit));
            x[j] = experiment.P / offset * (far ? experiment.Scaled(z[j]) / centred : 1);
        }

        return new(logRatio, x, null, 0);
    }

    /// <summary>Reads each site's part off configurations that differ by one hop, then tests the product on random ones.</summary>
    private static SiteFactors? OfAnyFactor(Experiment experiment, IKnownFactor<WideComplex> factor, Complex w0, Complex w, double[] distances)
    {
        // A zero has no logarithm. The wide route can take it, but cannot correct a readout: for that, step just off the site.
        var onSite = distances.Min() == 0;
        if (onSite && experiment.Readout is null)
        {
            return null;
        }

        w += onSite ? Math.Max(1e-9 * experiment.Unit, 1e-14 * w.Magnitude) : 0;
        Complex[] Logs(IEnumerable<int> occupied)
        {
            WideComplex[] z = [.. occupied.Order().Select(j => new WideComplex(experiment.Lattice.Points[j]))];
            var (f, x, y) = WideRoute.LogDerivatives(factor.Evaluate(z, new(w)), experiment.Unit);
            return [(f / factor.Evaluate(z, new(w0)).Value).Log().ToComplex(), x, y];
        }

        static Complex[] Less(Complex[] a, Complex[] b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
        int[] order = [.. Enumerable.Range(0, distances.Length).OrderByDescending(j => distances[j])];
        var (filled, hole) = (order[..experiment.Particles], order[experiment.Particles]);
        var (start, single) = (Logs(filled), new Complex[order.Length][]);
        Complex[] Hop(int from, int to) => Less(Logs(filled.Select(j => j == from ? to : j)), start);
        foreach (var j in order.Reverse())
        {
            single[j] = filled.Contains(j) ? Less(single[hole], Hop(j, hole)) : Hop(filled[0], j);
        }

        var (common, random) = (filled.Select(j => single[j]).Aggregate(start, Less), new SeededRandom(0));
        for (var trial = 0; trial < ProductTrials; trial++)
        {
            random.Shuffle<int>(order);
            var occupied = order[..experiment.Particles];
            foreach (var (k, rest) in occupied.Select(j => single[j]).Aggregate(Less(Logs(occupied), common), Less).Index())
            {
                var size = 1 + start[k].Magnitude + single.Sum(logs => logs[k].Magnitude);
                if (!((k == 0 ? Complex.Exp(rest) - 1 : rest).Magnitude <= 1e-12 * size && double.IsFinite(size)))
                {
                    return null;
                }
            }
        }

        Complex[] Part(int k) => Array.ConvertAll(single, logs => logs[k]);
        return new(Part(0), Part(1), Part(2), common[0]);
    }
}
