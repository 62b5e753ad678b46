using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>Where doubles run out of digits, a result keeps its value or says that it has lost it.</summary>
public sealed class RoundingLimits
{
    private static readonly Trials Paper = new(NcsSystem.Benchmark, Trials.PaperReference);
    private static readonly ShotSet Shots = Paper.Independent(2000, 1);

    [Theory]
    [InlineData(0)]
    [InlineData(1e-4)]
    public void Beside_a_pole_the_metric_is_continuous_and_on_it_undefined(double loss)
    {
        var points = With(new Pole(), loss).At([new(1 + 1e-5, 1), new(1 + 1e-10, 1), new(1, 1)]);
        points[1].G.Value.ShouldBeCloseTo(points[0].G.Value, new("a step of 1e-5", 1e-3));
        points[2].Doubts.ShouldBe(Doubts.Undefined);
    }

    [Fact]
    public void A_common_factor_that_swamps_the_slopes_is_noticed()
    {
        // The Gaussian is the same for every configuration, so the metric is Laughlin's.
        Complex[] points = [3, 1e3, 1e6];
        var (plain, swamped) = (Paper.Reconstruct(Shots).At(points), With(new Gaussian(), 0).At(points));
        swamped.Select(point => point.Doubts.HasFlag(Doubts.Rounding)).ShouldBe([false, false, true]);
        swamped.Zip(plain).ToList().ForEach(pair => pair.First.G.Value.ShouldBeCloseTo(pair.Second.G.Value, Tolerance.Sigmas(0.1, pair.First.G.Error)));
    }

    [Fact]
    public void A_corrected_distance_below_rounding_has_an_error_that_covers_it()
    {
        var distance = With(null, 1e-4).Around([1e9, new(0, 1e9)]).Edges[0].Distance;
        distance.Value.ShouldBeCloseTo(Math.Sqrt(2 * 0.3638223 / 0.3686508) * 1e-9, Tolerance.Sigmas(1, distance.Error));
    }

    [Fact]
    public void A_tiny_loop_beside_a_site_that_was_never_occupied_is_not_reliable()
    {
        var blind = new Trials(NcsSystem.Benchmark, new(1.001, 1));
        blind.Reconstruct(blind.Independent(2000, 1)).Around([blind.W0, blind.W0 + 5e-7, blind.W0 + new Complex(0, 5e-7)]).Doubts.HasFlag(Doubts.RareSites).ShouldBeTrue();
    }

    [Fact]
    public void With_one_hole_and_p_2_the_states_at_the_sites_are_orthogonal_and_have_no_metric()
    {
        var trials = new Trials(new(Lattice.Chain(5), 4, p: 2), new(0.2, 0.3));
        var result = trials.Reconstruct(trials.Independent(2000, 1));
        var g = result.At([0])[0].G;
        g.Value.ShouldBeCloseTo(0, Tolerance.Sigmas(1, g.Error));
        result.Around([0, 1, Complex.ImaginaryOne]).Phase.Value.ShouldBe(double.NaN);
    }

    [Fact]
    public void A_zero_that_all_configurations_share_is_undefined()
    {
        var points = With(new CommonZero(), 0).At([0, 1e-9]);
        points[0].Doubts.ShouldBe(Doubts.Undefined);
        points[1].G.Value.ShouldBeCloseTo(Paper.Metric(0), Tolerance.Sigmas(4, points[1].G.Error));
    }

    private static Reconstruction With(IKnownFactor<WideComplex>? factor, double loss) =>
        new(new(NcsSystem.Benchmark.Lattice, 3, 1) { Factor = factor, Readout = loss > 0 ? Paper.Detector(loss, 0) : null }, [new(Shots, Paper.W0)]);

    private sealed class Pole : IKnownFactor<WideComplex>
    {
        public Dual<WideComplex> Evaluate(ReadOnlySpan<WideComplex> occupiedSites, WideComplex w) => 1 / new LaughlinFactor<WideComplex>(1).Evaluate(occupiedSites, w);
    }

    private sealed class CommonZero : IKnownFactor<WideComplex>
    {
        public Dual<WideComplex> Evaluate(ReadOnlySpan<WideComplex> occupiedSites, WideComplex w) =>
            Dual<WideComplex>.Variable(w) * new LaughlinFactor<WideComplex>(1).Evaluate(occupiedSites, w);
    }

    private sealed class Gaussian : IKnownFactor<WideComplex>
    {
        public Dual<WideComplex> Evaluate(ReadOnlySpan<WideComplex> occupiedSites, WideComplex w)
        {
            var common = (-w.Abs2() / 4).Exp();
            return new Dual<WideComplex>(common, -common * w.Conjugate() / 4, -common * w / 4) * new LaughlinFactor<WideComplex>(1).Evaluate(occupiedSites, w);
        }
    }
}
