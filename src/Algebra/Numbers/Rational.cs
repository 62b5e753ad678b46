using System.Globalization;
using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>An exact fraction in lowest terms.</summary>
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    /// <summary>The largest power of ten, and the most digits, that <see cref="TryParse"/> takes.</summary>
    internal const int MaxDecimalExponent = 5000;

    // Zero in the default value, where it stands for 1.
    private readonly BigInteger denominator;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var common = denominator.IsOne ? BigInteger.One : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = common.IsOne ? numerator : numerator / common;
        this.denominator = common.IsOne ? denominator : denominator / common;
    }

    public BigInteger Numerator { get; }

    /// <summary>Always positive.</summary>
    public BigInteger Denominator => denominator.IsZero ? BigInteger.One : denominator;

    public int Sign => Numerator.Sign;

    public bool IsZero => Numerator.IsZero;

    public bool IsInteger => Denominator.IsOne;

    public static implicit operator Rational(long value) => new(value, BigInteger.One);

    public static implicit operator Rational(BigInteger value) => new(value, BigInteger.One);

    public static Rational operator +(Rational a, Rational b) => a.Denominator == b.Denominator
        ? new(a.Numerator + b.Numerator, a.Denominator)
        : new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>The exact value of a finite double.</summary>
    public static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, "Only a finite number is a fraction.");
        }

        if (value == 0)
        {
            return default;
        }

        var exponent = Math.ILogB(value) - 52;
        return Dyadic((long)Math.ScaleB(value, -exponent), exponent);
    }

    /// <summary>Reads a decimal (<c>-0.35</c>, <c>532e-9</c>) or a quotient of two (<c>7/8</c>), exactly.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        var slash = text.IndexOf('/');
        if (slash < 0)
        {
            return TryParseDecimal(text.Trim(), out value);
        }

        value = default;
        if (!TryParseDecimal(text[..slash].Trim(), out var top) || !TryParseDecimal(text[(slash + 1)..].Trim(), out var bottom) || bottom.IsZero)
        {
            return false;
        }

        value = top / bottom;
        return true;
    }

    /// <inheritdoc cref="TryParse"/>
    public static Rational Parse(string text) =>
        TryParse(text, out var value) ? value : throw new FormatException($"'{text}' is not a decimal or a fraction.");

    /// <summary>The nearest double, ties to even (outside the subnormal range).</summary>
    public double ToDouble()
    {
        var (mantissa, exponent) = ToScaledDouble();
        return Math.ScaleB(mantissa, (int)Math.Clamp(exponent, -4000, 4000));
    }

    public Rational Abs() => Sign < 0 ? -this : this;

    internal BigInteger Floor()
    {
        var (quotient, remainder) = BigInteger.DivRem(Numerator, Denominator);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public bool Equals(Rational other) => Numerator == other.Numerator && Denominator == other.Denominator;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(Numerator, Denominator);

    public override string ToString() =>
        IsInteger ? Numerator.ToString(CultureInfo.InvariantCulture) : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    internal static Rational Dyadic(BigInteger mantissa, int exponent) =>
        exponent >= 0 ? mantissa << exponent : new Rational(mantissa, BigInteger.One << -exponent);

    /// <summary>The value as mantissa × 2^exponent, which cannot overflow.</summary>
    internal (double Mantissa, long Exponent) ToScaledDouble()
    {
        if (IsZero)
        {
            return (0, 0);
        }

        // A 61- or 62-bit quotient with a sticky last bit rounds to 53 bits as the exact value does.
        var top = BigInteger.Abs(Numerator);
        var shift = (int)(61 - (top.GetBitLength() - Denominator.GetBitLength()));
        var (quotient, remainder) = shift >= 0 ? BigInteger.DivRem(top << shift, Denominator) : BigInteger.DivRem(top, Denominator << -shift);
        return (Sign * (double)((long)quotient | (remainder.IsZero ? 0L : 1L)), -shift);
    }

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        var exponent = 0;
        var mark = text.IndexOfAny('e', 'E');
        if (mark >= 0)
        {
            if (!int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
                || exponent is > MaxDecimalExponent or < -MaxDecimalExponent)
            {
                return false;
            }

            text = text[..mark];
        }

        var negative = text.StartsWith('-');
        text = negative || text.StartsWith('+') ? text[1..] : text;
        var point = text.IndexOf('.');
        var digits = point < 0 ? text.ToString() : string.Concat(text[..point], text[(point + 1)..]);
        if (digits.Length is 0 or > MaxDecimalExponent || !digits.All(char.IsAsciiDigit))
        {
            return false;
        }

        exponent -= point < 0 ? 0 : text.Length - point - 1;
        var mantissa = BigInteger.Parse(digits, CultureInfo.InvariantCulture) * (negative ? -1 : 1);
        var power = BigInteger.Pow(10, Math.Abs(exponent));
        value = exponent >= 0 ? mantissa * power : new Rational(mantissa, power);
        return true;
    }
}
