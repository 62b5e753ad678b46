using System.Numerics;
using MathNet.Numerics.Integration;
using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>Limits, each with its order. Balls allow steps of 2⁻¹⁰⁰, where nothing but the leading term is left.</summary>
public sealed class LimitLaws
{
    private const int Bits = 600;

    private static readonly Exact Tiny = Rational.Dyadic(1, -100);
    private static readonly Tolerance Limit = new("a step of 2⁻¹⁰⁰", 1e-12, 1e-20);

    [LatticeProperty(cases: 25)]
    public void Metric_tends_to_its_value_on_a_site_at_first_order(SmoothCase c)
    {
        var (family, random) = (c.System.ToFamily(ToBall), c.NewRandom());
        var (site, step) = (random.Pick(c.System.Lattice.Sites), Tiny * random.Phase());
        var value = family.Metric(ToBall(site));
        double Gap(Exact h) => (family.Metric(ToBall(site + h)) - value).ToComplex().Magnitude;
        (value.ToComplex().Real + Gap(step)).ShouldBeCloseTo(value.ToComplex().Real, Limit);
        Gap(step / 2).ShouldBeAtMost(Gap(step) / 2, Limit with { Absolute = 1e-150 });
    }

    [LatticeProperty(cases: 25)]
    public void Metric_falls_as_the_fourth_power_towards_the_variance_of_the_centre_of_charge(SmoothCase c)
    {
        // X = pN_p/w + (p Σ z)/w² + …, under a law that tends to |Φ₀|².
        var family = c.System.ToFamily(ToBall);
        var law = Explicit.Probabilities(family.Amplitudes.ToArray());
        var charge = Configurations.All(c.Sites, c.Particles).Select(n => c.P * n.Select(i => family.Sites[i]).Total()).ToArray();
        var variance = law.Zip(charge, (p, x) => p * x.Abs2()).Total() - law.Zip(charge, (p, x) => p * x).Total().Abs2();
        var far = ToBall(c.NewRandom().Phase() / Tiny);
        (family.Metric(far) * far.Abs2().Pow(2) / variance).ToComplex().ShouldBeCloseTo(1, Limit);
    }

    [LatticeProperty(cases: 25)]
    public void For_p_equal_to_one_the_Fisher_matrix_has_no_limit_at_a_site_and_its_trace_jumps(SmoothCase drawn)
    {
        var c = drawn with { P = 1 };
        var (family, j) = (c.System.ToFamily(ToBall), c.NewRandom().Below(c.Sites));
        var site = family.Sites[j];
        var (alongX, alongY) = (family.OccupationFisher(site + ToBall(Tiny)), family.OccupationFisher(site + ToBall(Tiny * Exact.I)));

        // The outcomes that occupy the site have the chance J|dw|², and carry 4J of information along dw. On the site they never occur.
        var (step, basis) = (ToBall(Tiny), Configurations.All(c.Sites, c.Particles));
        var jump = 4 * family.Law(site + step).Zip(basis).Where(n => n.Second.Contains(j)).Select(n => n.First).Total() / (step * step);
        ((alongX.Xx - alongY.Xx) / jump).ToComplex().ShouldBeCloseTo(1, Limit);
        (alongX.Trace / family.Metric(site)).ToComplex().ShouldBeCloseTo(4, Limit);
        var (law, east, north) = (family.Law(site), family.Law(site + step), family.Law(site + (step * Ball.I)));
        var onSite = basis.Index().Where(n => !n.Item.Contains(j)).Select(n => n.Index)
            .Select(n => ((east[n] - law[n]).Pow(2) + (north[n] - law[n]).Pow(2)) / (law[n] * step * step)).Total();
        ((onSite + jump) / alongX.Trace).ToComplex().ShouldBeCloseTo(1, Limit);
    }

    [LatticeProperty(cases: 25)]
    public void Bargmann_phase_tends_to_twice_the_integral_of_G_at_second_order(SmoothCase c)
    {
        var (family, centre, radius) = (c.System.ToFamily(), c.Disc.Centre, c.Disc.Clearance / (6 * c.P));
        var flux = 2 * Flux.Inside(family, centre, radius, order: 10);
        double Shortfall(int corners) => flux - family.BargmannPhase(Flux.Polygon(centre, radius, corners)).Real;
        var (coarse, fine) = (Shortfall(32), Shortfall(64));
        (flux - fine).ShouldBeCloseTo(flux, new("a polygon of 64 corners", 3e-3, 1e-13));
        (4 * fine).ShouldBeCloseTo(coarse, new("the next order", 0.02, 1e-13));
    }

    [LatticeProperty(cases: 25)]
    public void Path_is_no_shorter_than_the_chord_and_short_chords_add_up_to_it(SmoothCase c)
    {
        var (family, random) = (c.System.ToFamily(), c.NewRandom());
        var (start, path, lambda) = (c.Disc.Centre, Complex.FromPolarCoordinates(c.Disc.Clearance / 2, random.Uniform(0, Math.Tau)), random.Uniform(0.1, 5));
        var length = GaussLegendreRule.Integrate(t => 2 * Math.Sqrt(family.Metric(start + (t * path)).Real) * path.Magnitude / lambda, 0, 1, 64);
        double Chords(int count) => Enumerable.Range(0, count).Sum(k => family.ConnesDistance(start + (path * k / count), start + (path * (k + 1) / count), lambda).Real);
        Chords(1).ShouldBeAtMost(length, new("quadrature", 1e-6, 1e-12));
        Chords(100).ShouldBeCloseTo(length, new("100 chords", 2e-3, 1e-12));
    }

    private static Ball ToBall(Exact z) => Ball.From(z, Bits);
}
