using Quasihole.Algebra;
using Quasihole.Model;
using static Quasihole.Golden.PaperBenchmark;

namespace Quasihole.Golden;

/// <summary>The benchmark's metric. Each value is held to the paper's digits, and to a reference from enumeration in mpmath.</summary>
public sealed class BenchmarkMetric
{
    private const string Slope = "0.93313609265249204295023025312878";

    [Fact]
    public void Benchmark_has_56_configurations_and_eta_seven_eighths() =>
        (Balls.Amplitudes.Length, NcsSystem.Benchmark.Eta, NcsSystem.Benchmark.Q).ShouldBe((56, new Rational(7, 8), 2));

    [Fact]
    public void Metric_at_the_test_point()
    {
        var tensor = Balls.Tensor(TestPoint);
        tensor.Metric.ShouldRoundTo("0.7043156995");
        tensor.Metric.ShouldRoundTo("0.70431569948505715334929571348905");
        (-tensor.Curvature / 2).ShouldRoundTo("0.70431569948505715334929571348905");
        Doubles.Metric(TestPoint.ToComplex()).Real.ShouldBeCloseTo(0.70431569948505715, Tolerance.Rounding);
    }

    [Fact]
    public void Printed_finite_differences_are_within_6e_9_of_G_but_not_of_each_other()
    {
        var (g, claimed) = (Balls.Metric(TestPoint).ToComplex().Real, new Tolerance("the paper's agreement", 0, 6e-9));
        double ofLogZ = 0.7043157000, ofState = 0.7043156936;
        g.ShouldBeCloseTo(ofLogZ, claimed);
        g.ShouldBeCloseTo(ofState, claimed);
        (ofLogZ - ofState).ShouldBeCloseTo(6.4e-9, Tolerance.Printed(10));
    }

    [Fact]
    public void Finite_differences_of_log_Z_and_of_the_state_are_within_6e_9_of_G()
    {
        // The paper does not give its step. The error falls as its square, and this one is small enough.
        var (w, h, claimed) = (TestPoint, Number("5e-5"), new Tolerance("the paper's agreement", 0, 6e-9));
        Ball[] steps = [h, Ball.I * h, -h, -Ball.I * h];
        var laplacian = steps.Select(step => (Balls.Norm(w + step) / Balls.Norm(w)).Log()).Total() / (h * h);
        (laplacian / 4).ToComplex().ShouldBeCloseTo(0.70431569948505715, claimed);

        Ball[] Psi(Ball at)
        {
            var norm = Balls.Norm(at).Sqrt();
            return Array.ConvertAll(Balls.State(at), amplitude => amplitude / norm);
        }

        Ball[] Derivative(Ball step) => [.. Psi(w + step).Zip(Psi(w - step), (after, before) => (after - before) / (2 * h))];
        var curvature = -2 * Derivative(steps[0]).Zip(Derivative(steps[1]), (x, y) => x.Conjugate() * y).Total().ImaginaryPart();
        (-curvature / 2).ToComplex().ShouldBeCloseTo(0.70431569948505715, claimed);
    }

    [Fact]
    public void Anisotropy_at_the_test_point()
    {
        var b = Balls.Anisotropy(TestPoint);
        b.RealPart().ShouldRoundTo("0.09183918966540202675851108053093");
        b.ImaginaryPart().ShouldRoundTo("-0.18606182142328419860552735852246");
    }

    [Fact]
    public void Norm_is_radial_with_the_reference_coefficients()
    {
        var h = Balls.MomentMatrix();
        h.Rows.ShouldBe(4);
        foreach (var pair in Configurations.All(4, 2))
        {
            (h[pair[0], pair[1]] / h[0, 0]).ShouldEnclose(0);
        }

        (h[1, 1] / h[0, 0]).ShouldRoundTo("0.51095654694906335588998210162805");
        (h[2, 2] / h[0, 0]).ShouldRoundTo("0.36382231959817820344863220067846");
        (h[3, 3] / h[0, 0]).ShouldRoundTo("0.36865076695346259880427520167571");
        Balls.Metric(Number("0")).ShouldRoundTo("0.51095654694906335588998210162805");
    }

    [Theory]
    [InlineData(1, 262144, 77824, 17344)]
    [InlineData(2, 131072, 69376, 9728)]
    [InlineData(3, 65536, 56064, 14016)]
    public void Coefficients_are_cubics_in_a_power_of_two(int k, int cubic, int quadratic, int linear)
    {
        var (h, t) = (Balls.MomentMatrix(), (Number("2").Log() * Number("-21/8")).Exp());
        var expected = new Polynomial<Ball>([1024, linear, quadratic, cubic]).At(t) / new Polynomial<Ball>([1024, 28032, 224256, 524288]).At(t);
        (h[k, k] / h[0, 0] / expected).ShouldEnclose(1);
    }

    [Fact]
    public void Metric_rises_from_the_origin()
    {
        var (h, step) = (Balls.MomentMatrix(), Number("1e-20"));
        ((4 * h[2, 2] / h[0, 0]) - (2 * (h[1, 1] / h[0, 0]).Pow(2))).ShouldRoundTo(Slope);
        ((Balls.Metric(step) - Balls.Metric(Number("0"))) / (step * step)).ShouldRoundTo(Slope);
    }

    [Fact]
    public void Metric_has_its_maximum_on_a_ring()
    {
        // The slope changes sign within half a unit of the radius's last digit.
        var (radius, half) = (Number(PeakRadius), Number("5e-33"));
        var moving = new Family<Dual<Ball>>(Balls.Sites.Select(Dual<Ball>.Constant), 3, Balls.Amplitudes.Select(Dual<Ball>.Constant), new LaughlinFactor<Dual<Ball>>(1));
        int Rise(Ball r) => moving.Metric(Dual<Ball>.Variable(r)).Dx.Real.CertainSign;
        (Rise(radius - half), Rise(radius + half)).ShouldBe((1, -1));
        radius.ShouldRoundTo("0.907");

        var height = Balls.Metric(radius * Turn(Number("1")));
        height.ShouldRoundTo("1.302");
        height.ShouldRoundTo("1.3015769349993025809912801889651");
        Enumerable.Range(0, 500).Max(k => Doubles.Metric(k / 100.0).Real).ShouldBeLessThan(height.ToComplex().Real);
    }
}
