using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>Estimators on drawn shots, against the exact law.</summary>
public sealed class SamplingLaws
{
    private const int Shots = 200_000;

    [LatticeProperty(cases: 25)]
    public void Effective_fraction_and_reweighted_metric_converge_on_sampled_shots(SmoothCase c)
    {
        var (family, random, w0) = (c.System.ToFamily(), c.NewRandom(), c.Disc.Centre);
        var w = w0 + Complex.FromPolarCoordinates(c.Disc.Clearance / (4 * c.P), random.Uniform(0, Math.Tau));
        int[][] basis = [.. Configurations.All(c.Sites, c.Particles)];
        var counts = ExactSampler.At(c.System, w0).DrawCounts(Shots, random);
        var sample = new Ensemble<ComplexDouble>(family.Sites, family.Factor, w0, patterns: [.. basis.Zip(counts, (n, count) => (n, (ComplexDouble)count / Shots))]);

        double[] p0 = [.. family.Law(w0).Select(p => p.Real)], ratio = [.. family.Law(w).Zip(p0, (p, reference) => p.Real / reference)];
        var x = Array.ConvertAll(basis, n => n.Aggregate(Complex.Zero, (sum, i) => sum + (c.P / (w - c.System.Lattice.Points[i]))));
        var mean = x.Select((value, n) => p0[n] * ratio[n] * value).Aggregate(Complex.Add);
        var (fraction, g) = (Math.Exp(-family.Renyi2(w, w0).Real), family.Metric(w).Real);
        sample.EffectiveFraction(w).Real.ShouldBeCloseTo(fraction, Scatter(p0, n => fraction * ((2 * ratio[n]) - 1 - (fraction * ratio[n] * ratio[n]))));
        sample.Metric(w).Real.ShouldBeCloseTo(g, Scatter(p0, n => ratio[n] * (Math.Pow((x[n] - mean).Magnitude, 2) - g)) with { Relative = 1e-3 });
    }

    [Fact]
    public void Normalised_overlap_is_biased_and_the_bias_fades_with_more_shots()
    {
        // Two configurations, so that an ensemble is a binomial count and the mean over all of them is a short sum.
        var family = new Family<ComplexDouble>([0, 1], 1, [1, 1], new LaughlinFactor<ComplexDouble>(1));
        ComplexDouble w0 = 2, w = -1, v = 3;
        var (chance, truth) = (4.0 / 5, 7 / Math.Sqrt(5 * 13));
        double Bias(int shots) => truth + Enumerable.Range(0, shots + 1).Sum(k => MathNet.Numerics.Distributions.Binomial.PMF(chance, shots, k)
            * new Ensemble<ComplexDouble>(family.Sites, family.Factor, w0, [.. Enumerable.Range(0, shots).Select(s => new[] { s < k ? 0 : 1 })]).Overlap(w, v).Real);
        family.Overlap(w, v).Real.ShouldBeCloseTo(-truth, Tolerance.Rounding);
        Bias(1).ShouldBeCloseTo(truth - 1, Tolerance.Rounding);
        Bias(80).ShouldBeLessThan(-1e-4);
        (2 * Bias(160)).ShouldBeCloseTo(Bias(80), new("the next order in 1/M", 0.1));
    }

    /// <summary>
    /// Bernstein's bound, at odds of e⁻²⁵, on the mean over the shots of an estimator's influence function. It holds however rare a
    /// configuration is. Its second term is tripled, to cover the estimator's own second order.
    /// </summary>
    private static Tolerance Scatter(double[] law, Func<int, double> influence)
    {
        var variance = law.Select((p, n) => p * Math.Pow(influence(n), 2)).Sum();
        var largest = law.Select((_, n) => Math.Abs(influence(n))).Max();
        return new("Bernstein's bound", 1e-12, Math.Sqrt(2 * variance * 25 / Shots) + (2 * largest * 25 / Shots));
    }
}
