using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>A sum of monomials with Gaussian rational coefficients, none of them 0.</summary>
internal sealed class Laurent : IEquatable<Laurent>
{
    private const int MaxProduct = 100_000, MaxCoefficientBits = 20_000;

    private readonly Dictionary<Monomial, GaussianRational> terms = [];

    public Laurent(IEnumerable<(Monomial Monomial, GaussianRational Coefficient)> summands)
    {
        foreach (var (monomial, coefficient) in summands)
        {
            var sum = terms.GetValueOrDefault(monomial) + coefficient;
            if (sum.IsZero)
            {
                terms.Remove(monomial);
            }
            else
            {
                terms[monomial] = sum.Bits <= MaxCoefficientBits ? sum : throw new OutOfReachException();
            }
        }
    }

    public IEnumerable<(Monomial Monomial, GaussianRational Coefficient)> Terms => terms.Select(t => (t.Key, t.Value));

    public IEnumerable<Atom> Atoms => terms.Keys.SelectMany(m => m.Factors).Select(f => f.Atom).Distinct();

    public int Count => terms.Count;

    public bool IsZero => Count == 0;

    public (Monomial Monomial, GaussianRational Coefficient) Single => Terms.Single();

    public GaussianRational? Constant => terms.Keys.All(m => m.IsOne) ? this[Monomial.One] : (GaussianRational?)null;

    public GaussianRational Leading => Terms.MaxBy(t => t.Monomial).Coefficient;

    /// <summary>Each symbol to the lowest power that it has in any term.</summary>
    public Monomial Content => Monomial.Of(Atoms.Select(atom => (atom, terms.Keys.Min(m => m[atom]))));

    /// <summary>Every term is, on its face.</summary>
    public bool IsNonNegative => Terms.All(t => t.Coefficient.IsReal && t.Coefficient.Real.Sign > 0 && t.Monomial.IsNonNegative);

    public bool IsPositive => IsNonNegative && terms.Keys.Any(m => m.IsNonZero);

    public bool IsNonZero => Count == 1 ? Single.Monomial.IsNonZero : IsPositive || (-this).IsPositive;

    public GaussianRational this[Monomial monomial] => terms.GetValueOrDefault(monomial);

    public static implicit operator Laurent(GaussianRational value) => new([(Monomial.One, value)]);

    public static implicit operator Laurent(int value) => (GaussianRational)value;

    public static implicit operator Laurent(Monomial monomial) => new([(monomial, 1)]);

    public static implicit operator Laurent(Atom atom) => (Monomial)atom;

    public static Laurent operator +(Laurent a, Laurent b) => new(a.Terms.Concat(b.Terms));

    public static Laurent operator -(Laurent a) => a * -1;

    public static Laurent operator -(Laurent a, Laurent b) => a + -b;

    public static Laurent operator *(Laurent a, Laurent b) => (long)a.Count * b.Count > MaxProduct
        ? throw new OutOfReachException()
        : new(a.Terms.SelectMany(s => b.Terms.Select(t => (s.Monomial * t.Monomial, s.Coefficient * t.Coefficient))));

    public static Laurent Sum(IEnumerable<Laurent> summands) => new(summands.SelectMany(s => s.Terms));

    public static Laurent Product(IEnumerable<Laurent> factors) => factors.Aggregate((Laurent)1, (a, b) => a * b);

    /// <summary>A negative power is only for a single term that is not 0.</summary>
    public Laurent Pow(int n) =>
        n == 1 ? this
        : Count == 1 ? (Math.Abs((long)n) * (Single.Coefficient.Bits - 1) > MaxCoefficientBits ? throw new OutOfReachException() : new([(Single.Monomial.Pow(n), Single.Coefficient.Pow(n))]))
        : n is >= 0 and <= 64 ? Product(Enumerable.Repeat(this, n))
        : throw new OutOfReachException();

    public Laurent Conjugate() => new(Terms.Select(t => (t.Monomial.Conjugate(), t.Coefficient.Conjugate())));

    /// <summary>The ring homomorphism that sends each power of a symbol where <paramref name="image"/> says.</summary>
    public Laurent Map(Func<Atom, int, Laurent> image) => Sum(Terms.Select(t => Product(t.Monomial.Factors.Select(f => image(f.Atom, f.Power))) * t.Coefficient));

    public bool Equals(Laurent? other) => other is not null && Count == other.Count && Terms.All(t => other[t.Monomial] == t.Coefficient);

    public override bool Equals(object? obj) => Equals(obj as Laurent);

    public override int GetHashCode() => Terms.Aggregate(0, (h, t) => h ^ HashCode.Combine(t.Monomial, t.Coefficient));
}

/// <summary>A proof attempt has spent its budget, or met something that no rule covers. The claim goes to testing.</summary>
internal sealed class OutOfReachException : Exception;
