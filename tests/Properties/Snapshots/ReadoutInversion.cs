using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>Counts in proportion to the exact law behind an explicit channel must give back the undisturbed geometry.</summary>
public sealed class ReadoutInversion
{
    /// <summary>So many that rounding a rare pattern's count is lost even after the inversion has magnified it.</summary>
    private const double Shots = 1e19;

    private static readonly Tolerance Counted = new("counts rounded to whole numbers", 1e-6, 1e-6);

    [LatticeProperty(maxSites: 6, cases: 20)]
    public void Inverting_the_channel_restores_the_geometry(SmoothCase c) => Compare(c, null);

    [LatticeProperty(maxSites: 5, cases: 10)]
    public void It_does_so_for_any_product_factor(SmoothCase c) => Compare(c, new Twisted(coupled: false));

    [Theory]
    [InlineData(new[] { 2.0 }, 0, "For 2%, write 0.02")]
    [InlineData(new[] { 0.1, 0.1 }, 0, "2 loss rates for 8 sites")]
    [InlineData(new[] { 0.5 }, 0.5, "cannot be inverted")]
    public void Impossible_rates_are_refused(double[] loss, double falseCount, string message) =>
        Should.Throw<InputException>(() => new Readout(8, loss, [falseCount])).Message.ShouldContain(message);

    [Fact]
    public void A_factor_that_is_no_product_is_refused()
    {
        var trials = new Trials(NcsSystem.Benchmark, Trials.PaperReference);
        var experiment = new Experiment(NcsSystem.Benchmark.Lattice, 3, 1) { Factor = new Twisted(coupled: true), Readout = trials.Detector(0.02, 0) };
        Should.Throw<AggregateException>(() => new Reconstruction(experiment, [new(trials.Independent(100, 1), trials.W0)]).At([0])).InnerException.ShouldBeOfType<InputException>();
    }

    [Fact]
    public void The_corrected_spectrum_and_rank_are_the_benchmarks()
    {
        var (system, readout) = (NcsSystem.Benchmark, new Readout(8, [0.05], [0.02]));
        var shots = Recorded(system.ToFamily(WideComplex.From), system, Trials.PaperReference, readout);
        var result = new Reconstruction(new(system.Lattice, 3, 1) { Readout = readout }, [new(shots, Trials.PaperReference)]);

        // H is diagonal on the benchmark, with the coefficients of Z = Σ a_k |w|^2k as its entries.
        double[] expected = [1, 0.51095654694906336, 0.36865076695346260, 0.36382231959817820];
        result.Spectrum().ShouldNotBeNull().Eigenvalues.Zip(expected).ToList().ForEach(pair => pair.First.Value.ShouldBeCloseTo(pair.Second, Counted));
        result.Rank().ShouldBe(4);
    }

    [Fact]
    public void A_nearly_perfect_detector_gives_the_uncorrected_results_on_many_sites()
    {
        var (lattice, w0, random) = (Lattice.Square(10, 7), new Complex(0.1, 0.2), new SeededRandom(1));
        var shots = ShotSet.From(70, [.. Enumerable.Range(0, 100).Select(_ => Enumerable.Range(0, 70).OrderBy(_ => random.NextBits()).Take(5).ToArray())]);
        double[] Results(Readout? readout) => new Reconstruction(new(lattice, 5, 1) { Readout = readout }, [new(shots, w0)]) is var result
            ? [.. result.At([1, new(3, 3)]).Select(point => point.G.Value), .. result.Spectrum().ShouldNotBeNull().Eigenvalues.Select(x => x.Value)]
            : [];
        Results(new(70, [1e-12], [1e-12])).Zip(Results(null)).ToList().ForEach(pair => pair.First.ShouldBeCloseTo(pair.Second, Counted));
    }

    [Theory]
    [InlineData(0.02, 0.01, 0, 4)]
    [InlineData(0.08, 0.01, 10, 1000)]
    [InlineData(0, 0, 10, 1e6)]
    public void Rates_that_do_not_fit_the_particle_numbers_are_noticed(double trueLoss, double trueFalseCount, double least, double most)
    {
        var trials = new Trials(NcsSystem.Benchmark, Trials.PaperReference);
        var (particles, misfit) = trials.Detector(0.02, 0.01).Check(trials.Misread(20_000, 1, trueLoss, trueFalseCount), null);
        particles.ShouldBe(3);
        misfit.ShouldBeInRange(least, most);
    }

    private static ShotSet Recorded(Family<WideComplex> family, NcsSystem system, Complex w0, Readout readout)
    {
        var (sites, law) = (system.Lattice.Count, family.Law(new(w0)));
        var patterns = Enumerable.Range(0, 1 << sites).Select(bits => Enumerable.Range(0, sites).Where(j => ((bits >> j) & 1) == 1).ToArray()).ToArray();
        double Channel(int[] seen, int[] truth) => Enumerable.Range(0, sites).Aggregate(1.0, (chance, j) =>
            chance * ((truth.Contains(j) ? 1 - readout.Loss[j] : readout.FalseCount[j]) is var shows && seen.Contains(j) ? shows : 1 - shows));
        var counts = Array.ConvertAll(patterns, seen => Math.Round(Shots * Configurations.All(sites, system.Particles).Select((n, k) => law[k].ToComplex().Real * Channel(seen, n)).Sum()));
        return ShotSet.From(sites, [.. patterns.Where((_, k) => counts[k] > 0)], [.. counts.Where(count => count > 0)]);
    }

    private static void Compare(SmoothCase c, IKnownFactor<WideComplex>? factor)
    {
        var (system, w0, random) = (new NcsSystem(c.System.Lattice, c.Particles, Math.Min(c.P, 2), Math.Min(c.Q, 2)), c.Disc.Centre, c.NewRandom());
        double[] Rates(double most) => [.. system.Lattice.Points.Select(_ => random.Uniform(0, most))];
        var (family, readout) = (system.ToFamily(WideComplex.From, factor), new Readout(c.Sites, Rates(0.1), Rates(c.Seed % 2 == 0 ? 0.05 : 0)));
        var result = new Reconstruction(new(system.Lattice, c.Particles, system.P) { Factor = factor, Readout = readout }, [new(Recorded(family, system, w0, readout), w0)]);
        Complex[] corners = [w0 + new Complex(0.13, -0.07), new(-0.31, 0.83), system.Lattice.Points[0], new(30, -40)];
        foreach (var point in result.At(corners, fisher: true))
        {
            var tensor = family.Tensor(new(point.W));
            point.G.Value.ShouldBeCloseTo(tensor.Metric.ToComplex().Real, Counted);
            point.Omega.Value.ShouldBeCloseTo(tensor.Curvature.ToComplex().Real, Counted);
            point.Fisher?[1].Value.ShouldBeCloseTo(family.OccupationFisher(new(point.W)).Xy.ToComplex().Real, Counted);
        }

        foreach (var (k, edge) in result.Around(corners).Edges.Index())
        {
            new Complex(edge.Real.Value, edge.Imaginary.Value).ShouldBeCloseTo(family.Overlap(new WideComplex(corners[k]), new(corners[(k + 1) % 4])).ToComplex(), Counted);
        }
    }
}
