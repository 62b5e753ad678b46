using Quasihole.Algebra;

namespace Quasihole.Verification;

// The rules for powers and for products over the occupied sites.
internal sealed partial class Symbols
{
    /// <summary>Each integer variable as its lowest value plus a non-negative symbol: p = 1 + (p − 1).</summary>
    private readonly Dictionary<Atom, Laurent> offsets = [];

    /// <summary>The same value in the non-negative symbols, where a sign such as that of Ns − Np shows.</summary>
    public Laurent Shifted(Laurent x) => x.Map((atom, n) => n > 0 && offsets.TryGetValue(atom, out var shifted) ? shifted.Pow(n) : ((Laurent)atom).Pow(n));

    /// <summary>An exponent as an integer combination of products of non-negative integers, if it is one.</summary>
    public Laurent? AsInteger(Laurent x)
    {
        var expanded = new Unfolding(this).Expand(x);
        return expanded.Terms.All(t => t.Coefficient.IsReal && t.Coefficient.Real.IsInteger && t.Monomial.Factors.All(f => f.Atom.Key.Kind == AtomKind.Integer && f.Power > 0))
            ? Shifted(expanded)
            : null;
    }

    /// <summary>See <see cref="Op.Power"/>.</summary>
    public Laurent Power(Laurent a, Laurent b, int order)
    {
        var x = Name(a);
        var falling = Laurent.Product(Enumerable.Range(0, order).Select(k => Name(b - k)));
        if (falling.IsZero)
        {
            return 0;
        }

        // The coefficient may be 0 where x is, so x^(b − order) may be split only if it is defined for every b.
        if (AsInteger(b - order) is { } n)
        {
            if (n.IsNonNegative || x.IsNonZero)
            {
                return falling * IntegerPower(x, n);
            }

            if ((-n - order - 1).IsNonNegative)
            {
                return falling * IntegerPower(NonZero(x), n);
            }
        }
        else if (AsInteger((b - order) * 2) is { Constant: { } halves })
        {
            return falling * IntegerPower(halves.Real.Sign < 0 ? NonZero(Root(x)) : Root(x), halves);
        }
        else if (x.IsNonZero)
        {
            return falling * Exp(Name(b - order) * Log(x));
        }

        var key = Alike(KeyOf(AtomKind.OpaquePower, new string('′', order), x, b));
        var real = x.IsNonNegative && b.Equals(b.Conjugate());
        return Intern(key, AsInteger(b) is not null ? Conjugated(key) : key with { Barred = !real }, real && order == 0);
    }

    /// <summary>See <see cref="Op.Product"/>.</summary>
    public Laurent Product(Laurent factor, IReadOnlyList<Laurent> derivatives, Scope scope)
    {
        var x = Name(factor);
        if (derivatives.Any(g => g.IsZero) || (x.IsZero && derivatives.Count == 0))
        {
            return 0;
        }

        // Only where no factor is 0 is the derivative the product times a total of logarithmic derivatives.
        if (derivatives.Count == 0 || x.IsNonZero)
        {
            return Product(x, scope) * Name(OnDistinctSites([.. derivatives.Select(g => Name(g) * x.Pow(-1))], scope));
        }

        var key = Alike(new(AtomKind.Product, "", Level.Configuration, scope, [x, .. derivatives.Select(Name)]));
        return Intern(key, AreAlike(key, Conjugated(key)) ? key : Conjugated(key));
    }

    private static AtomKey Conjugated(AtomKey key) => key with { Arguments = [.. key.Arguments.Select(a => a.Conjugate())] };

    private static int Small(GaussianRational n) => n.Bits < 24 ? (int)n.RealNumerator : throw new OutOfReachException();

    /// <summary>Σ h₁(z₁)h₂(z₂)… over distinct occupied sites: all choices of the last site, less those that repeat an earlier one.</summary>
    private Laurent OnDistinctSites(Laurent[] h, Scope scope)
    {
        Spend(h.Length);
        return h.Length == 0 ? 1 : (OnDistinctSites(h[..^1], scope) * Aggregate(h[^1], Level.Configuration, scope))
            - Laurent.Sum(Enumerable.Range(0, h.Length - 1).Select(j => OnDistinctSites([.. h[..^1].Select((x, k) => k == j ? x * h[^1] : x)], scope)));
    }

    /// <summary>x^n for one term x, where n is not negative or x is not 0.</summary>
    private Laurent IntegerPower(Laurent x, Laurent n) => Laurent.Product(n.Terms.Select(t => Raise(x, t.Monomial).Pow(Small(t.Coefficient))));

    private Laurent Raise(Laurent x, Monomial m)
    {
        if (m.IsOne)
        {
            return x;
        }

        Laurent Symbol(Laurent single, Laurent? definition, int order)
        {
            var key = KeyOf(AtomKind.Power, "", single, m);
            return Intern(key, Conjugated(key), single.IsNonNegative, single.IsNonZero, definition, order);
        }

        var (monomial, c) = x.IsZero ? (Monomial.One, GaussianRational.Zero) : x.Single;
        var ofCoefficient = c == 1 ? 1 : c.Pow(4) == 1 ? Symbol(c, 1, c == -1 ? 2 : 4) : Symbol(c, null, 1);
        return ofCoefficient * ((Laurent)monomial).Map((atom, n) => (atom.Key.Kind switch
        {
            AtomKind.Power => Raise(atom.Key.Arguments[0], atom.Key.Arguments[1].Single.Monomial * m),
            AtomKind.Exp => Exp(atom.Key.Arguments[0] * m),
            _ => Symbol(atom, atom is { Order: > 1, Definition: { } power } ? Raise(power, m) : null, atom.Order),
        }).Pow(n));
    }

    /// <summary>The product of one term over the occupied sites, factor by factor.</summary>
    private Laurent Product(Laurent x, Scope scope)
    {
        Laurent Symbol(Atom atom)
        {
            var key = new AtomKey(AtomKind.Product, "", Level.Configuration, scope, [atom]);
            return Intern(key, Conjugated(key), atom.NonNegative, atom.NonZero, atom is { Order: > 1, Definition: { } power } ? Product(power, scope) : null, atom.Order);
        }

        var onSite = x.Single.Monomial.Where(atom => atom.Key.Level == Level.Site);
        return IntegerPower(x * onSite.Pow(-1), Shifted(Variable(Builtin.Particles))) * ((Laurent)onSite).Map((atom, n) => (atom.Key.Kind switch
        {
            AtomKind.Power => Raise(Product(atom.Key.Arguments[0], scope), atom.Key.Arguments[1].Single.Monomial),
            AtomKind.Exp => Exp(Aggregate(atom.Key.Arguments[0], Level.Configuration, scope)),
            _ => Symbol(atom),
        }).Pow(n));
    }
}
