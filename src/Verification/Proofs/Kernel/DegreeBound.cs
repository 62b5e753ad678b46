namespace Quasihole.Verification;

/// <summary>
/// Bounds the degree of Φ as a polynomial in w (or in w̄), once a factor common to all configurations is dropped.
/// Its n + 1 coefficient vectors then span the family. Every method gives null where there is no such bound.
/// </summary>
internal sealed class DegreeBound(Symbols symbols, Translation translation, bool inConjugate)
{
    private readonly Dictionary<(Term, bool), Laurent?> known = [];

    public Laurent? Of(Term phi) => OfFactor(phi, inverted: false, onSites: false);

    private static Laurent? Plus(Laurent? a, Laurent? b) => a is null || b is null ? null : a + b;

    private static Laurent? Times(Laurent? a, Laurent? b) => a is null || b is null ? null : a * b;

    /// <summary>A pole on each occupied site is, up to a common factor, a zero on each empty one.</summary>
    private Laurent? OfFactor(Term t, bool inverted, bool onSites)
    {
        symbols.Spend(1);
        var particles = (Laurent)symbols.Variable(Builtin.Particles);
        return t.Op switch
        {
            _ when t.IsGlobal || !RationalDegree.Moves(t) => 0,
            Op.Multiply => Plus(OfFactor(t[0], inverted, onSites), OfFactor(t[1], inverted, onSites)),
            Op.Inverse => OfFactor(t[0], !inverted, onSites),
            Op.Power when t.Order == 0 && Exponent(t) is { } n && (n.IsNonNegative || (-n).IsNonNegative) =>
                Times(n.IsNonNegative ? n : -n, OfFactor(t[0], n.IsNonNegative ? inverted : !inverted, onSites)),
            Op.Product when !onSites && t.Operands.Length == 1 => OfFactor(t[0], inverted, onSites: true),
            _ when !inverted => Times(onSites ? particles : 1, OfPolynomial(t, inConjugate)),
            _ => onSites && !t.OnConfiguration ? Times(symbols.Variable(Builtin.Sites) - particles, OfPolynomial(t, inConjugate)) : null,
        };
    }

    private Laurent? OfPolynomial(Term t, bool bar) => !RationalDegree.Moves(t) ? 0 : known.TryGetValue((t, bar), out var degree) ? degree : known[(t, bar)] = t.Op switch
    {
        Op.Variable when !bar => 1,
        Op.Add => Largest(t, bar),
        Op.Multiply => Plus(OfPolynomial(t[0], bar), OfPolynomial(t[1], bar)),
        Op.Power when Exponent(t) is { IsNonNegative: true } n => Times(n, OfPolynomial(t[0], bar)),
        Op.Conjugate => OfPolynomial(t[0], !bar),
        Op.Product => Times(symbols.Variable(Builtin.Particles), Largest(t, bar)),
        Op.Total or Op.Sum or Op.Shots or Op.Guard => OfPolynomial(t[0], bar),
        _ => null,
    };

    private Laurent? Exponent(Term power) => power[1].IsGlobal && !RationalDegree.Moves(power[1]) ? symbols.AsInteger(translation.Of(power[1])) : null;

    /// <summary>The largest of the operands' degrees, or their sum where they cannot be compared.</summary>
    private Laurent? Largest(Term t, bool bar) => t.Operands.Select(operand => OfPolynomial(operand, bar)).Aggregate((a, b) =>
        a is null || b is null ? null : symbols.Shifted(a - b).IsNonNegative ? a : symbols.Shifted(b - a).IsNonNegative ? b : a + b);
}
