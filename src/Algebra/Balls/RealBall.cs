using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>
/// The real numbers within <see cref="Radius"/> of Mantissa × 2^Exponent. One contract: whatever numbers the operands hold,
/// the result holds their true result. Where that may not exist, the result is <see cref="Indeterminate"/>.
/// </summary>
internal readonly struct RealBall
{
    /// <summary>The precision of an operation whose operands are both exact constants.</summary>
    public const int DefaultBits = 128;

    private const long ExponentLimit = 1L << 50;

    /// <param name="bits">The precision to round to; 0 marks a constant, which takes the precision of what it meets.</param>
    public RealBall(BigInteger mantissa, long exponent, Magnitude radius, int bits)
    {
        var excess = (int)mantissa.GetBitLength() - (bits == 0 ? DefaultBits : bits);
        if (excess > 0)
        {
            radius += BigInteger.TrailingZeroCount(mantissa) >= excess ? default : Magnitude.PowerOfTwo(exponent + excess);
            (mantissa, exponent) = (mantissa >> excess, exponent + excess);
        }

        var lost = !radius.IsFinite || Math.Abs(exponent) > ExponentLimit || Math.Abs(radius.Exponent) > ExponentLimit;
        (Mantissa, Exponent, Radius, Bits) = lost ? (BigInteger.Zero, 0, Magnitude.Infinite, bits) : (mantissa, mantissa.IsZero ? 0 : exponent, radius, bits);
    }

    public static RealBall Indeterminate { get; } = new(0, 0, Magnitude.Infinite, 0);

    public BigInteger Mantissa { get; }

    public long Exponent { get; }

    public Magnitude Radius { get; }

    public int Bits { get; }

    public bool IsFinite => Radius.IsFinite;

    public bool IsZero => Mantissa.IsZero && Radius.IsZero;

    /// <summary>An upper bound on the absolute value.</summary>
    public Magnitude Upper => Magnitude.Above(Mantissa, Exponent) + Radius;

    /// <summary>A lower bound on the absolute value.</summary>
    public Magnitude Lower => Magnitude.Below(Mantissa, Exponent).MinusBelow(Radius);

    /// <summary>±1 if every number in the ball has that sign; otherwise 0.</summary>
    public int CertainSign => Lower.IsZero ? 0 : Mantissa.Sign;

    public Rational Midpoint => Rational.Dyadic(Mantissa, checked((int)Exponent));

    public static implicit operator RealBall(long value) => new(value, 0, default, 0);

    public static RealBall operator -(RealBall x) => new(-x.Mantissa, x.Exponent, x.Radius, x.Bits);

    public static RealBall operator +(RealBall x, RealBall y)
    {
        var bits = Math.Max(x.Bits, y.Bits);
        if (x.Mantissa.IsZero || y.Mantissa.IsZero)
        {
            return new(x.Mantissa + y.Mantissa, x.Exponent + y.Exponent, x.Radius + y.Radius, bits);
        }

        // A term far below the other's last place goes into the radius, rather than into a huge shift.
        var (high, low) = x.Exponent >= y.Exponent ? (x, y) : (y, x);
        var gap = high.Exponent - low.Exponent;
        return gap > 3L * Math.Max(bits, DefaultBits)
            ? new(high.Mantissa, high.Exponent, high.Radius + low.Upper, bits)
            : new((high.Mantissa << (int)gap) + low.Mantissa, low.Exponent, x.Radius + y.Radius, bits);
    }

    public static RealBall operator -(RealBall x, RealBall y) => x + -y;

    public static RealBall operator *(RealBall x, RealBall y)
    {
        var radius = y.Radius.IsZero ? default : x.Upper * y.Radius;
        radius += x.Radius.IsZero ? default : Magnitude.Above(y.Mantissa, y.Exponent) * x.Radius;
        return new(x.Mantissa * y.Mantissa, x.Exponent + y.Exponent, radius, Math.Max(x.Bits, y.Bits));
    }

    /// <summary>|x/y − a/b| ≤ (r + s|a/b|)/min|y| for x = a ± r and y = b ± s.</summary>
    public static RealBall operator /(RealBall x, RealBall y)
    {
        var lower = y.Lower;
        if (lower.IsZero)
        {
            return Indeterminate;
        }

        var bits = Math.Max(x.Bits, y.Bits);
        var shift = (int)Math.Max(0, (bits == 0 ? DefaultBits : bits) + 2 + y.Mantissa.GetBitLength() - x.Mantissa.GetBitLength());
        var (quotient, remainder) = BigInteger.DivRem(x.Mantissa << shift, y.Mantissa);
        var exponent = x.Exponent - y.Exponent - shift;
        var rounding = remainder.IsZero ? default : Magnitude.PowerOfTwo(exponent);
        return new(quotient, exponent, rounding + ((x.Radius + (y.Radius * (Magnitude.Above(quotient, exponent) + rounding))) / lower), bits);
    }

    public static RealBall From(BigInteger numerator, BigInteger denominator, int bits) =>
        denominator.IsOne ? new(numerator, 0, default, bits) : new RealBall(numerator, 0, default, bits) / new RealBall(denominator, 0, default, bits);

    /// <summary>The ball about 0 with this radius.</summary>
    public static RealBall Around(Magnitude radius, int bits) => new(0, 0, radius, bits);

    public RealBall ScaleB(long power) => new(Mantissa, Exponent + power, Radius.ScaleB(power), Bits);

    public RealBall Widen(Magnitude extra) => new(Mantissa, Exponent, Radius + extra, Bits);

    public RealBall WithBits(int bits) => new(Mantissa, Exponent, Radius, bits);

    /// <summary>The midpoint alone, as an exact ball of the given precision.</summary>
    public RealBall Centre(int bits) => new(Mantissa, Exponent, default, bits);

    public bool Contains(Rational value) => !IsFinite || (value - Midpoint).Abs() <= Radius.ToRational();

    public double ToDouble()
    {
        var shift = (int)Math.Max(0, Mantissa.GetBitLength() - 62);
        return IsFinite ? Math.ScaleB((long)(Mantissa >> shift), (int)Math.Clamp(Exponent + shift, -4000, 4000)) : double.NaN;
    }
}
