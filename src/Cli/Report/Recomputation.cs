using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>The paper's reference calculation on the benchmark lattice, for any known factor. What has no value is NaN.</summary>
internal sealed class Recomputation
{
    public const int Shots = 4000, Ensembles = 160;
    public const double RayLength = 2.4;

    private readonly Family<ComplexDouble> family;

    /// <exception cref="InputException">The factor has no value, or vanishes, at w₀ or on the circle |w| = 1.5.</exception>
    public Recomputation(IKnownFactor<ComplexDouble>? factor, long seed)
    {
        family = NcsSystem.Benchmark.ToFamily(z => z.ToComplex(), factor);
        var law = Array.ConvertAll(family.Law(W0), p => p.Real);
        var states = Matrix<Complex>.Build.DenseOfColumns(Enumerable.Range(0, 40).Select(j =>
            family.State(Complex.FromPolarCoordinates(1.5, Math.Tau * j / 40)).Select(amplitude => amplitude.ToComplex())));
        if (!law.All(p => p > 0) || !double.IsNormal(states.FrobeniusNorm()))
        {
            throw new InputException("The factor vanishes, is undefined or leaves the range of doubles at w₀ or on the circle |w| = 1.5.");
        }

        var singular = states.Divide(states.FrobeniusNorm()).Svd(computeVectors: false).S;
        SingularValues = [.. singular.Select(s => s.Real / singular[0].Real)];

        // Repeats of a configuration share one term, so an ensemble has at most 56.
        var (sampler, random) = (new ExactSampler(family.Sites.Length, family.Particles, law), new SeededRandom(seed));
        var ensembles = Enumerable.Range(0, Ensembles).Select(_ => new Ensemble<ComplexDouble>(family.Sites, family.Factor, W0, patterns:
            [.. Configurations.All(family.Sites.Length, family.Particles).Zip(sampler.DrawCounts(Shots, random), (n, count) => (n, (ComplexDouble)count / Shots))])).ToList();
        var estimates = AlongRay(25).Select(w => (W: w, G: ensembles.ConvertAll(ensemble => Defined(() => ensemble.Metric(w))))).ToList();
        Ray = [.. estimates.Select(point => new PlotPoint(point.W, point.G[0], point.G.StandardDeviation()))];
        LargestBias = estimates.Max(point => Math.Abs((point.G.Mean() / Metric(point.W)) - 1));
        SampledPhase = ensembles.Select(Phase).MeanStandardDeviation();
    }

    public static Complex W0 { get; } = new(0.6, -0.3);

    public static Complex[] Triangle => [.. Enumerable.Range(0, 3).Select(j => Complex.FromPolarCoordinates(0.55, 0.25 + (Math.Tau * j / 3)))];

    /// <summary>Those of the 56 × 40 matrix of states on |w| = 1.5, over the largest.</summary>
    public IReadOnlyList<double> SingularValues { get; }

    /// <summary>G from one ensemble, with the standard deviation over all of them.</summary>
    public IReadOnlyList<PlotPoint> Ray { get; }

    /// <summary>The largest relative distance along the ray between G and the mean of its estimates.</summary>
    public double LargestBias { get; }

    public (double Mean, double StandardDeviation) SampledPhase { get; }

    public double ExactPhase => Phase(family);

    public static Complex OnRay(double t) => W0 + Complex.FromPolarCoordinates(t, 0.7);

    public static IEnumerable<Complex> AlongRay(int points) => Enumerable.Range(0, points).Select(k => OnRay(RayLength * k / (points - 1)));

    public double Metric(Complex w) => Defined(() => family.Metric(w));

    public double Curvature(Complex w) => Defined(() => family.Tensor(w).Curvature);

    public double Renyi2(Complex w) => Defined(() => family.Renyi2(w, W0));

    /// <summary>∂∂̄ log Z, from the five-point Laplacian at two steps, extrapolated to step 0.</summary>
    public double LaplacianOfLogNorm(Complex w)
    {
        double AtStep(double h) => new Complex[] { h, -h, new(0, h), new(0, -h) }.Sum(step => Defined(() => (family.Norm(w + step) / family.Norm(w)).Log())) / (4 * h * h);
        return ((4 * AtStep(0.003)) - AtStep(0.006)) / 3;
    }

    private static double Phase(GramKernel<ComplexDouble> kernel) => Defined(() => kernel.BargmannPhase(Array.ConvertAll(Triangle, z => (ComplexDouble)z)));

    private static double Defined(Func<ComplexDouble> compute)
    {
        try
        {
            return compute().Real;
        }
        catch (InputException)
        {
            return double.NaN;
        }
    }
}
