namespace Quasihole.Verification;

/// <summary>Bounds the degrees of a term's numerator and denominator, as a rational function of the rank's position and its conjugate.</summary>
/// <param name="exponent">The value of an exponent in this case, if it is an integer.</param>
internal sealed class RationalDegree(Shape shape, int shots, Func<Term, long?> exponent)
{
    private const int LargestExponent = 100_000;

    private readonly Dictionary<Term, (double Top, double Bottom)> known = [];

    /// <summary>Whether a term is built by rational operations alone, given that its exponents are integers.</summary>
    public static bool IsRational(Term term) => Term.Subterms([term]).TrueForAll(t =>
        t.Op is not (Op.Pi or Op.Abs or Op.Arg or Op.Sqrt or Op.Exp or Op.Log or Op.Connes or Op.Rank) && (t.Op != Op.Power || (t[1].IsGlobal && !Moves(t[1]))));

    public static bool IsHolomorphic(Term term) => !Term.Subterms([term]).Exists(t => t.Op is Op.Conjugate or Op.Re or Op.Im or Op.Abs2 && Moves(t));

    public static bool Moves(Term term) => term.Variables.Contains(Builtin.RankPosition);

    /// <summary>NaN if an exponent is not a small integer.</summary>
    public (double Top, double Bottom) Of(Term term) => known.TryGetValue(term, out var degree) ? degree : known[term] = Rule(term);

    /// <summary>The sum of <paramref name="count"/> fractions, over the product of their denominators.</summary>
    private static (double, double) Repeated((double Top, double Bottom) one, double count) => (one.Top + ((count - 1) * one.Bottom), count * one.Bottom);

    private (double Top, double Bottom) Rule(Term t)
    {
        if (t.Operands.IsEmpty)
        {
            return (Moves(t) ? 1 : 0, 0);
        }

        var (a, b) = (Of(t[0]), Of(t.Operands[^1]));
        switch (t.Op)
        {
            case Op.Power:
                var n = exponent(t[1]) is { } value && Math.Abs(value) <= LargestExponent ? value : double.NaN;
                n = n >= 0 ? Math.Max(0, n - t.Order) : n - t.Order;
                return n >= 0 ? (n * a.Top, n * a.Bottom) : (-n * a.Bottom, -n * a.Top);
            case Op.Product:
                var bottom = t.Operands.Sum(o => Of(o).Bottom);
                return (shape.Particles * (bottom + t.Operands.Max(o => Of(o).Top - Of(o).Bottom)), shape.Particles * bottom);
            default:
                return t.Op switch
                {
                    Op.Add => (Math.Max(a.Top + b.Bottom, b.Top + a.Bottom), a.Bottom + b.Bottom),
                    Op.Multiply => (a.Top + b.Top, a.Bottom + b.Bottom),
                    Op.Inverse => (a.Bottom, a.Top),
                    Op.Re or Op.Im => Repeated(a, 2),
                    Op.Abs2 => (2 * a.Top, 2 * a.Bottom),
                    Op.Total => Repeated(a, shape.Particles),
                    Op.Sum => Repeated(a, shape.Count),
                    Op.Shots => Repeated(a, shots),
                    Op.Guard => (a.Top + (0 * b.Top), a.Bottom),
                    _ => a,
                };
        }
    }
}
