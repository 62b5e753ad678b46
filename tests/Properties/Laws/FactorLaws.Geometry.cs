using Quasihole.Algebra;
using Quasihole.Model;
using static Quasihole.Properties.Explicit;

namespace Quasihole.Properties;

// Overlaps, phases and the local geometry, against explicit states and their automatic derivatives.
public abstract partial class FactorLaws
{
    [LatticeProperty]
    public void Overlap_and_trace_distance_are_those_of_the_normalised_states(ExactCase drawn)
    {
        var c = On(drawn);
        Exact[] a = c.State(c.W), b = c.State(c.V);
        var (balls, w, v) = (c.Balls, ExactCase.ToBall(c.W), ExactCase.ToBall(c.V));
        c.Family.Reference(c.W0).Infidelity(c.W, c.V).ShouldBe(1 - Fidelity(a, b));
        balls.TraceDistance(w, v).Pow(2).ShouldEnclose(1 - Fidelity(a, b));
        (balls.Overlap(w, v) * ExactCase.ToBall(Norm(b) / Norm(a)).Sqrt()).ShouldEnclose(Inner(a, b) / Norm(a));
    }

    [LatticeProperty]
    public void Bargmann_product_is_gauge_invariant_and_reversal_conjugates_it(ExactCase drawn)
    {
        var (c, random) = (On(drawn), drawn.NewRandom());
        Exact[] loop = [.. new[] { c.W, c.V, c.U, c.W0 }.Take(random.Between(3, 4))];
        var regauged = Bargmann([.. loop.Zip(random.Vector(loop.Length), (w, gauge) => c.State(w).Select(amplitude => gauge * amplitude).ToArray())]);
        c.Family.Bargmann(loop).ShouldBe(regauged);
        c.Family.Bargmann([.. Enumerable.Reverse(loop)]).ShouldBe(regauged.Conjugate());
    }

    [LatticeProperty(maxSites: 8)]
    public void Geometric_tensor_is_that_of_the_differentiated_normalised_state(ExactCase drawn)
    {
        var c = On(drawn);
        var expected = Tensor(c.MovingState(c.W));
        c.Family.Tensor(c.W).ShouldBe(expected);
        (2 * c.Family.Metric(c.W)).ShouldBe(expected.Xx + expected.Yy);
    }

    [LatticeProperty(maxSites: 5, cases: 25)]
    public void Curvature_is_the_curl_of_the_Berry_connection(ExactCase drawn)
    {
        // A_a = i⟨ψ|∂_a ψ⟩ = −Im⟨Φ|∂_a Φ⟩/Z, as the derivative of the norm only adds a real part to the bracket.
        var c = On(drawn);
        var state = c.CurvingState(c.W);
        var value = Array.ConvertAll(state, a => a.Value);
        Dual<Exact> Connection(Converter<Dual<Dual<Exact>>, Dual<Exact>> derivative) => -Inner(value, Array.ConvertAll(state, derivative)).Im() / Norm(value);
        c.Family.Tensor(c.W).Curvature.ShouldBe(Connection(a => a.Dy).Dx - Connection(a => a.Dx).Dy);
    }

    [LatticeProperty(maxSites: 4, cases: 25)]
    public void Line_element_of_the_Connes_distance_is_the_quantum_Fisher_form(ExactCase drawn)
    {
        var c = On(drawn);
        Dual<Dual<Exact>>[] here = [.. c.State(c.W).Select(SecondOrder.Constant)], nearby = c.CurvingState(c.W);
        var squaredTraceDistance = 1 - (Inner(here, nearby).Abs2() / (Norm(here) * Norm(nearby)));
        var fisher = c.Family.Tensor(c.W).QuantumFisher;

        // Λ² d² = 4T².
        (4 * squaredTraceDistance).ShouldExpandAs(0, fisher.Xx, fisher.Xy, fisher.Yy);
    }

    [LatticeProperty]
    public void Occupation_Fisher_matrix_is_that_of_the_differentiated_law(ExactCase drawn)
    {
        var c = On(drawn);
        c.Family.OccupationFisher(c.OffSite).ShouldBe(Fisher(Probabilities(c.MovingState(c.OffSite))));
    }

    [LatticeProperty(maxSites: 4, cases: 25)]
    public void Renyi_divergence_is_locally_the_Fisher_form(ExactCase drawn)
    {
        // The moment is 1 + O(|dw|²), so its logarithm D₂ has the same quadratic term.
        var c = On(drawn);
        var fisher = Fisher(Probabilities(c.MovingState(c.OffSite)));
        c.In(SecondOrder.Constant).RenyiMoment(SecondOrder.Variable(c.OffSite), SecondOrder.Constant(c.OffSite)).ShouldExpandAs(1, fisher.Xx, fisher.Xy, fisher.Yy);
    }
}
