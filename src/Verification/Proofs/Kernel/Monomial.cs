using System.Collections.Immutable;

namespace Quasihole.Verification;

/// <summary>A product of integer powers of symbols. Only a symbol that is not 0 may have a negative power.</summary>
internal sealed class Monomial : IEquatable<Monomial>, IComparable<Monomial>
{
    private readonly int hash;

    private Monomial(ImmutableArray<(Atom Atom, int Power)> sorted)
    {
        Factors = sorted;
        hash = sorted.Aggregate(0, (h, f) => unchecked((h * 1_000_003) + (f.Atom.Id * 8191) + f.Power));
    }

    public static Monomial One { get; } = new([]);

    public ImmutableArray<(Atom Atom, int Power)> Factors { get; }

    public bool IsOne => Factors.IsEmpty;

    public bool IsDefined => Factors.All(f => f.Power > 0 || f.Atom.NonZero);

    public bool IsNonZero => Factors.All(f => f.Atom.NonZero);

    /// <summary>Each symbol is non-negative, or real and squared, or beside its conjugate.</summary>
    public bool IsNonNegative => Factors.All(f => f.Atom.NonNegative || (f.Atom.IsReal ? f.Power % 2 == 0 : this[f.Atom.Conjugate] == f.Power * f.Atom.Turn));

    public int this[Atom atom]
    {
        get
        {
            foreach (var factor in Factors)
            {
                if (factor.Atom == atom)
                {
                    return factor.Power;
                }
            }

            return 0;
        }
    }

    public static implicit operator Monomial(Atom atom) => new([(atom, 1)]);

    public static Monomial operator *(Monomial a, Monomial b)
    {
        var merged = ImmutableArray.CreateBuilder<(Atom, int)>(a.Factors.Length + b.Factors.Length);
        for (int i = 0, j = 0; i < a.Factors.Length || j < b.Factors.Length;)
        {
            var order = i == a.Factors.Length ? 1 : j == b.Factors.Length ? -1 : a.Factors[i].Atom.Id - b.Factors[j].Atom.Id;
            var factor = order < 0 ? a.Factors[i++] : order > 0 ? b.Factors[j++] : (a.Factors[i].Atom, Power: checked(a.Factors[i++].Power + b.Factors[j++].Power));
            if (factor.Power != 0)
            {
                merged.Add(factor);
            }
        }

        return new(merged.DrainToImmutable());
    }

    public static Monomial operator /(Monomial a, Monomial b) => a * b.Pow(-1);

    /// <summary>From distinct symbols, in any order.</summary>
    public static Monomial Of(IEnumerable<(Atom Atom, int Power)> factors) => new([.. factors.Where(f => f.Power != 0).OrderBy(f => f.Atom.Id)]);

    public Monomial Pow(int n) => Of(Factors.Select(f => (f.Atom, checked(f.Power * n))));

    public Monomial Conjugate() => Of(Factors.Select(f => (f.Atom.Conjugate, f.Power * f.Atom.Turn)));

    public Monomial Where(Func<Atom, bool> keep) => new([.. Factors.Where(f => keep(f.Atom))]);

    public int CompareTo(Monomial? other) => other is null ? 1 : (this / other).Factors.FirstOrDefault().Power;

    public bool Equals(Monomial? other) => other is not null && hash == other.hash && Factors.AsSpan().SequenceEqual(other.Factors.AsSpan());

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => hash;
}
