using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;
using static Quasihole.Properties.Explicit;

namespace Quasihole.Properties;

/// <summary>The laws that hold for every known factor, holomorphic or not. Derive a class from this one to run them on yours.</summary>
public abstract partial class FactorLaws(IFactorKind kind)
{
    [LatticeProperty(maxSites: 12)]
    public void Kernel_from_one_reference_law_is_the_inner_product_of_the_states(ExactCase drawn)
    {
        var c = On(drawn);
        c.Family.Reference(c.W0).Kernel(c.W, c.V).ShouldBe(Inner(c.State(c.W), c.State(c.V)) / Norm(c.State(c.W0)));
    }

    [LatticeProperty]
    public void Family_gives_the_states_their_inner_products_and_their_law(ExactCase drawn)
    {
        var c = On(drawn);
        var state = c.State(c.W);
        c.Family.State(c.W).ShouldBe(state);
        c.Family.Norm(c.W).ShouldBe(Norm(state));
        c.Family.Kernel(c.W, c.V).ShouldBe(Inner(state, c.State(c.V)));
        c.Family.Law(c.W).ShouldBe(Probabilities(state));
    }

    [LatticeProperty]
    public void Reweighting_the_reference_law_gives_the_law_at_the_target(ExactCase drawn)
    {
        var c = On(drawn);
        c.Family.Reference(c.W0).Law(c.W).ShouldBe(Probabilities(c.State(c.W)));
    }

    [LatticeProperty]
    public void Factors_that_do_not_move_are_absorbed_by_the_reference_law(ExactCase drawn)
    {
        var c = On(drawn);
        var imperfection = c.NewRandom().Vector(c.Basis.Length);
        Exact[] Altered(Exact w) => [.. c.State(w).Zip(imperfection, (amplitude, factor) => amplitude * factor)];
        var measured = new Ensemble<Exact>(c.Sites, c.Family.Factor, c.W0, patterns: [.. c.Basis.Zip(Probabilities(Altered(c.W0)))]);
        measured.Kernel(c.W, c.V).ShouldBe(Inner(Altered(c.W), Altered(c.V)) / Norm(Altered(c.W0)));
    }

    [LatticeProperty]
    public void Phases_that_do_not_move_cancel(ExactCase drawn)
    {
        var (c, random) = (On(drawn), drawn.NewRandom());
        var rephased = new Family<Exact>(c.Sites, c.Particles, c.Amplitudes.Select(a => a * random.Phase()), c.Family.Factor);
        rephased.Reference(c.W0).Kernel(c.W, c.V).ShouldBe(Inner(c.State(c.W), c.State(c.V)) / Norm(c.State(c.W0)));
    }

    [LatticeProperty]
    public void Two_references_agree_once_normalised(ExactCase drawn)
    {
        var c = On(drawn);
        var (first, second) = (c.Family.Reference(c.W0), c.Family.Reference(c.OffSite));
        (first.Kernel(c.V, c.U) * Norm(c.State(c.W0))).ShouldBe(second.Kernel(c.V, c.U) * Norm(c.State(c.OffSite)));
        var undisturbed = Bargmann(c.State(c.W), c.State(c.V), c.State(c.U));
        first.Bargmann([c.W, c.V, c.U]).ShouldBe(undisturbed);
        second.Bargmann([c.W, c.V, c.U]).ShouldBe(undisturbed);
    }

    [LatticeProperty]
    public void Kernel_error_is_within_the_stability_bound(ExactCase drawn)
    {
        var (c, random) = (On(drawn), drawn.NewRandom());
        Exact[] a = c.State(c.W), b = c.State(c.V);
        Exact[] Departure(Exact[] state) => [.. state.Select(_ => random.Pick(state) * random.Point() * random.PowerOfTen(-3, 0))];
        Exact[] da = Departure(a), db = Departure(b);
        var z0 = Norm(c.State(c.W0));
        var error = (Inner(Plus(a, da), Plus(b, db)) / z0) - c.Family.Reference(c.W0).Kernel(c.W, c.V);

        // Both sides in units of A_w A_v/Z(w₀), so that only numbers of moderate size are rounded.
        double Relative(Exact[] departure, Exact[] state) => Math.Sqrt((Norm(departure) / Norm(state)).Real.ToDouble());
        var (x, y) = (Relative(da, a), Relative(db, b));
        Math.Sqrt((error.Abs2() * z0 * z0 / (Norm(a) * Norm(b))).Real.ToDouble()).ShouldBeAtMost(x + y + (x * y), Tolerance.Rounding);
    }

    [LatticeProperty]
    public void Relative_stability_bound_holds_exactly_and_is_attained(ExactCase drawn)
    {
        var (c, random) = (On(drawn), drawn.NewRandom());
        Exact[] a = c.State(c.W), b = c.State(c.V);
        Exact x = random.Fraction().Abs(), y = random.Fraction().Abs(), z0 = Norm(c.State(c.W0)), share = x + y + (x * y);
        var reference = c.Family.Reference(c.W0);

        // New phases keep the norm, so these departures have the relative sizes x and y exactly.
        Exact[] Perturbed(Exact[] state, Exact size) => [.. state.Select(amplitude => amplitude * (1 + (size * random.Phase())))];
        var error = (Inner(Perturbed(a, x), Perturbed(b, y)) / z0) - reference.Kernel(c.W, c.V);
        error.Abs2().ShouldBeAtMost(Norm(a) * Norm(b) * (share / z0).Abs2());

        Exact[] Stretched(Exact size) => [.. a.Select(amplitude => amplitude * (1 + size))];
        ((Inner(Stretched(x), Stretched(y)) / z0) - reference.Kernel(c.W, c.W)).ShouldBe(Norm(a) * share / z0);
    }

    /// <summary>The drawn case with this class's factor in the place of Laughlin's.</summary>
    protected ExactCase On(ExactCase drawn) => drawn.With(kind);

    private static Exact[] Plus(Exact[] a, Exact[] b) => [.. a.Zip(b, (x, y) => x + y)];
}
