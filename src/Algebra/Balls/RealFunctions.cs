using System.Collections.Concurrent;
using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>
/// Elementary functions of real balls. Each sums a series at the midpoint, in ball arithmetic with guard bits and a bound
/// on the tail, and then widens the result by the radius times a bound on the derivative.
/// </summary>
internal static class RealFunctions
{
    /// <summary>log₂ of the largest argument of exp, sin and cos.</summary>
    private const int ExpLimit = 45, AngleLimit = 4000;

    private static readonly ConcurrentDictionary<int, RealBall> PiByBits = new();

    /// <summary>By Machin's formula, π = 16 atan(1/5) − 4 atan(1/239).</summary>
    public static RealBall Pi(int bits) => PiByBits.GetOrAdd(bits, static b =>
        ((16 * OddSeries(RealBall.From(1, 5, b + 32), -1)) - (4 * OddSeries(RealBall.From(1, 239, b + 32), -1))).WithBits(b));

    /// <summary>The root of the ball's non-negative part.</summary>
    public static RealBall Sqrt(RealBall x)
    {
        if (x.CertainSign <= 0)
        {
            return RealBall.Around(x.Upper.Sqrt(), x.Bits);
        }

        var shift = (int)Math.Max(0, (2L * Precision(x)) + 4 - x.Mantissa.GetBitLength());
        shift += (int)((x.Exponent - shift) & 1);
        var square = x.Mantissa << shift;
        var (root, exponent) = (IntegerRoot(square), (x.Exponent - shift) / 2);
        var rounding = root * root == square ? default : Magnitude.PowerOfTwo(exponent);
        return new(root, exponent, rounding + (x.Radius / Magnitude.Below(root, exponent)), x.Bits);
    }

    /// <summary>⌊√n⌋ for n ≥ 0, by Newton's method from above.</summary>
    public static BigInteger IntegerRoot(BigInteger n)
    {
        var length = (int)n.GetBitLength();
        if (length <= 50)
        {
            return (long)Math.Sqrt((double)n);
        }

        var quarter = length / 4;
        var root = (IntegerRoot(n >> (2 * quarter)) + 1) << quarter;
        while (root * root > n)
        {
            root = (root + (n / root)) >> 1;
        }

        return root;
    }

    public static RealBall Exp(RealBall x)
    {
        if (x.IsZero)
        {
            return x + 1;
        }

        if (x.Upper.Log2 > ExpLimit || x.Radius.Log2 > 0)
        {
            // Beyond reach, unless the whole ball is negative enough that e^x < 2^x says it all.
            return x.CertainSign < 0 && x.Lower.Log2 > 1 ? RealBall.Around(Magnitude.PowerOfTwo(-(1L << (int)Math.Min(ExpLimit - 1, x.Lower.Exponent))), x.Bits) : RealBall.Indeterminate;
        }

        var halvings = Halvings(x);
        var (even, odd) = ExpSeries(x.Centre(Precision(x) + halvings + 32).ScaleB(-halvings), 1);
        var value = even + odd;
        for (var k = 0; k < halvings; k++)
        {
            value *= value;
        }

        // e^r − 1 ≤ 2r for r ≤ 1.
        return value.Widen(value.Upper * x.Radius.ScaleB(1)).WithBits(x.Bits);
    }

    public static (RealBall Cos, RealBall Sin) CosSin(RealBall x)
    {
        if (x.Upper.Log2 > AngleLimit)
        {
            var any = x.IsFinite ? RealBall.Around(Magnitude.PowerOfTwo(0), x.Bits) : x;
            return (any, any);
        }

        var halvings = Halvings(x);
        var (cos, sin) = ExpSeries(x.Centre(Precision(x) + (2 * halvings) + 32).ScaleB(-halvings), -1);
        for (var k = 0; k < halvings; k++)
        {
            (cos, sin) = ((cos * cos) - (sin * sin), (cos * sin).ScaleB(1));
        }

        return (cos.Widen(x.Radius).WithBits(x.Bits), sin.Widen(x.Radius).WithBits(x.Bits));
    }

    /// <summary>log x = 2^(k+1) atanh((y − 1)/(y + 1)), where y is x after k square roots.</summary>
    public static RealBall Log(RealBall x)
    {
        if (x.CertainSign <= 0)
        {
            return RealBall.Indeterminate;
        }

        var roots = (int)Math.Log2(Math.Abs(x.Upper.Log2) + 2) + Reductions(x);
        var y = x.Centre(Precision(x) + roots + 32);
        for (var k = 0; k < roots; k++)
        {
            y = Sqrt(y);
        }

        return OddSeries((y - 1) / (y + 1), 1).ScaleB(roots + 1).Widen(x.Radius / x.Lower).WithBits(x.Bits);
    }

    /// <summary>atan x = 2 atan(x/(1 + √(1 + x²))), until the series is quick.</summary>
    public static RealBall Atan(RealBall x)
    {
        var halvings = Reductions(x);
        var y = x.Centre(Precision(x) + halvings + 32);
        for (var k = 0; k < halvings; k++)
        {
            y /= 1 + Sqrt(1 + (y * y));
        }

        return OddSeries(y, -1).ScaleB(halvings).Widen(x.Radius).WithBits(x.Bits);
    }

    private static int Precision(RealBall x) => x.Bits == 0 ? RealBall.DefaultBits : x.Bits;

    private static int Reductions(RealBall x) => 3 + (int)(Math.Sqrt(Precision(x)) / 5);

    private static int Halvings(RealBall x) => (int)Math.Max(0, x.Upper.Log2 + 2 + (Math.Sqrt(Precision(x)) / 2));

    /// <summary>cosh and sinh (sign 1) or cos and sin (sign −1), for |x| ≤ 1/2: the tail is then below the last term.</summary>
    private static (RealBall Even, RealBall Odd) ExpSeries(RealBall x, int sign)
    {
        RealBall even = 1, odd = x, term = x;
        for (var n = 2; term.Upper.Log2 > x.Upper.Log2 - x.Bits; n += 2)
        {
            term = term * x / (sign * n);
            even += term;
            term = term * x / (n + 1);
            odd += term;
        }

        return (even.Widen(term.Upper), odd.Widen(term.Upper));
    }

    /// <summary>atanh (sign 1) or atan (sign −1), for |x| ≤ 1/2: the tail is then below the last power.</summary>
    private static RealBall OddSeries(RealBall x, int sign)
    {
        if (!(x.Upper.Log2 <= -1))
        {
            return RealBall.Indeterminate;
        }

        RealBall sum = x, power = x, step = sign * x * x;
        for (var n = 3; power.Upper.Log2 > x.Upper.Log2 - x.Bits; n += 2)
        {
            power *= step;
            sum += power / n;
        }

        return sum.Widen(power.Upper);
    }
}
