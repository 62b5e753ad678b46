using System.Globalization;
using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Writes an exact number in the theory language, as a fraction or, if that is clearly shorter, as a decimal.</summary>
internal static class ExactText
{
    public static string Of(GaussianRational value)
    {
        var fraction = value.ToString();
        return Decimal(value.Real) is { } re && Decimal(value.Imaginary) is { } im && Digits.Joined(re, im).Replace(" ", "", StringComparison.Ordinal) is var text && text.Length + 1 < fraction.Length
            ? text
            : fraction;
    }

    /// <returns>Null if the decimal does not end.</returns>
    private static string? Decimal(Rational value)
    {
        var places = (int)value.Denominator.GetBitLength();
        var (whole, rest) = BigInteger.DivRem(BigInteger.Abs(value.Numerator) * BigInteger.Pow(10, places), value.Denominator);
        if (value.IsZero || !rest.IsZero)
        {
            return value.IsZero ? "0" : null;
        }

        var digits = whole.ToString(CultureInfo.InvariantCulture);
        return (value.Sign < 0 ? "-" : "") + Digits.Placed(digits.TrimEnd('0'), digits.Length - 1 - places);
    }
}
