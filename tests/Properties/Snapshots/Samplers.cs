using System.Numerics;
using MathNet.Numerics.Distributions;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

public sealed class Samplers
{
    private const int Shots = 8000;

    [LatticeProperty(maxSites: 9, cases: 20)]
    public void Exact_shots_follow_the_law_of_the_explicit_state(SmoothCase c) => ShouldFollowTheLaw(c.System, c.Disc.Centre, c.Seed, SamplingMethod.Exact, null);

    [Theory]
    [InlineData(3, 3, 4, 1, 2)]
    [InlineData(11, 1, 3, 2, 1)]
    [InlineData(5, 2, 9, 1, 3)]
    [InlineData(35, 2, 1, 3, 2)]
    public void Chains_follow_the_law_of_the_explicit_state(int columns, int rows, int particles, int p, int q) =>
        ShouldFollowTheLaw(new(Lattice.Square(columns, rows), particles, p, q), new(0.3, 0.2), 1, SamplingMethod.Chains, null);

    [Fact]
    public void Chains_survive_pair_factors_beyond_the_range_of_a_double() =>
        ShouldFollowTheLaw(new(new Lattice([0, new Rational(1, BigInteger.Pow(10, 90)), 1, Exact.I, 2, 1 + Exact.I]), 2, eta: 0), new(0.3, 0.2), 1, SamplingMethod.Chains, null);

    [Theory]
    [InlineData(true, true)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Both_take_any_known_factor(bool exact, bool coupled) =>
        ShouldFollowTheLaw(new(Lattice.Square(3, 2), 2), new(0.3, 0.2), 1, exact ? SamplingMethod.Exact : SamplingMethod.Chains, new Twisted(coupled));

    [Fact]
    public void One_seed_gives_two_references_independent_shots()
    {
        ShotSet Draw(double x) => new Sampler(NcsSystem.Benchmark, x).Draw(Shots, seed: 1).Shots;
        var (a, b) = (Draw(0.5), Draw(0.5001));
        var chance = NcsSystem.Benchmark.ToFamily().Law(new Complex(0.5, 0)).Sum(p => p.Real * p.Real);
        ((double)Enumerable.Range(0, Shots).Count(row => a[row][0] == b[row][0])).ShouldBeCloseTo(Shots * chance, Tolerance.Sigmas(4, Math.Sqrt(Shots * chance)));
    }

    [Fact]
    public void Chains_on_a_large_ring_give_the_closed_form()
    {
        // G(0.95) from Z ∝ Σ C(N, k) Γ(k + 1/q) Γ(N − k + 1/q) |w|^2k.
        var system = new NcsSystem(Lattice.Ring(120), 40);
        var (shots, report) = new Sampler(system, 0.95).Draw(Shots, 1);
        report.ShouldNotBeNull().Mixing.IsMixed.ShouldBeTrue();
        var point = new Reconstruction(new(system.Lattice, 40, 1), [new(shots, 0.95)]).At([0.95])[0];
        point.G.Value.ShouldBeCloseTo(69.91218365585096, Tolerance.Sigmas(4, point.G.Error));
        point.G.Error.ShouldBeLessThan(0.02 * point.G.Value);
    }

    [Fact]
    public void Chains_that_freeze_into_different_crystals_are_not_called_mixed() =>
        new Sampler(new(Lattice.Ring(12), 6, q: 60), 0) { Method = SamplingMethod.Chains, Sweeps = 1 }.Draw(100, 1).Report.ShouldNotBeNull().Mixing.IsMixed.ShouldBeFalse();

    [Theory]
    [InlineData(0.0, 1)]
    [InlineData(0.5, 3)]
    [InlineData(0.9, 19)]
    public void Autocorrelation_time_of_an_autoregression_is_its_known_one(double memory, double time)
    {
        var (random, x) = (new SeededRandom(1), 0.0);
        double[] series = [.. Enumerable.Range(0, 200_000).Select(_ => x = (memory * x) + random.Normal())];
        Autocorrelation.Time(series, chains: 4).ShouldBeCloseTo(time, new("an estimate from 10,000 independent terms", 0.12));
        Autocorrelation.SplitRHat(series, chains: 4).ShouldBeLessThan(1.01);
        Autocorrelation.SplitRHat([.. series.Select((value, k) => value + (k < 50_000 ? 5 : 0))], chains: 4).ShouldBeGreaterThan(1.3);
    }

    /// <summary>Pearson's test, with the configurations that expect under 10 shots pooled.</summary>
    private static void ShouldFollowTheLaw(NcsSystem system, Complex w0, int seed, SamplingMethod method, IKnownFactor<WideComplex>? factor)
    {
        var shots = new Sampler(system, w0) { Method = method, Factor = factor, Sweeps = 5 }.Draw(Shots, seed).Shots;
        var seen = Enumerable.Range(0, Shots).CountBy(row => Configurations.IndexOf(shots.Occupied(row), shots.Sites)).ToDictionary();
        var bins = system.ToFamily(WideComplex.From, factor).Law(new(w0))
            .Select((p, k) => (Key: k, Expected: Shots * p.ToComplex().Real, Seen: seen.GetValueOrDefault(k)))
            .GroupBy(bin => bin.Expected < 10 ? -1 : bin.Key, (_, all) => (Expected: all.Sum(bin => bin.Expected), Seen: all.Sum(bin => bin.Seen))).ToArray();
        shots.Histogram()[system.Particles].ShouldBe(Shots);
        bins.Sum(bin => Math.Pow(bin.Seen - bin.Expected, 2) / Math.Max(bin.Expected, 10)).ShouldBeLessThan(ChiSquared.InvCDF(bins.Length, 1 - 1e-7));
    }
}
