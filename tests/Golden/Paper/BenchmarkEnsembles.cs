using MathNet.Numerics.Statistics;
using Quasihole.Algebra;
using Quasihole.Model;
using static Quasihole.Golden.PaperBenchmark;

namespace Quasihole.Golden;

/// <summary>The paper's finite-shot numbers. A tolerance is five standard deviations of the statistic's own sampling distribution.</summary>
public sealed class BenchmarkEnsembles
{
    private const int Shots = 4000, Repeats = 160;

    private static readonly int[][] Basis = [.. Configurations.All(8, 3)];
    private static readonly ComplexDouble Reference = W0.ToComplex();
    private static readonly double[] Law = [.. Doubles.Law(Reference).Select(p => p.Real)];

    [Fact]
    public void Triangle_phase_from_ensembles_of_4000_shots()
    {
        const int Runs = 60, Count = Runs * Repeats, ReferenceCount = 80_000;
        const double Spread = 0.00982, ScatterOfSpread = 0.00053;
        var triangle = Array.ConvertAll(Triangle, z => (ComplexDouble)z.ToComplex());
        var phases = Draw(Reference, Count).Select(ensemble => ensemble.BargmannPhase(triangle).Real).ToArray();
        var error = Spread * Math.Sqrt((1.0 / Count) + (1.0 / ReferenceCount));
        phases.Mean().ShouldBeCloseTo(0.34224, Tolerance.Sigmas(5, error));
        phases.StandardDeviation().ShouldBeCloseTo(Spread, Tolerance.Sigmas(5, error / Math.Sqrt(2)));
        phases.Chunk(Repeats).Select(run => run.StandardDeviation()).StandardDeviation()
            .ShouldBeCloseTo(ScatterOfSpread, Tolerance.Sigmas(5, ScatterOfSpread / Math.Sqrt(2 * Runs)));

        // The printed pair is itself one run of 160 ensembles.
        phases.Mean().ShouldBeCloseTo(0.3424, Tolerance.Sigmas(5, Spread / Math.Sqrt(Repeats)));
        phases.StandardDeviation().ShouldBeCloseTo(0.0104, Tolerance.Sigmas(5, ScatterOfSpread));
    }

    [Fact]
    public void Mean_and_spread_of_160_reconstructions_follow_the_exact_ray()
    {
        var ensembles = Draw(Reference, Repeats).ToList();
        foreach (var w in RayPoints(13))
        {
            var (g, ratios) = (Doubles.Metric(w).Real, Expand(w));
            var (estimates, spread) = (ensembles.ConvertAll(ensemble => ensemble.Metric(w).Real / g), Math.Sqrt(ratios.Influence.Zip(Law, (x, p) => p * x * x).Sum() / Shots));
            estimates.Mean().ShouldBeCloseTo(1 + ratios.Bias, Tolerance.Sigmas(5, spread / Math.Sqrt(Repeats)));
            estimates.StandardDeviation().ShouldBeCloseTo(spread, Tolerance.Sigmas(5, spread / Math.Sqrt(2 * Repeats)));
        }
    }

    [Fact]
    public void True_bias_is_under_four_in_ten_thousand_and_about_one_run_in_twenty_shows_half_a_percent()
    {
        var (ray, random) = (Array.ConvertAll(RayPoints(25), Expand), new SeededRandom(Suite.Seed));
        ray.Max(point => Math.Abs(point.Bias)).ShouldBeInRange(1e-4, 4e-4);

        // A run pools 640,000 shots, so its frequencies are normal about the law.
        bool ShowsHalfAPercent()
        {
            var noise = Array.ConvertAll(Law, p => random.Normal() * Math.Sqrt(p / (Shots * Repeats)));
            return ray.Any(point => Math.Abs(point.Bias + point.Influence.Zip(noise, (x, n) => x * n).Sum()) > 0.005);
        }

        Enumerable.Range(0, 10_000).Average(_ => ShowsHalfAPercent() ? 1.0 : 0).ShouldBeCloseTo(0.05, new("about 5%", 0, 0.02));
    }

    [Fact]
    public void Effective_shots_do_not_see_a_site_that_was_never_occupied()
    {
        // The last site is 1 + i, a hundredth of a spacing from w₀.
        var w0 = new ComplexDouble(1.01, 1);
        Doubles.Metric(w0).Real.ShouldBeCloseTo(0.609, Tolerance.Printed(3));
        var blind = Draw(w0, 600).Where(ensemble => ensemble.Law(w0).Zip(Basis).All(n => n.First.IsZero || !n.Second.Contains(7))).ToList();
        blind.Count.ShouldBeGreaterThan(300);
        var estimates = blind.ConvertAll(ensemble => ensemble.Metric(w0).Real);
        estimates.Mean().ShouldBeCloseTo(0.257, new("3 decimals and 5 sigma", 0, 0.0005 + (5 * 0.003 / Math.Sqrt(blind.Count))));
        estimates.StandardDeviation().ShouldBeCloseTo(0.003, new("3 decimals and 5 sigma", 0, 0.0005 + (5 * 0.003 / Math.Sqrt(2 * blind.Count))));
        blind.ForEach(ensemble => ensemble.EffectiveFraction(w0).Real.ShouldBeCloseTo(1, Tolerance.Rounding));
    }

    private static IEnumerable<Ensemble<ComplexDouble>> Draw(ComplexDouble w0, int count)
    {
        var (sampler, random) = (ExactSampler.At(NcsSystem.Benchmark, w0), new SeededRandom(Suite.Seed));
        return Enumerable.Range(0, count).Select(_ => WithFrequencies(w0, sampler.DrawCounts(Shots, random).Select(n => (double)n / Shots)));
    }

    private static Ensemble<ComplexDouble> WithFrequencies(ComplexDouble w0, IEnumerable<double> frequencies) =>
        new(Doubles.Sites, Doubles.Factor, w0, patterns: [.. Basis.Zip(frequencies, (n, frequency) => (n, (ComplexDouble)frequency))]);

    /// <summary>
    /// The von Mises expansion of Ĝ/G about the exact law. Moving the frequencies towards one configuration gives its influence as the
    /// slope, and the mean of the curvatures over 2M is the bias, up to O(1/M²).
    /// </summary>
    private static (double[] Influence, double Bias) Expand(ComplexDouble w)
    {
        const double Step = 1e-4;
        var g = Doubles.Metric(w).Real;
        double Towards(int n, double step) => WithFrequencies(Reference, Law.Select((p, m) => p + (step * ((m == n ? 1 : 0) - p)))).Metric(w).Real / g;
        var moved = Law.Select((_, n) => (Up: Towards(n, Step), Down: Towards(n, -Step))).ToList();
        return ([.. moved.Select(x => (x.Up - x.Down) / (2 * Step))], moved.Zip(Law, (x, p) => p * (x.Up + x.Down - 2) / (Step * Step)).Sum() / (2 * Shots));
    }
}
