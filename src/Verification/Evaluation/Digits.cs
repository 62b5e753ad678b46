using System.Globalization;
using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Writes enclosed numbers in decimal, with no digit that is not certain.</summary>
internal static class Digits
{
    /// <summary>A real number, correctly rounded to <paramref name="count"/> significant digits; null if the enclosure is too wide.</summary>
    /// <param name="allowTie">Accept a number that is too near the middle of two roundings to tell which is nearer.</param>
    public static string? Rounded(Enclosure real, int count, bool allowTie = false)
    {
        if (!real.ExcludesZero)
        {
            return real.IsZero ? "0" : null;
        }

        var effort = new Effort((int)(count * 3.33) + 160, (4 * count) + 20_000);
        var ball = real.Ball.Real;
        var (size, top) = (Enclosure.From(ball.CertainSign, effort) * real, BigInteger.Pow(10, count));
        for (var exponent = (long)Math.Floor((ball.Lower.Log2 * Math.Log10(2)) - 0.1); ; exponent++)
        {
            var scaled = size * Enclosure.From(10, effort).Pow(count - 1 - exponent);
            var (middle, radius) = scaled.Exact is { IsRational: true } exact ? (exact.Coefficient.Real, 0) : (scaled.Ball.Midpoint.Real, scaled.Ball.Radius);
            BigInteger Round(Rational x) => (x + new Rational(1, 2)).Floor();
            if (Round(middle) < top)
            {
                return Round(middle - radius) == Round(middle + radius) || (allowTie && radius < new Rational(1, 1_000_000))
                    ? (ball.CertainSign < 0 ? "-" : "") + Placed(Round(middle).ToString(CultureInfo.InvariantCulture), exponent)
                    : null;
            }
        }
    }

    /// <summary>For people: the exact value if it is short, or else up to <paramref name="count"/> certain digits of each part.</summary>
    public static string Show(Enclosure value, int count = 12)
    {
        if (value.Exact is { Bits: < 10_000 } exact && ExactText.Of(exact.Coefficient) is var coefficient && (exact.Bits <= 48 || (exact.IsRational && coefficient.Length <= count)))
        {
            return exact.IsRational ? coefficient : $"{(coefficient == "1" ? "" : $"({coefficient})*")}sqrt({(Rational)exact.Radicand})";
        }

        string? Part(Enclosure part) => part.ExcludesZero ? Enumerable.Range(0, count).Select(fewer => Rounded(part, count - fewer, allowTie: true)).FirstOrDefault(text => text is not null) : null;
        return (Part(value.RealPart()), Part(value.ImaginaryPart())) switch
        {
            (null, null) => value.IsDefined ? $"0 (to within 1e{Math.Ceiling(value.Ball.Upper.Log2 * Math.Log10(2))})" : "undefined",
            var (re, im) => Joined(re, im),
        };
    }

    public static string Joined(string? re, string? im) =>
        im is null or "0" ? re ?? "0" : re is null or "0" ? im + "i" : im.StartsWith('-') ? $"{re} - {im[1..]}i" : $"{re} + {im}i";

    /// <param name="exponent">The power of ten of the first digit.</param>
    public static string Placed(string digits, long exponent) =>
        exponent is < 0 and >= -6 ? $"0.{new string('0', (int)-exponent - 1)}{digits}"
        : exponent >= 0 && exponent < digits.Length ? digits.Insert((int)exponent + 1, ".").TrimEnd('.')
        : string.Create(CultureInfo.InvariantCulture, $"{digits.Insert(1, ".").TrimEnd('.')}e{exponent}");
}
