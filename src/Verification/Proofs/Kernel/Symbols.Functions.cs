using Quasihole.Algebra;

namespace Quasihole.Verification;

// The rules for roots, exp, log and arg. On principal branches only non-negative factors may come out of a root or a logarithm.
internal sealed partial class Symbols
{
    private readonly Dictionary<AtomKey, AtomKey> aliases = [];

    /// <summary>On its face, or by a proof of its own.</summary>
    public bool IsNonNegative(Laurent x) => x.IsNonNegative || (x.Constant is null && Aside(() => provesNonNegative(x)));

    public Laurent Root(Laurent radicand)
    {
        var x = Name(radicand);
        if (x.IsZero)
        {
            return x;
        }

        Laurent Symbol(Laurent square, bool nonNegative)
        {
            if (square.Constant is { IsReal: true } c && Surd.Root(c.Real) is { IsRational: true } exact)
            {
                return exact.Coefficient;
            }

            var key = Alike(KeyOf(AtomKind.Root, "", square));
            return Intern(key, key with { Barred = !nonNegative }, nonNegative, square.IsNonZero, key.Arguments[0], order: 2);
        }

        var (positives, rest) = SplitOffNonNegative(x);
        return Laurent.Product(positives.Select(f => f.Factor.Pow(f.Power / 2) * Symbol(f.Factor, true).Pow(f.Power % 2))) * Symbol(rest, IsNonNegative(rest));
    }

    public Laurent Log(Laurent argument)
    {
        Laurent Symbol(Laurent x, bool positive)
        {
            if (AreEqual(x, 1))
            {
                return 0;
            }

            if (x.Single.Monomial.Factors is [({ Key.Kind: AtomKind.Exp, IsReal: true } exp, 1)] && x.Single.Coefficient == 1)
            {
                return exp.Key.Arguments[0];
            }

            if (LogOfPositiveFactors(x) is { } split)
            {
                return split;
            }

            var key = Alike(KeyOf(AtomKind.Log, "", x));
            return Intern(key, key with { Barred = !positive });
        }

        var named = NonZero(argument);
        var (positives, rest) = SplitOffNonNegative(AreEqual(named, 1) ? 1 : named);
        return Laurent.Sum(positives.Select(f => Symbol(f.Factor, true) * f.Power)) + Symbol(rest, IsNonNegative(rest));
    }

    public Laurent Arg(Laurent argument)
    {
        var rest = SplitOffNonNegative(NonZero(argument)).Other;
        var key = Alike(KeyOf(AtomKind.Arg, "", rest));
        return IsNonNegative(rest) ? 0 : Intern(key, key);
    }

    /// <summary>exp is a product over the terms of its argument, and exp(log x) is x.</summary>
    public Laurent Exp(Laurent argument)
    {
        Laurent Symbol(Monomial m, GaussianRational unit, int denominator)
        {
            if (unit == 1 && denominator == 1 && m.Factors is [({ Key.Kind: AtomKind.Log } log, 1)])
            {
                return NonZero(log.Key.Barred ? log.Key.Arguments[0].Conjugate() : log.Key.Arguments[0]);
            }

            var key = KeyOf(AtomKind.Exp, "", (Laurent)m * (unit / denominator));
            var conjugateKey = key with { Arguments = [(Laurent)m.Conjugate() * (unit / denominator)] };
            return Intern(key, conjugateKey, nonNegative: true, nonZero: true, denominator == 1 ? null : Symbol(m, unit, 1), denominator, unit == 1 ? 1 : -1);
        }

        Laurent Part(Monomial m, GaussianRational unit, Rational c) => c.IsZero ? 1 : Symbol(m, unit, Small((Rational)c.Denominator)).Pow(Small((Rational)c.Numerator));
        return Laurent.Product(new Unfolding(this).Expand(argument).Terms.Select(t =>
            Part(t.Monomial, 1, t.Coefficient.Real) * Part(t.Monomial, GaussianRational.I, t.Coefficient.Imaginary)));
    }

    /// <summary>One term as powers of non-negative factors, times the rest.</summary>
    private static (List<(Laurent Factor, int Power)> Positives, Laurent Other) SplitOffNonNegative(Laurent x)
    {
        var (monomial, c) = x.Single;
        var plain = monomial.Where(atom => atom.Turn == 1 && monomial.Where(a => a == atom || a == atom.Conjugate).IsNonNegative);
        var size = c.IsReal ? c.Real.Abs() : 1;
        var factors = plain.Factors.Where(f => f.Atom.Id <= f.Atom.Conjugate.Id).Select(f => f.Atom.NonNegative
            ? ((Laurent)f.Atom, f.Power)
            : ((Laurent)f.Atom * f.Atom.Conjugate, f.Atom.IsReal ? f.Power / 2 : f.Power));
        return ([.. factors, ((GaussianRational)size, 1)], (Laurent)(monomial / plain) * (c / size));
    }

    /// <summary>For y &gt; 0, log y^m = m log y and log prod(y) = total(log y). It applies to a symbol alone or beside its conjugate.</summary>
    private Laurent? LogOfPositiveFactors(Laurent x)
    {
        var (monomial, c) = x.Single;
        if (c != 1 || monomial.Factors is not [({ Key: { Kind: AtomKind.Power } or { Kind: AtomKind.Product, Arguments.Length: 1 } } first, > 0), ..]
            || monomial.Factors.Any(f => f.Power < 0 || (f.Atom != first && f.Atom != first.Conjugate)))
        {
            return null;
        }

        var y = x.Map((atom, n) => atom.Key.Arguments[0].Pow(n));
        return !y.IsPositive ? null
            : first.Key.Kind == AtomKind.Power ? first.Key.Arguments[1] * Log(y)
            : Aggregate(Log(y), Level.Configuration, first.Key.Scope);
    }

    private bool AreEqual(Laurent a, Laurent b) => a.Equals(b) || ((a.Constant is null || b.Constant is null) && Aside(() => new Unfolding(this).Vanishes(a - b)));

    /// <summary>The key of an earlier symbol that provably means the same, or else this key.</summary>
    private AtomKey Alike(AtomKey key) =>
        atoms.ContainsKey(key) ? key : aliases.TryGetValue(key, out var alias) ? alias : aliases[key] = atoms.Keys.ToList().FirstOrDefault(other => AreAlike(key, other), key);

    /// <summary>The derivatives in a product may come in any order.</summary>
    private bool AreAlike(AtomKey key, AtomKey other)
    {
        var unmatched = other.Arguments.Skip(1).ToList();
        return key.HasHeadOf(other) && AreEqual(key.Arguments[0], other.Arguments[0])
            && key.Arguments.Skip(1).All(a => unmatched.Find(b => AreEqual(a, b)) is { } match && unmatched.Remove(match));
    }
}
