namespace Quasihole.Algebra;

/// <summary>Σ and Π over any number type.</summary>
internal static class Sums
{
    /// <summary>Σ term(k) for k = 0 … <paramref name="count"/> − 1.</summary>
    public static T Over<T>(int count, Func<int, T> term)
        where T : IScalar<T> => Enumerable.Range(0, count).Select(term).Total();

    public static T Total<T>(this IEnumerable<T> terms)
        where T : IScalar<T> => terms.Aggregate(T.Zero, (sum, term) => sum + term);

    public static T Product<T>(this IEnumerable<T> factors)
        where T : IScalar<T> => factors.Aggregate(T.One, (product, factor) => product * factor);
}
