using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>f = Π (w − z)^p over the occupied sites.</summary>
public sealed class LaughlinFactor<T> : IKnownFactor<T>
    where T : IScalar<T>
{
    public LaughlinFactor(int p) => P = p >= 1 ? p : throw new InputException($"The quasihole strength p must be at least 1, not {p}.");

    public int P { get; }

    /// <summary>The derivative is by Leibniz's rule, so it is regular at the sites.</summary>
    public Dual<T> Evaluate(ReadOnlySpan<T> occupiedSites, T w)
    {
        var (product, slope) = (T.One, T.Zero);
        foreach (var z in occupiedSites)
        {
            (product, slope) = (product * (w - z), (slope * (w - z)) + product);
        }

        var lower = product.Pow(P - 1);
        return new(lower * product, lower * slope * P, T.Zero);
    }
}
