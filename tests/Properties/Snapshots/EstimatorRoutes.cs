using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>Every tuned route of the reconstruction against the plain estimators, which work on explicit lists of shots.</summary>
public sealed class EstimatorRoutes
{
    [LatticeProperty(maxSites: 10, cases: 40)]
    public void Direct_and_compressed_routes_give_the_plain_reweighted_metric(SmoothCase c)
    {
        var (estimator, plain) = Both(c);
        var points = Targets(c).Where(w => !plain.Kernel(new(w), new(w)).IsZero).ToArray();
        foreach (var point in estimator.At(points, fisher: false, compress: false).Concat(estimator.At(points, fisher: false, compress: true)))
        {
            point.G.Value.ShouldBeCloseTo(Real(plain.Metric(new(point.W))), Tolerance.Metric.OfScale(1e-3 / (1 + Math.Pow(point.W.Magnitude, 4))));
            point.EffectiveShots.ShouldBeCloseTo(estimator.Blocks.Shots.Total * Real(plain.EffectiveFraction(new(point.W))), EffectiveShots);
        }
    }

    [LatticeProperty(maxSites: 9, cases: 25)]
    public void Fisher_matrix_overlaps_and_phase_are_the_plain_ones(SmoothCase c) => Compare(c, null);

    [LatticeProperty(maxSites: 8, cases: 15)]
    public void A_product_factor_that_is_not_holomorphic_gives_the_plain_tensor(SmoothCase c) => Compare(c, new Twisted(coupled: false));

    [LatticeProperty(maxSites: 8, cases: 10)]
    public void A_factor_that_is_no_product_gives_the_plain_tensor(SmoothCase c) => Compare(c, new Twisted(coupled: true));

    [LatticeProperty(maxSites: 7, cases: 20)]
    public void Rank_is_the_exact_rank_of_the_estimated_H(SmoothCase c)
    {
        var (system, w0) = (c.System, c.Disc.Centre);
        var shots = RandomShots(system, c.NewRandom(), 1 + (c.Seed & 7));
        var plain = new Ensemble<Exact>(system.Lattice.Sites, new LaughlinFactor<Exact>(c.P), Exact.FromComplex(w0), shots);
        new Reconstruction(new(system.Lattice, c.Particles, c.P), [new(ShotSet.From(c.Sites, shots), w0)]).Rank().ShouldBe(plain.MomentMatrix().Rank());
    }

    [LatticeProperty(maxSites: 8, cases: 20)]
    public void Spectrum_has_the_power_sums_of_the_plain_H(SmoothCase c)
    {
        var (estimator, _) = Both(c);
        var (experiment, shots) = (estimator.Experiment, estimator.Reference.Shots);
        var h = new Ensemble<ComplexDouble>(
            experiment.Lattice.Points.Select(z => (ComplexDouble)experiment.Scaled(z)),
            new LaughlinFactor<ComplexDouble>(c.P),
            experiment.Scaled(c.Disc.Centre),
            [.. Enumerable.Range(0, shots.Rows).Select(shots.Occupied)]).MomentMatrix();
        static double Trace(ScalarMatrix<ComplexDouble> m) => Enumerable.Range(0, m.Rows).Sum(k => m[k, k].Real);
        var values = Spectrum.Of([estimator], 1).ShouldNotBeNull().Eigenvalues.Select(x => x.Value).ToArray();
        (values.Sum(x => x * x) / Math.Pow(values.Sum(), 2)).ShouldBeCloseTo(Trace(h * h) / Math.Pow(Trace(h), 2), Tolerance.Metric);
        (values.Sum(x => x * x * x) / Math.Pow(values.Sum(), 3)).ShouldBeCloseTo(Trace(h * h * h) / Math.Pow(Trace(h), 3), Tolerance.Metric);
    }

    [Theory]
    [InlineData(8, 8, 16, 1, true)]
    [InlineData(120, 1, 60, 1, false)]
    [InlineData(9, 9, 20, 3, false)]
    public void Compression_is_given_up_where_it_would_lose_digits(int columns, int rows, int particles, int p, bool keepsDigits)
    {
        var (system, w0) = (new NcsSystem(Lattice.Square(columns, rows), particles, p), new Complex(0.4 * columns, 0.7));
        var (estimator, plain) = Both(system, w0, RandomShots(system, new SeededRandom(3), 60));
        var point = estimator.At([keepsDigits ? new(1, 0.3) : w0 + 0.1], fisher: false, compress: true)[0];
        point.WasCompressed.ShouldBe(keepsDigits);
        point.G.Value.ShouldBeCloseTo(Real(plain.Metric(new(point.W))), Tolerance.Metric);
    }

    [Fact]
    public void Products_beyond_the_range_of_a_double_take_the_wide_route()
    {
        var (system, w0, w) = (new NcsSystem(Lattice.Chain(60), 30, p: 40), new Complex(-31, 1), new Complex(31, 1));
        var (estimator, plain) = Both(system, w0, [[.. Enumerable.Range(0, 30).Select(k => 2 * k)], [.. Enumerable.Range(0, 30).Select(k => k == 15 ? 31 : 2 * k)]]);
        estimator.FactorsAt(w).ShouldBeNull();
        estimator.At([w])[0].G.Value.ShouldBeCloseTo(Real(plain.Metric(new(w))), new("a variance of two sums of 30 terms", 1e-7));
    }

