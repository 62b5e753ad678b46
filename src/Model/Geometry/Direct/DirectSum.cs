using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>Streams every configuration with its weight |Φ₀|², and gathers the <see cref="Spread{T}"/> of a few ratios.</summary>
/// <remarks>Above half filling a configuration is told by its empty sites, which changes every weight by one common factor.</remarks>
internal sealed class DirectSum<T>
    where T : IAnalytic<T>
{
    private const int Block = 128, MaxChunks = 1024;

    // Beyond this many sites, pair weights are computed when they are needed and not kept.
    private const int MaxTabulatedSites = 1000;

    private readonly NcsSystem system;
    private readonly int members;
    private readonly T[] siteWeights;
    private readonly Func<int, int, T> pairWeight;

    public DirectSum(NcsSystem system, Chart chart, Precision<T> precision)
    {
        (this.system, members) = (system, Math.Min(system.Particles, system.Lattice.Count - system.Particles));
        var (sites, power) = (chart.Sites, precision.Convert(ByHoles ? system.Eta - system.Q : -system.Eta));
        T Square(int i, int j) => precision.Distance(sites[i], sites[j]).Abs2().RealPart();
        T Pair(int later, int earlier) => Square(later, earlier).Pow(system.Q);
        siteWeights = [.. sites.Select((_, j) => (Enumerable.Range(0, sites.Length).Where(k => k != j).Select(k => Square(j, k)).Product().Log() * power).Exp())];
        T[][]? table = members > 1 && sites.Length <= MaxTabulatedSites ? [.. sites.Select((_, j) => Enumerable.Range(0, j).Select(i => Pair(j, i)).ToArray())] : null;
        pairWeight = table is null ? Pair : (later, earlier) => table[later][earlier];
    }

    /// <summary>Gives f and each numerator g for one configuration.</summary>
    public delegate T Ratios(ReadOnlySpan<int> occupied, Span<T> numerators);

    /// <summary>Whether <see cref="Ratios"/> is given the empty sites in place of the occupied ones.</summary>
    public bool ByHoles => members < system.Particles;

    /// <summary>The chunks do not depend on <paramref name="threads"/>, and so neither does the result.</summary>
    public Spread<T>[] Gather(int count, int threads, Func<Ratios> newRatios)
    {
        var total = (long)system.ConfigurationCount;
        var chunk = Math.Max(Block, (total / MaxChunks) + 1);
        var parts = Enumerable.Range(0, count).Select(_ => new Spread<T>[((total - 1) / chunk) + 1]).ToArray();
        Jobs.Run(parts[0].Length, threads, () =>
        {
            var ratios = newRatios();
            return job =>
            {
                foreach (var (k, spread) in Chunk(job * chunk, Math.Min(chunk, total - (job * chunk)), count, ratios).Index())
                {
                    parts[k][job] = spread;
                }
            };
        });
        return Array.ConvertAll(parts, part => Spread<T>.Join(part));
    }

    private Spread<T>[] Chunk(long first, long length, int count, Ratios ratios)
    {
        var (occupied, weights, numerators) = (Subsets.At(first, siteWeights.Length, members), new T[members + 1], new T[count]);
        var (sums, block) = (Enumerable.Repeat(Spread<T>.Empty, count).ToArray(), (int)Math.Min(Block, length));
        var leaves = new Spread<T>[count * block];
        weights[0] = T.One;
        for (var (done, kept) = (0L, 0); done < length; done += block)
        {
            var size = (int)Math.Min(block, length - done);
            for (var n = 0; n < size; n++, kept = Subsets.Step(occupied, siteWeights.Length))
            {
                for (var level = kept; level < occupied.Length; level++)
                {
                    weights[level + 1] = weights[level] * siteWeights[occupied[level]];
                    for (var earlier = 0; earlier < level; earlier++)
                    {
                        weights[level + 1] *= pairWeight(occupied[level], occupied[earlier]);
                    }
                }

                var f = ratios(occupied, numerators);
                for (var k = 0; k < count; k++)
                {
                    leaves[(k * block) + n] = Spread<T>.Of(weights[^1], f, numerators[k]);
                }
            }

            for (var k = 0; k < count; k++)
            {
                sums[k] += Spread<T>.Join(leaves.AsSpan(k * block, size));
            }
        }

        return sums;
    }
}
