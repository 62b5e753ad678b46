using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>Ensembles that give a confident wrong value, because what matters at the target was never drawn.</summary>
public sealed class UnseenShots
{
    private const int Shots = 4000;

    private static readonly Trials Paper = new(NcsSystem.Benchmark, Trials.PaperReference);

    [Fact]
    public void A_site_that_was_never_occupied_makes_a_confident_wrong_value_unreliable()
    {
        var trials = new Trials(NcsSystem.Benchmark, new(1.01, 1));
        var wrong = Enumerable.Range(0, 30).Select(seed => trials.Reconstruct(trials.Independent(Shots, seed)).At([trials.W0])[0]).Where(point => Math.Abs(point.G.Value - 0.609) > 4 * point.G.Error).ToArray();
        wrong.Length.ShouldBeGreaterThan(15);
        wrong.ShouldAllBe(point => point.Doubts.HasFlag(Doubts.RareSites) && point.G.RareSiteBound > 0.609 - point.G.Value);
    }

    [Fact]
    public void A_site_that_was_never_empty_is_undefined_on_it_and_unreliable_beside_it()
    {
        var shots = Paper.Independent(Shots, 1);
        var points = Paper.Reconstruct(shots.Take([.. Enumerable.Range(0, Shots).Where(row => shots.IsOccupied(row, 0))])).At([new(-1, -1), new(-1.01, -1)]);
        points[0].Doubts.ShouldBe(Doubts.Undefined);
        points[1].Doubts.HasFlag(Doubts.RareSites).ShouldBeTrue();
    }

    [Fact]
    public void A_close_pair_of_sites_that_was_never_empty_makes_a_confident_wrong_value_unreliable()
    {
        var close = new Rational(1, 1_000_000_000);
        var trials = new Trials(new(new Lattice([0, close, 1, 1 + (close * Exact.I), 5 + (5 * Exact.I), Exact.I]), 3, q: 1), new(0.2, 0.3));
        var points = trials.Reconstruct(trials.Independent(Shots, 1)).At([new(5e-10, 1e-9), trials.W0]);
        Math.Abs(points[0].G.Value - trials.Metric(points[0].W)).ShouldBeGreaterThan(100 * points[0].G.Error);
        (points[0].Doubts, points[1].Doubts).ShouldBe((Doubts.RareSites, Doubts.None));
    }

    [Fact]
    public void A_crystal_that_never_showed_a_defect_has_no_reliable_metric_at_its_centre()
    {
        var trials = new Trials(new(Lattice.Ring(8), 4, q: 30), 0);
        var point = trials.Reconstruct(trials.Independent(Shots, 1)).At([0])[0];
        point.Doubts.HasFlag(Doubts.RareSites).ShouldBeTrue();
        trials.Metric(0).ShouldBeInRange(point.G.Value + (100 * point.G.Error), point.G.RareSiteBound);
    }

    [Fact]
    public void False_counts_that_were_never_seen_together_do_not_leave_a_wrong_value_reliable()
    {
        var trials = new Trials(new(Lattice.Ring(14), 3, p: 2, q: 3), new(-0.93, 0.66));
        Complex[] targets = [new(-1.32, 0.41), new(-2.23, 1.61)];
        var exact = Array.ConvertAll(targets, trials.Metric);
        var wrong = Enumerable.Range(3, 9)
            .SelectMany(seed => trials.Reconstruct(trials.Misread(20_000, seed, 0.02, 0.005), trials.Detector(0.02, 0.005)).At(targets).Where((point, t) => Math.Abs(point.G.Value - exact[t]) > 4 * point.G.Error)).ToArray();
        wrong.ShouldContain(point => point.G.Value > 0);
        wrong.ShouldContain(point => point.G.Value < 0);
        wrong.ShouldAllBe(point => point.Doubts.HasFlag(point.G.Value > 0 ? Doubts.RareSites : Doubts.Negative));
    }

    [Fact]
    public void Clusters_nest_and_a_regular_lattice_has_none()
    {
        SiteClusters.Of([0, 30, 1, 4, 40, 50, 31]).Select(group => string.Join(' ', group.Order())).ShouldBe(["0 2", "1 6", "0 2 3", "1 4 5 6"], ignoreOrder: true);
        SiteClusters.Of(Lattice.Kagome(3, 3).Points).ShouldBeEmpty();
    }
}
