using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Short numbers near a given one, for snapping and shrinking.</summary>
internal static class Simplest
{
    /// <summary>The fraction with the smallest denominator within <paramref name="tolerance"/> of a number.</summary>
    public static Rational Near(Rational value, Rational tolerance) => Between(value - tolerance, value + tolerance);

    public static GaussianRational Near(GaussianRational value, Rational tolerance) => new(Near(value.Real, tolerance), Near(value.Imaginary, tolerance));

    /// <summary>The larger of the two parts, without its sign.</summary>
    public static Rational Size(GaussianRational value) => value.Real.Abs() > value.Imaginary.Abs() ? value.Real.Abs() : value.Imaginary.Abs();

    /// <summary>How hard a number is to write and work with. Zero is the least, and a power of ten counts as short.</summary>
    public static long Complexity(GaussianRational value) => Complexity(value.Real) + (value.IsReal ? 0 : 1 + Complexity(value.Imaginary));

    /// <summary>Numbers that are simpler than this one, boldest first.</summary>
    public static IEnumerable<GaussianRational> Simpler(GaussianRational value)
    {
        var complexity = Complexity(value);
        return Candidates(value).Where(x => Complexity(x) < complexity).Distinct();
    }

    private static IEnumerable<GaussianRational> Candidates(GaussianRational value)
    {
        GaussianRational[] plain = [0, 1, -1, 2, GaussianRational.I, -GaussianRational.I, new Rational(1, 2), value.Real, value - value.Real, value.Conjugate(), -value];
        var size = Size(value);
        var decade = value.IsZero ? 0 : (int)Math.Floor(WideComplex.From(size).Log2Magnitude * Math.Log10(2));
        var powers = new[] { decade / 2, decade, decade + 1, decade - 1, decade + 2 }.Select(k => ((GaussianRational)10).Pow(k));
        var rounded = Enumerable.Range(0, 18).Select(digits => ((GaussianRational)10).Pow(decade - digits)).SelectMany(unit => new[]
        {
            Near(value, unit.Real),
            new GaussianRational(Round((value / unit).Real), Round((value / unit).Imaginary)) * unit,
        });
        return plain.Concat(powers).Concat(rounded);
    }

    private static Rational Round(Rational value) => (value + new Rational(1, 2)).Floor();

    private static long Complexity(Rational value) =>
        value.IsZero ? 0 : Complexity(BigInteger.Abs(value.Numerator)) + Complexity(value.Denominator) + (value.IsInteger ? 0 : 1) + (value.Sign < 0 ? 1 : 0);

    private static long Complexity(BigInteger value)
    {
        var zeros = 0;
        for (; (value % 10).IsZero; zeros++)
        {
            value /= 10;
        }

        return (2 * value.GetBitLength()) + (zeros == 0 ? 0 : 4 + zeros);
    }

    /// <summary>By continued fractions: the two ends share their expansion up to the answer's last term.</summary>
    private static Rational Between(Rational low, Rational high)
    {
        if (low.Sign <= 0)
        {
            return high.Sign >= 0 ? 0 : -Between(-high, -low);
        }

        BigInteger p = 1, q = 0, earlierP = 0, earlierQ = 1;
        while (true)
        {
            var whole = low.Floor();
            var last = low.IsInteger || whole + 1 <= high;
            whole += last && !low.IsInteger ? 1 : 0;
            (p, q, earlierP, earlierQ) = ((whole * p) + earlierP, (whole * q) + earlierQ, p, q);
            if (last)
            {
                return new(p, q);
            }

            (low, high) = (1 / (high - whole), 1 / (low - whole));
        }
    }
}
