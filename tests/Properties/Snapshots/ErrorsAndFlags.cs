using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>Short versions of the calibration studies. Their seeds are fixed, as their limits are a few standard deviations wide.</summary>
public sealed class ErrorsAndFlags
{
    private const int Ensembles = 50, Shots = 4000;

    private static readonly Trials Paper = new(NcsSystem.Benchmark, Trials.PaperReference);
    private static readonly Trials Other = new(NcsSystem.Benchmark, new(-0.4, 0.5));

    [Theory]
    [InlineData("independent")]
    [InlineData("slow chain")]
    [InlineData("sorted")]
    [InlineData("misread")]
    [InlineData("two references")]
    public void Errors_are_the_scatter_about_the_exact_value(string kind)
    {
        Reconstruction Run(int seed) => kind switch
        {
            "slow chain" => Paper.Reconstruct(Paper.SlowChain(Shots, seed)),
            "sorted" => Paper.Reconstruct(Sorted(Paper.Independent(Shots, seed))),
            "misread" => Paper.Reconstruct(Paper.Misread(Shots, seed, 0.02, 0.01), Paper.Detector(0.02, 0.01)),
            "two references" => Paper.Reconstruct([new(Paper.Independent(Shots, seed), Paper.W0), new(Other.Independent(Shots, ~seed), Other.W0)]),
            _ => Paper.Reconstruct(Paper.Independent(Shots, seed)),
        };
        var (w, corners) = (Trials.PaperRay[4], Trials.PaperTriangle);
        Estimate[] Measure(Reconstruction result)
        {
            var (point, loop) = (result.At([w], fisher: true)[0], result.Around(corners));
            return [point.G, point.Fisher.ShouldNotBeNull()[1], loop.Phase, loop.Edges[2].Distance, result.Spectrum().ShouldNotBeNull().Eigenvalues[1]];
        }

        // The second eigenvalue of H is a₁/a₀ in Z = Σ a_k |w|^2k.
        double[] exact = [Paper.Metric(w), Paper.FisherXy(w), Paper.Phase(corners), Paper.Distance(corners[2], corners[0]), 0.51095655];
        var results = Enumerable.Range(0, Ensembles).Select(Run).Select(Measure).ToArray();
        foreach (var (k, value) in exact.Index())
        {
            Math.Sqrt(results.Average(r => Math.Pow((r[k].Value - value) / r[k].Error, 2))).ShouldBeCloseTo(1, Tolerance.Sigmas(3.5, 1 / Math.Sqrt(2 * Ensembles)));
        }
    }

    [Fact]
    public void Chains_saved_in_turns_have_the_error_of_the_same_chains_end_to_end()
    {
        var chains = Enumerable.Range(0, 100).Select(seed => Paper.SlowChain(40, seed)).ToArray();
        Reconstruction Saved(Func<int, int[]> row) => Paper.Reconstruct(ShotSet.From(8, [.. Enumerable.Range(0, Shots).Select(row)]));
        var (inTurns, endToEnd) = (Saved(k => chains[k % 100].Occupied(k / 100)), Saved(k => chains[k / 40].Occupied(k % 40)));
        (inTurns.Estimators[0].Blocks.InterleavedChains, endToEnd.Estimators[0].Blocks.InterleavedChains).ShouldBe((100, 1));
        inTurns.At([0])[0].G.Error.ShouldBeCloseTo(endToEnd.At([0])[0].G.Error, Tolerance.Rounding);
    }

    [Fact]
    public void The_papers_ray_and_triangle_are_reliable()
    {
        var results = Enumerable.Range(0, 60).Select(seed => Paper.Reconstruct(Paper.Independent(Shots, seed))).ToArray();
        results.Count(r => r.At(Trials.PaperRay).All(point => point.IsReliable)).ShouldBeGreaterThanOrEqualTo(57);
        results.Count(r => r.Around(Trials.PaperTriangle).IsReliable).ShouldBeGreaterThanOrEqualTo(56);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(30)]
    public void A_handful_of_shots_is_never_reliable(int shots)
    {
        var result = Paper.Reconstruct(Paper.Independent(shots, 1));
        result.At(Trials.PaperRay).ShouldAllBe(point => !point.IsReliable);
        result.Around(Trials.PaperTriangle).IsReliable.ShouldBeFalse();
        result.At(Trials.PaperRay).ShouldAllBe(point => !point.Doubts.HasFlag(Doubts.Correlated));
    }

