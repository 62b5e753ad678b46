using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Properties;

/// <summary>The rounded number types against exact arithmetic, and dual numbers against the rules of calculus.</summary>
public sealed class FloatingLaws
{
    [LatticeProperty(cases: 100)]
    public void Complex_doubles_round_the_exact_result(Exact x, Exact y) => ShouldRound<ComplexDouble>(x, y, z => z.ToComplex());

    [LatticeProperty(cases: 100)]
    public void Wide_numbers_round_the_exact_result(Exact x, Exact y) => ShouldRound(x, y, WideComplex.From);

    [LatticeProperty(cases: 100)]
    public void Wide_numbers_keep_their_digits_far_beyond_the_range_of_doubles(Exact drawn)
    {
        var x = drawn.IsZero ? 3 : drawn;
        var huge = x.Pow(7) * Rational.Dyadic(1, 5001);
        var wide = WideComplex.From(x).Pow(7).ScaleB(5001);
        foreach (var same in new[] { wide, wide.Sqrt().Pow(2), wide.Log().Exp(), wide + WideComplex.One, wide * wide / wide, (wide * 3) - wide - wide })
        {
            (same / WideComplex.From(huge)).ToComplex().ShouldBeCloseTo(1, new("a logarithm near 4,000", 1e-11));
        }
    }

    [Fact]
    public void Negative_numbers_lie_above_the_cut_whatever_the_sign_of_their_zero()
    {
        var below = new ComplexDouble(-4, -0.0);
        (below.Sqrt(), below.Log().Imaginary).ShouldBe((new(0, 2), Math.PI));
        (new WideComplex(below).Sqrt().ToComplex(), new WideComplex(below, 5000).Log().ToComplex().Imaginary).ShouldBe((new(0, 2), Math.PI));
    }

    [LatticeProperty(cases: 100)]
    public void Dual_numbers_carry_both_Wirtinger_derivatives(Exact w, Exact a)
    {
        // g = (w³ − a) w̄² / (1 + w w̄).
        var v = Dual<Exact>.Variable(w);
        var g = (v.Pow(3) - Dual<Exact>.Constant(a)) * v.Conjugate().Pow(2) / (1 + v.Abs2());
        Exact bar = w.Conjugate(), top = (w * w * w) - a, bottom = 1 + (w * bar);
        g.D.ShouldBe(bar * bar * ((3 * w * w * bottom) - (top * bar)) / (bottom * bottom));
        g.Dbar.ShouldBe(top * ((2 * bar * bottom) - (bar * bar * w)) / (bottom * bottom));
        (v.Abs2().Dx, v.Abs2().Dy).ShouldBe((2 * w.Real, 2 * w.Imaginary));
        g.Chain(g.Value * g.Value, 2 * g.Value).ShouldBe(g * g);
    }

    [Fact]
    public void Random_streams_repeat_differ_and_have_the_right_moments()
    {
        const int Draws = 40_000;
        new SeededRandom(5, 2).NextBits().ShouldBe(new SeededRandom(5, 2).NextBits());
        new[] { (5, 2), (2, 5), (5, 3), (6, 2) }.Select(s => new SeededRandom(s.Item1, s.Item2).NextBits()).ShouldBeUnique();
        var random = new SeededRandom(Suite.Seed);
        void MeanShouldBe(Func<double> draw, double mean, double variance) =>
            Enumerable.Range(0, Draws).Average(_ => draw()).ShouldBeCloseTo(mean, Tolerance.Sigmas(6, Math.Sqrt(variance / Draws)));
        MeanShouldBe(() => random.Uniform(1, 3), 2, 1.0 / 3);
        MeanShouldBe(() => random.Between(-1, 4), 1.5, 35.0 / 12);
        MeanShouldBe(random.Normal, 0, 1);
        MeanShouldBe(() => Math.Pow(random.Normal(), 2), 1, 2);
        MeanShouldBe(() => FirstAfterShuffle(random), 1, 2.0 / 3);
    }

    private static int FirstAfterShuffle(SeededRandom random)
    {
        int[] items = [0, 1, 2];
        random.Shuffle<int>(items);
        return items[0];
    }

    private static void ShouldRound<T>(Exact x, Exact drawn, Func<Exact, T> round)
        where T : IAnalytic<T>
    {
        var y = drawn.IsZero ? -1 : drawn;
        var (a, b, ofTerms) = (round(x), round(y), Tolerance.Rounding.OfScale(x.ToComplex().Magnitude + y.ToComplex().Magnitude));
        (a + b).ToComplex().ShouldBeCloseTo((x + y).ToComplex(), ofTerms);
        (a - b.Conjugate()).ToComplex().ShouldBeCloseTo((x - y.Conjugate()).ToComplex(), ofTerms);
        (a * b).ToComplex().ShouldBeCloseTo((x * y).ToComplex(), Tolerance.Rounding);
        (a / b).ToComplex().ShouldBeCloseTo((x / y).ToComplex(), Tolerance.Rounding);
        (a.RealPart() + (T.I * a.ImaginaryPart())).ToComplex().ShouldBeCloseTo(x.ToComplex(), Tolerance.Rounding);
        b.Sqrt().ToComplex().ShouldBeCloseTo(Complex.Sqrt(y.ToComplex()), Tolerance.Rounding);
        b.Log().ToComplex().ShouldBeCloseTo(Complex.Log(y.ToComplex()), Tolerance.Rounding.OfScale(1));
        b.Log().Exp().ToComplex().ShouldBeCloseTo(y.ToComplex(), Tolerance.Rounding);
    }
}
