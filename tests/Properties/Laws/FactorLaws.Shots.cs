using Quasihole.Algebra;
using Quasihole.Model;
using static Quasihole.Properties.Explicit;

namespace Quasihole.Properties;

// The estimators on a finite list of shots.
public abstract partial class FactorLaws
{
    [LatticeProperty(maxSites: 12)]
    public void Finite_shot_kernel_is_positive_semidefinite(ExactCase drawn)
    {
        var c = On(drawn);
        Exact[] targets = [c.W, c.V, c.W, c.U];
        foreach (var shots in new[] { c.Shots[..1], c.Shots })
        {
            var gram = c.EnsembleOf(shots).Gram(targets);
            Ldl.IsPositiveSemidefinite(gram).ShouldBeTrue();

            // Rows and columns are scaled alike, which keeps the signs of the eigenvalues and lets doubles hold them.
            var scale = targets.Select((_, a) => gram[a, a].IsZero ? 1 : WideComplex.From(gram[a, a]).Sqrt()).ToArray();
            var rounded = SpectralTriple.Rounded(new(4, 4, (a, b) => Exact.FromComplex((WideComplex.From(gram[a, b]) / scale[a] / scale[b]).ToComplex())));
            (-SpectralTriple.Eigenvalues(rounded)[0]).ShouldBeAtMost(0, Tolerance.Rounding.OfScale(1));
        }
    }

    [LatticeProperty]
    public void Finite_shot_kernel_is_the_mean_of_the_products_of_ratios(ExactCase drawn)
    {
        var c = On(drawn);
        Exact[] targets = [c.W, c.V, c.U];
        var ratios = targets.Select(w => Ratios(c, w)).ToArray();
        c.EnsembleOf(c.Shots).Gram(targets).ShouldEqual(new(3, 3, (a, b) => Inner(ratios[a], ratios[b]) / c.Shots.Length));
    }

    [LatticeProperty(maxSites: 4, cases: 25)]
    public void Kernel_estimator_is_unbiased_over_every_possible_ensemble(ExactCase drawn)
    {
        var c = On(drawn);
        var (w, v) = (c.W, c.V);
        var expected = Inner(c.State(w), c.State(v)) / Norm(c.State(c.W0));
        foreach (var shots in new[] { 1, c.Basis.Length <= 3 ? 3 : 2 })
        {
            MeanOverEnsembles(c, shots, ensemble => ensemble.Kernel(w, v)).ShouldBe(expected);
        }
    }

    [LatticeProperty]
    public void Effective_shots_are_the_squared_sum_of_the_weights_over_their_sum_of_squares(ExactCase drawn)
    {
        var c = On(drawn);
        var weights = Ratios(c, c.OffSite).Select(r => r.Abs2()).ToArray();
        var effective = c.Shots.Length * c.EnsembleOf(c.Shots).EffectiveFraction(c.OffSite);
        effective.ShouldBe(weights.Total().Pow(2) / Norm(weights));
        Exact.One.ShouldBeAtMost(effective);
        effective.ShouldBeAtMost(c.Shots.Length);
    }

    [LatticeProperty]
    public void Effective_fraction_of_the_exact_law_is_exp_of_minus_the_Renyi_divergence(ExactCase drawn)
    {
        var c = On(drawn);
        var moment = Probabilities(c.State(c.W)).Zip(Probabilities(c.State(c.W0)), (p, p0) => p * p / p0).Total();
        c.Family.Reference(c.W0).EffectiveFraction(c.W).ShouldBe(1 / moment);
        c.Balls.Renyi2(ExactCase.ToBall(c.W), ExactCase.ToBall(c.W0)).Exp().ShouldEnclose(moment);
    }

    [LatticeProperty]
    public void Reweighted_metric_is_not_negative_and_is_exact_on_the_exact_law(ExactCase drawn)
    {
        var c = On(drawn);
        Exact.Zero.ShouldBeAtMost(c.EnsembleOf(c.Shots).Metric(c.OffSite));
        c.Family.Reference(c.W0).Tensor(c.W).ShouldBe(Tensor(c.MovingState(c.W)));
    }

    /// <summary>The exact expectation of an estimator: a sum over all lists of <paramref name="shots"/> configurations.</summary>
    private protected static Exact MeanOverEnsembles(ExactCase c, int shots, Func<Ensemble<Exact>, Exact> estimator)
    {
        var (law, w0) = (Probabilities(c.State(c.W0)), c.W0);
        IEnumerable<int[]> lists = [[]];
        for (var s = 0; s < shots; s++)
        {
            lists = lists.SelectMany(list => Enumerable.Range(0, law.Length).Select(n => list.Append(n).ToArray()));
        }

        return lists.Select(list => list.Select(n => law[n]).Product() * estimator(new(c.Sites, c.Family.Factor, w0, Array.ConvertAll(list, n => c.Basis[n])))).Total();
    }

    /// <summary>r = f(w)/f(w₀) for each shot.</summary>
    private protected static Exact[] Ratios(ExactCase c, Exact w)
    {
        var w0 = c.W0;
        return [.. c.Shots.Select(shot => c.Factor(shot, w) / c.Factor(shot, w0))];
    }
}