    [Fact]
    public void A_drift_through_the_run_is_not_reliable()
    {
        var (early, late) = (Paper.Independent(Shots, 1), Other.Independent(Shots, 2));
        var joined = ShotSet.From(8, [.. Enumerable.Range(0, 2 * Shots).Select(row => (row < Shots ? early : late).Occupied(row % Shots))]);
        Paper.Reconstruct(joined).At([Paper.W0])[0].Doubts.HasFlag(Doubts.Correlated).ShouldBeTrue();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e6)]
    public void Counts_of_many_patterns_have_the_error_of_a_sample_variance(double repeats)
    {
        var (system, w0) = (new NcsSystem(Lattice.Square(4, 4), 5), new Complex(0.1, 0.2));
        var tally = ShotOrder.Tally(new Trials(system, w0).Independent(20_000, 1), int.MaxValue).ShouldNotBeNull();
        int[] rows = [.. Enumerable.Range(0, tally.Rows)];
        rows.Length.ShouldBeGreaterThan(ShotBlocks.UsualCount);
        var point = new Reconstruction(new(system.Lattice, 5, 1), [new(tally.Take(rows, [.. rows.Select(row => repeats * tally.Count(row))]), w0)]).At([w0])[0];

        var x = Array.ConvertAll(rows, row => tally.Occupied(row).Aggregate(Complex.Zero, (sum, j) => sum + (1 / (w0 - system.Lattice.Points[j]))));
        var mean = rows.Aggregate(Complex.Zero, (sum, row) => sum + (tally.Count(row) * x[row])) / tally.Total;
        double Moment(int power) => rows.Sum(row => tally.Count(row) * Math.Pow((x[row] - mean).Magnitude, power)) / tally.Total;
        var error = Math.Sqrt((Moment(4) - (Moment(2) * Moment(2))) / (repeats * tally.Total));
        point.G.Value.ShouldBeCloseTo(Moment(2), Tolerance.Metric);
        point.G.Error.ShouldBeCloseTo(error, Tolerance.Sigmas(4, error / Math.Sqrt(2 * ShotBlocks.UsualCount)));
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.9)]
    public void Pareto_k_is_the_index_of_a_power_law(double k)
    {
        var random = new SeededRandom(1);
        var tail = ParetoTail.Of([.. Enumerable.Range(0, 400_000).Select(_ => Math.Pow(1 - random.Uniform(), -k))]);
        tail.Shape.ShouldBeCloseTo(k, Tolerance.Sigmas(3, (1 + k) / Math.Sqrt(3 * Math.Sqrt(400_000))));
        tail.IsHeavy.ShouldBe(k > 0.7);
        ParetoTail.Of([.. Enumerable.Range(0, 4000).Select(_ => Math.Pow(10, random.Below(40) / 10))]).Shape.ShouldBe(double.NaN);
    }

    [Fact]
    public void The_two_reference_test_passes_sound_pairs_and_catches_a_misplaced_reference()
    {
        Reconstruction Pair(int seed, Complex stated) => Paper.Reconstruct([new(Paper.Independent(Shots, seed), Paper.W0), new(Other.Independent(Shots, ~seed), stated)]);
        var sound = Enumerable.Range(0, Ensembles).Select(seed => Pair(seed, Other.W0).Pairs[0].PValue).Where(double.IsFinite).ToArray();
        sound.Length.ShouldBeGreaterThan(Ensembles * 9 / 10);
        sound.Average().ShouldBeCloseTo(0.5, Tolerance.Sigmas(3.5, 1 / Math.Sqrt(12 * sound.Length)));
        var misplaced = Pair(0, Other.W0 + 0.3);
        misplaced.Pairs[0].PValue.ShouldBeLessThan(1e-6);
        misplaced.At([0])[0].Doubts.ShouldBe(Doubts.Inconsistent);
    }

    [Fact]
    public void A_second_reference_covers_what_the_first_cannot()
    {
        var blind = new Trials(NcsSystem.Benchmark, new(1.01, 1));
        var result = Paper.Reconstruct([new(blind.Independent(Shots, 1), blind.W0), new(Paper.Independent(Shots, 2), Paper.W0)]);
        var point = result.At([blind.W0])[0];
        point.IsReliable.ShouldBeTrue();
        point.G.Value.ShouldBeCloseTo(Paper.Metric(blind.W0), Tolerance.Sigmas(4, point.G.Error));
        result.Pairs[0].PValue.ShouldBe(double.NaN);
    }

    private static ShotSet Sorted(ShotSet shots) => shots.Take([.. Enumerable.Range(0, shots.Rows).OrderBy(row => shots[row][0])]);
}
