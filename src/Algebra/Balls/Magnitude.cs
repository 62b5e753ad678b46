using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>A non-negative double times a power of two, for radii. Every operation rounds up, so results are upper bounds.</summary>
internal readonly struct Magnitude
{
    private Magnitude(double mantissa, long exponent)
    {
        var shift = mantissa == 0 || double.IsInfinity(mantissa) ? 0 : Math.ILogB(mantissa);
        (Mantissa, Exponent) = (Math.ScaleB(mantissa, -shift), mantissa == 0 ? 0 : exponent + shift);
    }

    public static Magnitude Infinite { get; } = new(double.PositiveInfinity, 0);

    /// <summary>In [1, 2), or 0, or infinite.</summary>
    public double Mantissa { get; }

    public long Exponent { get; }

    public bool IsZero => Mantissa == 0;

    public bool IsFinite => !double.IsInfinity(Mantissa);

    public double Log2 => Math.Log2(Mantissa) + Exponent;

    public static Magnitude operator +(Magnitude a, Magnitude b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : !a.IsFinite || !b.IsFinite ? Infinite
        : a.Exponent < b.Exponent ? b + a
        : Up(a.Mantissa + Math.ScaleB(b.Mantissa, (int)Math.Max(b.Exponent - a.Exponent, -200)), a.Exponent);

    public static Magnitude operator *(Magnitude a, Magnitude b) =>
        !a.IsFinite || !b.IsFinite ? Infinite : a.IsZero || b.IsZero ? default : Up(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent);

    /// <summary>An upper bound on a quotient, given a lower bound on its divisor.</summary>
    public static Magnitude operator /(Magnitude a, Magnitude lower) =>
        !a.IsFinite || lower.IsZero ? Infinite : a.IsZero ? default : Up(a.Mantissa / lower.Mantissa, a.Exponent - lower.Exponent);

    public static bool operator <(Magnitude a, Magnitude b) =>
        a.IsZero || b.IsZero || !a.IsFinite || !b.IsFinite || a.Exponent == b.Exponent ? a.Mantissa < b.Mantissa : a.Exponent < b.Exponent;

    public static bool operator >(Magnitude a, Magnitude b) => b < a;

    public static Magnitude PowerOfTwo(long exponent) => new(1, exponent);

    /// <summary>At least |mantissa| × 2^exponent.</summary>
    public static Magnitude Above(BigInteger mantissa, long exponent) => Leading(mantissa, exponent, 1);

    /// <summary>At most |mantissa| × 2^exponent.</summary>
    public static Magnitude Below(BigInteger mantissa, long exponent) => Leading(mantissa, exponent, -1);

    /// <summary>A lower bound on this − <paramref name="other"/>, or 0 if that may be negative.</summary>
    public Magnitude MinusBelow(Magnitude other) =>
        other.IsZero ? this
        : other < this ? new(Math.BitDecrement(Mantissa - Math.ScaleB(other.Mantissa, (int)Math.Max(other.Exponent - Exponent, -200))), Exponent)
        : default;

    public Magnitude Sqrt() => IsZero || !IsFinite ? this : Up(Math.Sqrt(Mantissa * (1 + (Exponent & 1))), Exponent >> 1);

    public Magnitude ScaleB(long power) => new(Mantissa, Exponent + power);

    public Rational ToRational() => Rational.Dyadic((long)Math.ScaleB(Mantissa, 52), checked((int)(Exponent - 52)));

    private static Magnitude Up(double mantissa, long exponent) => new(Math.BitIncrement(mantissa), exponent);

    private static Magnitude Leading(BigInteger mantissa, long exponent, int direction)
    {
        // The conversion is exact up to 52 bits, and within a unit in the last place beyond. It overflows past 1023.
        var length = (int)mantissa.GetBitLength();
        var shift = length > 1000 ? length - 100 : 0;
        var size = Math.Abs((double)(shift == 0 ? mantissa : mantissa >> shift));
        return new(length <= 52 ? size : size * (1 + (direction * 1e-15)), exponent + shift);
    }
}
