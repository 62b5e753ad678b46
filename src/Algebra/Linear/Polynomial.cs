using System.Collections.Immutable;

namespace Quasihole.Algebra;

/// <summary>A polynomial in one variable over any number type.</summary>
internal sealed class Polynomial<T>(IEnumerable<T> coefficients)
    where T : IScalar<T>
{
    /// <summary>From the constant term up.</summary>
    public ImmutableArray<T> Coefficients { get; } = [.. coefficients];

    /// <summary>The coefficient of w^k, which is 0 beyond the ends.</summary>
    public T this[int k] => k >= 0 && k < Coefficients.Length ? Coefficients[k] : T.Zero;

    /// <summary>Π (w − root).</summary>
    public static Polynomial<T> FromRoots(IEnumerable<T> roots) => roots.Aggregate(
        new Polynomial<T>([T.One]),
        (a, root) => new(Enumerable.Range(0, a.Coefficients.Length + 1).Select(k => a[k - 1] - (root * a[k]))));

    public Polynomial<T> Derivative() => new(Coefficients.Select((a, k) => a * k).Skip(1));

    public T At(T w) => Coefficients.Reverse().Aggregate(T.Zero, (value, a) => (value * w) + a);
}
