using Quasihole.Algebra;
using static Quasihole.Properties.Explicit;

namespace Quasihole.Properties;

/// <summary>The laws of <see cref="FactorLaws"/>, and those that need ∂̄f = 0. Derive a class from this one to run them on your factor.</summary>
public abstract partial class HolomorphicFactorLaws(IFactorKind kind) : FactorLaws(kind)
{
    [LatticeProperty]
    public void Metric_is_the_mixed_derivative_of_log_Z(ExactCase drawn)
    {
        var c = On(drawn);
        var z = Norm(c.CurvingState(c.W));
        c.Family.Metric(c.W).ShouldBe((z.Dbar / z.Value).D);
    }

    [LatticeProperty]
    public void Tensor_curvature_and_quantum_Fisher_matrix_are_fixed_by_the_variance_of_X(ExactCase drawn)
    {
        var c = On(drawn);
        var (g, _) = MomentsOfX(c);
        var tensor = Tensor(c.MovingState(c.OffSite));
        tensor.ShouldBe(new(g, Exact.I * g, g));
        tensor.Curvature.ShouldBe(-2 * g);
        tensor.QuantumFisher.ShouldBe(new(4 * g, 0, 4 * g));
        c.Family.Metric(c.OffSite).ShouldBe(g);
    }

    [LatticeProperty]
    public void Reweighted_metric_is_the_weighted_variance_of_X_over_the_shots(ExactCase drawn)
    {
        var c = On(drawn);
        var w = c.OffSite;
        Exact[] weights = Probabilities(Ratios(c, w)), x = [.. c.Shots.Select(shot => c.X(shot, w))];
        c.EnsembleOf(c.Shots).Metric(w).ShouldBe(Mean(weights, x.Select(value => value.Abs2())) - Mean(weights, x).Abs2());
    }

    [LatticeProperty(maxSites: 4, cases: 25)]
    public void Direct_variance_estimator_is_unbiased_over_every_possible_ensemble(ExactCase drawn)
    {
        var c = On(drawn);
        var shots = c.Basis.Length <= 3 ? c.NewRandom().Between(2, 3) : 2;
        MeanOverEnsembles(c, shots, ensemble => ensemble.DirectMetric()).ShouldBe(Tensor(c.MovingState(c.W0)).Xx);
    }

    /// <summary>G = ⟨|X|²⟩ − |⟨X⟩|² and B = ⟨X²⟩ − ⟨X⟩² at the target off the sites.</summary>
    private static (Exact G, Exact B) MomentsOfX(ExactCase c)
    {
        var w = c.OffSite;
        Exact[] law = Probabilities(c.State(w)), x = [.. c.Basis.Select(n => c.X(n, w))];
        var mean = Mean(law, x);
        return (Mean(law, x.Select(value => value.Abs2())) - mean.Abs2(), Mean(law, x.Select(value => value * value)) - (mean * mean));
    }
}
