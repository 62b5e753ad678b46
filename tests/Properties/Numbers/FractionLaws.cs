using System.Globalization;
using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Properties;

/// <summary>Fractions against integer arithmetic, and Gaussian rationals and their residues against pairs of fractions.</summary>
public sealed class FractionLaws
{
    [LatticeProperty(cases: 200)]
    public void Fractions_follow_the_school_rules_and_stay_in_lowest_terms(Rational x, Rational y)
    {
        var (a, b, c, d) = (x.Numerator, x.Denominator, y.Numerator, y.Denominator);
        ShouldBe(x + y, (a * d) + (c * b), b * d);
        ShouldBe(x - y, (a * d) - (c * b), b * d);
        ShouldBe(x * y, a * c, b * d);
        if (y.IsZero)
        {
            Should.Throw<DivideByZeroException>(() => x / y);
        }
        else
        {
            ShouldBe(x / y, a * d, b * c);
        }
    }

    [LatticeProperty(cases: 200)]
    public void Order_and_floor_agree_with_the_sign_of_a_difference(Rational x, Rational y)
    {
        var sign = (x - y).Numerator.Sign;
        (x < y, x <= y, x == y, x != y, x >= y, x > y).ShouldBe((sign < 0, sign <= 0, sign == 0, sign != 0, sign >= 0, sign > 0));
        (x - x.Floor()).Sign.ShouldBeGreaterThanOrEqualTo(0);
        (x - x.Floor() - 1).Sign.ShouldBe(-1);
    }

    [LatticeProperty(cases: 200)]
    public void Rounding_gives_the_nearest_double_and_text_loses_nothing(Rational x)
    {
        var nearest = x.ToDouble();
        Rational Miss(double candidate) => (Rational.FromDouble(candidate) - x).Abs();
        Miss(nearest).ShouldBeLessThanOrEqualTo(Miss(Math.BitIncrement(nearest)));
        Miss(nearest).ShouldBeLessThanOrEqualTo(Miss(Math.BitDecrement(nearest)));
        Rational.Parse(nearest.ToString("R", CultureInfo.InvariantCulture)).ToDouble().ShouldBe(nearest);
        Rational.Parse(x.ToString()).ShouldBe(x);
    }

    [Theory]
    [InlineData("-0.35", -7, 20)]
    [InlineData("+532e-9", 133, 250_000_000)]
    [InlineData(" 1.5E2 / .5", 300, 1)]
    public void Decimals_are_read_exactly(string text, long top, long bottom) => ShouldBe(Rational.Parse(text), top, bottom);

    [Fact]
    public void Text_that_is_no_number_is_not_read() =>
        new[] { "", ".", "1/0", "1/2/3", "1e", "e5", "--1", "1,5", "1.2.3", "NaN", "1e99999" }.ShouldAllBe(text => !CanParse(text));

    [LatticeProperty(cases: 200)]
    public void Gaussian_rationals_are_pairs_of_fractions_with_i_squared_minus_one(Exact x, Exact y)
    {
        var (a, b, c, d) = (x.Real, x.Imaginary, y.Real, y.Imaginary);
        (x + y).ShouldBe(new(a + c, b + d));
        (x - y).ShouldBe(new(a - c, b - d));
        (x * y).ShouldBe(new((a * c) - (b * d), (a * d) + (b * c)));
        (x.Conjugate(), x.Re(), x.Im(), x.Abs2()).ShouldBe((new(a, -b), a, b, (a * a) + (b * b)));
        (x.Pow(0), x.Pow(5)).ShouldBe((1, x * x * x * x * x));
        if (y.IsZero)
        {
            Should.Throw<DivideByZeroException>(() => x / y);
        }
        else
        {
            (x / y * y, y.Pow(-2) * y * y).ShouldBe((x, 1));
        }
    }

    [LatticeProperty(cases: 200)]
    public void Reduction_modulo_the_prime_respects_every_operation(Exact x, Exact y)
    {
        var (a, b) = (ModularComplex.From(x), ModularComplex.From(y));
        (a + b, a - b, a * b, a.Conjugate()).ShouldBe((ModularComplex.From(x + y), ModularComplex.From(x - y), ModularComplex.From(x * y), ModularComplex.From(x.Conjugate())));
        b.IsZero.ShouldBe(y.IsZero);
        (a / (b.IsZero ? -3 : b)).ShouldBe(ModularComplex.From(x / (y.IsZero ? -3 : y)));
    }

    private static bool CanParse(string text) => Rational.TryParse(text, out _);

    private static void ShouldBe(Rational actual, BigInteger top, BigInteger bottom)
    {
        (actual.Numerator * bottom).ShouldBe(top * actual.Denominator);
        (actual.Denominator.Sign, BigInteger.GreatestCommonDivisor(actual.Numerator, actual.Denominator)).ShouldBe((1, BigInteger.One));
    }
}
