using Quasihole.Algebra;

namespace Quasihole.Properties;

/// <summary>The number types between doubles and balls, against exact arithmetic and balls.</summary>
public class ExtendedNumberLaws
{
    private static readonly Tolerance ThirtyDigits = new("thirty digits", 0, 1e-29);

    [LatticeProperty(cases: 200)]
    public void Double_double_arithmetic_keeps_thirty_digits(Exact a, Exact b)
    {
        var (x, y, size) = (PreciseComplex.From(a), PreciseComplex.From(b), a.ToComplex().Magnitude + b.ToComplex().Magnitude);
        ShouldAgree(x + y, a + b, size);
        ShouldAgree(x * y, a * b, (a * b).ToComplex().Magnitude);
        if (!b.IsZero)
        {
            ShouldAgree(x / y, a / b, (a / b).ToComplex().Magnitude);
            ShouldAgree(new(y.SquaredModulus.Sqrt()), Ball.From(b.Abs2(), 200).Sqrt().Midpoint, b.ToComplex().Magnitude);
        }
    }

    [Fact]
    public void A_long_product_keeps_its_digits_far_beyond_the_range_of_a_double()
    {
        var z = new Exact(new(7, 3000), new(-1, 900));
        var expected = (Ball.From(z.Abs2(), 300).Log() * Ball.From(new Rational(500 * 3, 2 * 700), 300)).Exp().Midpoint;

        var found = new LongProduct(PreciseComplex.From(z)).Pow(500).ModulusTo(DoubleDouble.From(3, 700)).Value();

        ShouldAgree(found, expected, expected.ToComplex().Magnitude);
    }

    [LatticeProperty(cases: 200)]
    public void A_rough_ball_holds_the_true_value_and_stays_narrow(Exact a, Exact b)
    {
        static T Formula<T>(T x, T y)
            where T : IAnalytic<T>
        {
            var positive = x.Abs2().RealPart() + T.One;
            return (((x - y) * (x.Conjugate() + T.I)) / positive.Sqrt()) + (positive.Log() + (y.ImaginaryPart() * T.I / (y.Abs2().RealPart() + T.One))).Exp();
        }

        var (found, expected) = (Formula(RoughBall.From(a), RoughBall.From(b)), Formula(Ball.From(a, 200), Ball.From(b, 200)).Midpoint);

        (Exact.FromComplex(found.ToComplex()) - expected).ToComplex().ShouldBeCloseTo(0, new("its own radius", 0, double.Exp2(found.Log2Radius)));
        double.Exp2(found.Log2Radius).ShouldBeCloseTo(0, Tolerance.Rounding.OfScale(1 + a.Abs2().Real.ToDouble() + b.ToComplex().Magnitude));
    }

    [Fact]
    public void A_rough_ball_knows_nothing_across_a_zero_or_a_branch_cut()
    {
        var third = RoughBall.From(new Rational(1, 3));
        Assert.All([RoughBall.One / (third - third), (-third).Log(), (-third).Sqrt()], ball => double.IsNaN(ball.Log2Radius).ShouldBeTrue());
    }

    private static void ShouldAgree(PreciseComplex found, Exact expected, double scale)
    {
        var error = Exact.FromComplex(found.ToComplex()) + Exact.FromComplex(new(found.Real.Low, found.Imaginary.Low)) - expected;
        error.ToComplex().ShouldBeCloseTo(0, ThirtyDigits with { Absolute = ThirtyDigits.Absolute * scale });
    }
}
