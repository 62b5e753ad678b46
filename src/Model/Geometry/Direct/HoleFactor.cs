using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// Laughlin's factor at w = 0 from the empty sites: the product over all sites, divided by that over the holes. The nearest site is never
/// divided by, so w may lie on it. The derivative lacks that of the common product; it is a multiple of f, on which no geometry depends.
/// </summary>
internal sealed class HoleFactor<T>(T[] sites, int nearest, int p)
    where T : IScalar<T>
{
    private readonly T common = sites.Where((_, j) => j != nearest).Select(z => -z).Product().Pow(p);
    private readonly Dual<T>[] powers = [.. sites.Select((z, j) => Dual<T>.Variable(-z).Pow(j == nearest ? p : -p))];

    public Dual<T> Evaluate(ReadOnlySpan<int> holes)
    {
        var f = Dual<T>.Constant(common);
        foreach (var j in holes)
        {
            f = j == nearest ? f : f * powers[j];
        }

        return holes.Contains(nearest) ? f : f * powers[nearest];
    }
}
