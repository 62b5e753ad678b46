using Quasihole.Algebra;
using static Quasihole.Properties.Explicit;

namespace Quasihole.Properties;

// What one measurement can learn of the position.
public abstract partial class HolomorphicFactorLaws
{
    [LatticeProperty(maxSites: 12)]
    public void Fisher_trace_is_four_times_the_metric(ExactCase drawn)
    {
        var c = On(drawn);
        Fisher(Probabilities(c.MovingState(c.OffSite))).Trace.ShouldBe(4 * c.Family.Metric(c.OffSite));
    }

    [LatticeProperty]
    public void Fisher_entries_and_eigenvalues_follow_from_G_and_B(ExactCase drawn)
    {
        var c = On(drawn);
        var (g, b) = (c.Family.Metric(c.OffSite), c.Family.Anisotropy(c.OffSite));
        var fisher = Fisher(Probabilities(c.MovingState(c.OffSite)));
        b.ShouldBe(MomentsOfX(c).B);
        fisher.ShouldBe(new(2 * (g + b.Real), -2 * b.Imaginary, 2 * (g - b.Real)));

        // The eigenvalues are 2(G ± |B|) exactly when these are their sum and their product.
        (fisher.Trace, fisher.Determinant).ShouldBe((4 * g, 4 * ((g * g) - b.Abs2())));
        b.Abs2().ShouldBeAtMost(g * g);
    }

    [LatticeProperty(maxSites: 5, cases: 25)]
    public void No_POVM_exceeds_the_Gill_Massar_bound(ExactCase drawn)
    {
        var c = On(drawn);
        var state = c.MovingState(c.W);
        var probabilities = new Povm(state.Length, c.NewRandom(), rankOne: false).Probabilities(state, Norm(state));
        probabilities.Total().ShouldBe(Dual<Exact>.One);
        Fisher(probabilities).Trace.ShouldBeAtMost(4 * c.Family.Metric(c.W));
    }

    [LatticeProperty(maxSites: 5, cases: 25)]
    public void Every_rank_one_POVM_without_an_impossible_outcome_attains_the_bound(ExactCase drawn)
    {
        var (c, random) = (On(drawn), drawn.NewRandom());
        var state = c.MovingState(c.W);
        var probabilities = Enumerable.Range(0, 100)
            .Select(_ => new Povm(state.Length, random, rankOne: true).Probabilities(state, Norm(state)))
            .First(outcomes => outcomes.All(p => !p.Value.IsZero));
        Fisher(probabilities).Trace.ShouldBe(4 * c.Family.Metric(c.W));
    }

    [LatticeProperty(maxSites: 4, cases: 25)]
    public void Compression_to_the_state_and_one_tangent_changes_no_probability_and_no_slope(ExactCase drawn)
    {
        // ⟨ψ|PMP|ψ⟩, where P projects on the span of ψ and D_x ψ, held fixed while the position moves.
        var c = On(drawn);
        var state = c.MovingState(c.W);
        Dual<Exact>[] Component(Dual<Exact>[] vector, Dual<Exact>[] axis)
        {
            var along = Norm(axis).IsZero ? 0 : Inner(axis, vector) / Norm(axis);
            return [.. axis.Select(a => along * a)];
        }

        Dual<Exact>[] psi = [.. state.Select(a => Dual<Exact>.Constant(a.Value))], slope = [.. state.Select(a => Dual<Exact>.Constant(a.Dx))];
        Dual<Exact>[] tangent = [.. slope.Zip(Component(slope, psi), (a, b) => a - b)];
        Dual<Exact>[] compressed = [.. Component(state, psi).Zip(Component(state, tangent), (a, b) => a + b)];
        var povm = new Povm(state.Length, c.NewRandom(), rankOne: false);
        povm.Probabilities(compressed, Norm(state)).ShouldBe(povm.Probabilities(state, Norm(state)));
        (Norm(tangent) / Norm(psi)).Value.ShouldBe(c.Family.Metric(c.W));
    }

    [LatticeProperty(maxSites: 3, cases: 25)]
    public void Separable_measurements_of_two_copies_keep_to_the_bound_for_each_copy(ExactCase drawn)
    {
        // On the explicit product state, the outcome on the first copy chooses the POVM for the second.
        var (c, random) = (On(drawn), drawn.NewRandom());
        var state = c.MovingState(c.W);
        var pair = Array.ConvertAll(state, second => Array.ConvertAll(state, first => first * second));
        var afterFirst = Array.ConvertAll(pair, new Povm(state.Length, random, rankOne: true).Amplitudes);
        var norm = pair.Select(Norm).Total();
        Dual<Exact>[] joint =
        [
            .. Enumerable.Range(0, afterFirst[0].Length).SelectMany(outcome =>
                new Povm(state.Length, random, random.Chance(0.5)).Probabilities(Array.ConvertAll(afterFirst, column => column[outcome]), norm)),
        ];
        joint.Total().ShouldBe(Dual<Exact>.One);
        (Fisher(joint).Trace / 2).ShouldBeAtMost(4 * c.Family.Metric(c.W));
    }
}