    [Theory]
    [InlineData(500, 300, 1)]
    [InlineData(0, 0, 532e-9)]
    [InlineData(-4e100, 7e100, 1e100)]
    public void Pixels_and_metres_only_rescale_the_result(double x, double y, double unit)
    {
        Complex Moved(Complex w) => new Complex(x, y) + (unit * w);
        var trials = new Trials(NcsSystem.Benchmark, Trials.PaperReference);
        var (shots, lattice) = (trials.Independent(2000, 1), new Lattice(NcsSystem.Benchmark.Lattice.Points.Select(z => Exact.FromComplex(Moved(z)))));
        var (plain, moved) = (trials.Reconstruct(shots), new Reconstruction(new(lattice, 3, 1), [new(shots, Moved(trials.W0))]));
        Complex[] points = [.. Trials.PaperRay, new(1, 1), new(0, 1e6)];
        foreach (var (expected, actual) in plain.At(points).Zip(moved.At(Array.ConvertAll(points, Moved))))
        {
            (actual.G.Value * unit * unit).ShouldBeCloseTo(expected.G.Value, Tolerance.Metric);
            (actual.G.Error * unit * unit).ShouldBeCloseTo(expected.G.Error, EffectiveShots);
        }

        moved.Around(Array.ConvertAll(Trials.PaperTriangle, Moved)).Phase.Value.ShouldBeCloseTo(plain.Around(Trials.PaperTriangle).Phase.Value, Tolerance.Phase);
    }

    /// <summary>The compressed route allows the fourth moment this much rounding.</summary>
    private static Tolerance EffectiveShots { get; } = new("effective shots", 1e-6);

    private static double Real(WideComplex x) => x.ToComplex().Real;

    private static Complex[] Targets(SmoothCase c) =>
        [c.Disc.Centre, c.Disc.Centre + new Complex(0.13, -0.07), new(-0.31, 0.83), c.System.Lattice.Points[0], c.System.Lattice.Points[^1] + 1e-7, new(30, -40), new(2e4, 1e4)];

    private static int[][] RandomShots(NcsSystem system, SeededRandom random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, system.Lattice.Count).OrderBy(_ => random.NextBits()).Take(system.Particles).Order().ToArray())];

    private static (Estimator Tuned, Ensemble<WideComplex> Plain) Both(SmoothCase c, IKnownFactor<WideComplex>? factor = null) =>
        Both(c.System, c.Disc.Centre, RandomShots(c.System, c.NewRandom(), 70 + (c.Seed & 63)), factor);

    private static (Estimator Tuned, Ensemble<WideComplex> Plain) Both(NcsSystem system, Complex w0, int[][] shots, IKnownFactor<WideComplex>? factor = null) => (
        new(new(system.Lattice, system.Particles, system.P) { Factor = factor }, new(ShotSet.From(system.Lattice.Count, shots), w0), 1, new() { MaxDegreeOfParallelism = 1 }),
        new(system.Lattice.Points.Select(z => new WideComplex(z)), factor ?? new LaughlinFactor<WideComplex>(system.P), new(w0), shots));

    private static void Compare(SmoothCase c, IKnownFactor<WideComplex>? factor)
    {
        var (estimator, plain) = Both(c, factor);
        var corners = Targets(c)[..4];
        foreach (var point in estimator.At(corners, fisher: true))
        {
            var q = plain.Tensor(new(point.W));
            var close = Tolerance.Metric.OfScale(1 + Real(q.Metric));
            point.G.Value.ShouldBeCloseTo(Real(q.Metric), close);
            point.Omega.Value.ShouldBeCloseTo(Real(q.Curvature), close);
            WideComplex[] expected = [.. factor is null ? [] : new[] { q.Xx, q.Xy, q.Yy }, .. point.W == corners[3] ? [] : Entries(plain.OccupationFisher(new(point.W)))];
            Estimate[] actual = [.. point.Tensor ?? [], .. point.Fisher ?? []];
            actual.Length.ShouldBe(expected.Length);
            actual.Zip(expected).ToList().ForEach(pair => pair.First.Value.ShouldBeCloseTo(Real(pair.Second), close));
        }

        var loop = LoopEstimate.Of([estimator], corners);
        Math.IEEERemainder(loop.Phase.Value - Real(plain.BargmannPhase([.. corners.Select(w => new WideComplex(w))])), Math.Tau).ShouldBeCloseTo(0, Tolerance.Phase);
        foreach (var (k, edge) in loop.Edges.Index())
        {
            WideComplex w = new(corners[k]), v = new(corners[(k + 1) % corners.Length]);
            new Complex(edge.Real.Value, edge.Imaginary.Value).ShouldBeCloseTo(plain.Overlap(w, v).ToComplex(), Tolerance.Phase);
            edge.Distance.Value.ShouldBeCloseTo(Real(plain.TraceDistance(w, v)), Tolerance.Phase);
        }
    }

    private static WideComplex[] Entries(FisherMatrix<WideComplex> f) => [f.Xx, f.Xy, f.Yy];
}
