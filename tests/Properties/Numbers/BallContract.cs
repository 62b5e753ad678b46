using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Properties;

/// <summary>The one contract: a result holds the true value for every number in its operands. The precisions are low, so that a missed rounding shows.</summary>
public sealed class BallContract
{
    private static readonly int[] Precisions = [8, 13, 53, 200];

    [LatticeProperty(cases: 150)]
    public void Arithmetic_holds_the_exact_result(Exact x, Exact y, Exact drift)
    {
        foreach (var (a, b) in Precisions.Select(bits => (About(x, drift, bits), About(y, -drift, bits))))
        {
            (a + b).Contains(x + y).ShouldBeTrue();
            (a - b).Contains(x - y).ShouldBeTrue();
            (a * b).Contains(x * y).ShouldBeTrue();
            a.Conjugate().Contains(x.Conjugate()).ShouldBeTrue();
            a.SquaredModulus().Contains(x.Abs2()).ShouldBeTrue();
            a.Pow(5).Contains(x.Pow(5)).ShouldBeTrue();
            (y.IsZero ? !(a / b).IsFinite : (a / b).Contains(x / y)).ShouldBeTrue();
        }

        (Ball.From(x, 400) * Ball.From(y, 400) / Ball.From(y.IsZero ? 1 : y, 400)).ShouldEnclose(y.IsZero ? 0 : x);
    }

    [LatticeProperty(cases: 150)]
    public void Root_of_a_square_holds_the_principal_root(Exact x, Exact drift)
    {
        var principal = x.Real.Sign > 0 || (x.Real.IsZero && x.Imaginary.Sign >= 0) ? x : -x;
        Array.ForEach(Precisions, bits => About(x * x, drift, bits).Sqrt().Contains(principal).ShouldBeTrue());
        Ball.From(x * x, 400).Sqrt().ShouldEnclose(principal);
    }

    [LatticeProperty(cases: 25)]
    public void Exp_holds_its_series_and_log_undoes_it(Exact drawn, Exact drift)
    {
        // With both parts within 3, the 120 terms leave less than 1e-120, and the logarithm is the principal one.
        var size = drawn.Real.Abs() + drawn.Imaginary.Abs();
        var x = Ball.From(size > 3 ? drawn / size : drawn, 12).Midpoint;
        var series = Enumerable.Range(1, 120).Reverse().Aggregate(Exact.One, (tail, k) => 1 + (x * tail / k));
        foreach (var bits in Precisions)
        {
            About(x, drift, bits).Exp().Contains(series).ShouldBeTrue();
            Holds(About(series, drift, bits).Log(), x).ShouldBeTrue();
            Holds(About(series, drift, bits).Arg(), x.Imaginary).ShouldBeTrue();
        }

        Ball.From(x, 200).Exp().ShouldEnclose(series);
        Ball.From(x, 600).Exp().Log().ShouldEnclose(x);
    }

    [LatticeProperty(cases: 100)]
    public void Functions_agree_with_doubles_at_every_scale(Exact x)
    {
        var z = x.IsZero ? 1 : x;
        Ball.From(z, 200).Log().ToComplex().ShouldBeCloseTo(Complex.Log(z.ToComplex()), Tolerance.Rounding.OfScale(1));
        Ball.From(z, 600).Log().Exp().ShouldEnclose(z);
    }

    [Fact]
    public void Pi_has_its_digits()
    {
        Ball.Pi(400).ShouldRoundTo("3.14159265358979323846264338327950288419716939937510582097494459");
        Array.ForEach(Precisions, bits => Ball.Pi(bits).Contains(Ball.Pi(400).Midpoint).ShouldBeTrue());
    }

    [Fact]
    public void A_ball_astride_a_cut_or_a_zero_is_never_guessed()
    {
        var nothing = Ball.From(new Rational(1, 3), 100) - Ball.From(new Rational(1, 3), 100);
        var astride = Ball.From(-4, 100) + (Ball.I * nothing);
        (astride.Sqrt().Contains(new(0, 2)) && astride.Sqrt().Contains(new(0, -2))).ShouldBeTrue();
        (astride.Arg().Contains(Rational.Parse("3.1415")) && astride.Arg().Contains(Rational.Parse("-3.1415"))).ShouldBeTrue();
        Ball[] unknown = [Ball.One / nothing, nothing.Log(), nothing.Arg(), Ball.One / (Ball.One / nothing), (Ball.One / nothing).Exp(), Ball.Zero * (Ball.One / nothing)];
        unknown.ShouldAllBe(ball => !ball.IsFinite);
    }

    /// <summary>A ball that holds x off its centre: the rounding of a sum stays in it after the drift is taken out again.</summary>
    private static Ball About(Exact x, Exact drift, int bits) => Ball.From(x + drift, bits) - Ball.From(drift, bits);

    /// <summary>Allows for the terms that the series leaves out.</summary>
    private static bool Holds(Ball ball, Exact x) => (ball + new Ball(RealBall.Around(Magnitude.PowerOfTwo(-350), 600), RealBall.Around(Magnitude.PowerOfTwo(-350), 600))).Contains(x);
}
