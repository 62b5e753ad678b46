using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quasihole.Algebra;

/// <summary>A real number as the unevaluated sum of two doubles (Dekker, 1971). Each operation errs by about 1e-32 of its operands.</summary>
internal readonly record struct DoubleDouble(double High, double Low = 0)
{
    public static implicit operator DoubleDouble(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        var sum = Sum(a.High, b.High);
        return Sum(sum.High, sum.Low + (a.Low + b.Low));
    }

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        var product = a.High * b.High;
        var rest = Math.FusedMultiplyAdd(a.High, b.High, -product) + ((a.High * b.Low) + (a.Low * b.High));
        var high = product + rest;
        return new(high, rest - (high - product));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        var first = a.High / b.High;
        return Sum(first, (a - (b * first)).High / b.High);
    }

    /// <summary>The fraction times 2^<paramref name="power"/>.</summary>
    public static DoubleDouble From(BigInteger numerator, BigInteger denominator, int power = 0)
    {
        if (numerator.GetBitLength() <= 53 && denominator.GetBitLength() <= 53)
        {
            return (new DoubleDouble((long)numerator) / (long)denominator).ScaleB(power);
        }

        var shift = (int)(112 - numerator.GetBitLength() + denominator.GetBitLength());
        var quotient = shift >= 0 ? (numerator << shift) / denominator : numerator / (denominator << -shift);
        var top = quotient >> 61;
        return Sum(Math.ScaleB((long)top, 61), (long)(quotient - (top << 61))).ScaleB(power - shift);
    }

    public DoubleDouble ScaleB(int power) => new(Math.ScaleB(High, power), Math.ScaleB(Low, power));

    /// <summary>One Newton step from the double root.</summary>
    public DoubleDouble Sqrt()
    {
        var root = Math.Sqrt(High);
        return root == 0 ? 0 : Sum(root, (this - (new DoubleDouble(root) * root)).High / (2 * root));
    }

    /// <summary>2^x for |x| up to about 1, by Taylor's series.</summary>
    public DoubleDouble Exp2()
    {
        var x = this * new DoubleDouble(0.6931471805599453, 2.3190468138462996e-17);
        DoubleDouble series = 1;
        for (var k = 30; k > 0; k--)
        {
            series = 1 + (series * x / k);
        }

        return series;
    }

    /// <summary>log₂ of a positive number, by one Newton step from the double logarithm.</summary>
    public DoubleDouble Log2()
    {
        var whole = Math.ILogB(High);
        var mantissa = ScaleB(-whole);
        var guess = Math.Log2(mantissa.High);
        return Sum(whole, guess) + (((mantissa * new DoubleDouble(-guess).Exp2()) - 1).High / Math.Log(2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Sum(double a, double b)
    {
        var sum = a + b;
        var part = sum - a;
        return new(sum, (a - (sum - part)) + (b - part));
    }
}
