using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;
using static Quasihole.Properties.Explicit;

namespace Quasihole.Properties;

/// <summary>The edges of the paper's statements: docs/footnotes.md has a line for each.</summary>
public sealed class Footnotes
{
    private static readonly Tolerance Quadrature = new("quadrature", 1e-6);

    [Theory]
    [InlineData(2.0, 0.6)]
    [InlineData(1.0, 1.2)]
    [InlineData(8.0, 0.15)]
    public void Connes_distance_is_the_trace_distance_only_at_Lambda_equal_to_two(double lambda, double distance)
    {
        // The states are (0, −1) and (−3, −4)/5, with the overlap 4/5.
        var family = new Family<ComplexDouble>([0, 1], 1, [1, 1], new LaughlinFactor<ComplexDouble>(1));
        family.TraceDistance(0, -3).Real.ShouldBeCloseTo(0.6, Tolerance.Rounding);
        family.ConnesDistance(0, -3, lambda).Real.ShouldBeCloseTo(distance, Tolerance.Rounding);
    }

    [LatticeProperty(maxSites: 2)]
    public void States_on_the_two_sites_of_a_pair_are_orthogonal_so_two_over_Lambda_is_reached(ExactCase c)
    {
        Inner(c.State(c.Sites[0]), c.State(c.Sites[1])).ShouldBe(0);
        c.Balls.ConnesDistance(ExactCase.ToBall(c.Sites[0]), ExactCase.ToBall(c.Sites[1]), ExactCase.ToBall(c.Lambda)).ShouldEnclose(2 / c.Lambda);
    }

    [Fact]
    public void Choice_of_surface_is_immaterial_modulo_two_pi_and_choice_of_loop_is_not()
    {
        var (family, centre) = (new NcsSystem(Lattice.Square(2, 2), 2).ToFamily(), new Complex(0.2, 0.1));
        var (phase, polygon) = (family.BargmannPhase(Flux.Polygon(centre, 1, 512)).Real, new Tolerance("a polygon of 512 corners", 0, 1e-3));
        var (inside, outside) = (2 * Flux.Inside(family, centre, 1, order: 24), -2 * Flux.Outside(family, centre, 1, order: 24));
        Math.IEEERemainder(inside, Math.Tau).ShouldBeCloseTo(phase, polygon);
        Math.IEEERemainder(outside, Math.Tau).ShouldBeCloseTo(phase, polygon);
        (inside - outside).ShouldBeGreaterThan(Math.Tau);
        Math.Abs(Math.IEEERemainder(family.BargmannPhase(Flux.Polygon(centre, 0.5, 64)).Real - phase, Math.Tau)).ShouldBeGreaterThan(0.1);
    }

    [Theory]
    [InlineData(3, 1, 1)]
    [InlineData(4, 2, 1)]
    [InlineData(4, 1, 3)]
    [InlineData(5, 2, 2)]
    public void Integral_of_G_over_the_plane_is_pi_p_Np(int sites, int particles, int p) =>
        WholePlane(new NcsSystem(Lattice.Ring(sites), particles, p).ToFamily()).ShouldBeCloseTo(Math.PI * p * particles, Quadrature);

    [Fact]
    public void A_common_zero_of_the_states_takes_pi_p_from_the_integral() =>
        WholePlane(new([0, 1, -1], 2, [1, 1, 0], new LaughlinFactor<ComplexDouble>(1))).ShouldBeCloseTo(Math.PI, Quadrature);

    [LatticeProperty]
    public void On_a_site_the_variance_of_X_is_undefined_while_the_metric_is_not(ExactCase c)
    {
        var site = c.Sites[c.Shots[0][0]];
        Should.Throw<DivideByZeroException>(() => c.X(c.Shots[0], site));
        Should.Throw<InputException>(() => c.Family.Anisotropy(site));
        Should.Throw<InputException>(() => c.Family.OccupationFisher(site));
        c.Family.Metric(site).ShouldBe(Tensor(c.MovingState(site)).Xx);
    }

    [LatticeProperty]
    public void Effective_shots_are_undefined_on_a_site_that_every_shot_occupies(ExactCase c)
    {
        var j = c.Shots[0][0];
        var ensemble = c.EnsembleOf([.. c.Shots.Where(shot => shot.Contains(j))]);
        ensemble.Kernel(c.Sites[j], c.Sites[j]).ShouldBe(0);
        Should.Throw<InputException>(() => ensemble.EffectiveFraction(c.Sites[j]));
    }

    [LatticeProperty]
    public void Metric_vanishes_on_a_site_for_one_hole_and_p_above_one(ExactCase c)
    {
        // Only the configuration with its hole on the site survives there, and for p > 1 no other has a slope.
        var (amplitudes, site) = (c.NewRandom().Vector(c.Sites.Length), c.Sites[c.Shots[0][0]]);
        Exact Metric(int p) => new Family<Exact>(c.Sites, c.Sites.Length - 1, amplitudes, new LaughlinFactor<Exact>(p)).Metric(site);
        Metric(c.P + 1).ShouldBe(0);
        Metric(1).Real.Sign.ShouldBe(1);
    }

    private static double WholePlane(Family<ComplexDouble> family) => Flux.Inside(family, 0, 1, order: 30) + Flux.Outside(family, 0, 1, order: 30);
}
