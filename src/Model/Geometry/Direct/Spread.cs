using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// The weighted mean and variance of a ratio X = g/f under the weights |Φ₀ f|², for a set of configurations. Two sets join by the
/// formula of Chan, Golub and LeVeque, which adds only positive terms, so a variance far below the mean's square keeps its digits.
/// </summary>
/// <param name="Norm">Σ |Φ₀ f|².</param>
/// <param name="Total">Σ |Φ₀|² conj(f) g.</param>
/// <param name="Scatter">Σ |Φ₀|² |g − ⟨X⟩ f|², to which a configuration with f = 0 still adds.</param>
/// <param name="Skew">Σ |Φ₀ f|² (ΔX)².</param>
internal readonly record struct Spread<T>(T Norm, T Total, T Scatter, T Skew)
    where T : IAnalytic<T>
{
    public static Spread<T> Empty => new(T.Zero, T.Zero, T.Zero, T.Zero);

    public static Spread<T> operator +(Spread<T> a, Spread<T> b)
    {
        if (a.Norm.IsZero || b.Norm.IsZero)
        {
            return (a.Norm.IsZero ? b : a) with { Scatter = a.Scatter + b.Scatter };
        }

        var (norm, gap) = (a.Norm + b.Norm, (a.Total / a.Norm) - (b.Total / b.Norm));
        var weighted = gap * (a.Norm * b.Norm / norm);
        return new(norm, a.Total + b.Total, a.Scatter + b.Scatter + (gap.Conjugate() * weighted).RealPart(), a.Skew + b.Skew + (gap * weighted));
    }

    public static Spread<T> Of(T weight, T f, T g) => f.IsZero
        ? Empty with { Scatter = weight * g.Abs2().RealPart() }
        : new(weight * f.Abs2().RealPart(), weight * f.Conjugate() * g, T.Zero, T.Zero);

    /// <summary>Joins neighbours, then pairs, and so on, so that rounding grows as the logarithm of the count. It overwrites the parts.</summary>
    public static Spread<T> Join(Span<Spread<T>> parts)
    {
        for (var stride = 1; stride < parts.Length; stride *= 2)
        {
            for (var k = 0; k + stride < parts.Length; k += 2 * stride)
            {
                parts[k] += parts[k + stride];
            }
        }

        return parts[0];
    }
}
