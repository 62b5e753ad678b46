using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>Each route of <see cref="ExactGeometry"/>, and the ladder as a whole, against the plain formulas.</summary>
public class RouteLaws
{
    [LatticeProperty(maxSites: 7, cases: 50)]
    public void Exact_geometry_keeps_its_digits_on_any_lattice_at_any_target(ExactCase c)
    {
        var system = Ncs(c, c.NewRandom().Pick([0, 1, 2, 3, 9, 40]));
        var (geometry, plain, points) = (new ExactGeometry(system, threads: 1), new PlainGeometry(system), Targets(c));

        foreach (var (w, found) in points.Zip(geometry.At(points, fisher: true)))
        {
            plain.ShouldMatch(found, w, fisher: true);
        }

        foreach (var (k, link) in geometry.Loop(points).Links.Index())
        {
            plain.ShouldMatch(link, points[k], points[(k + 1) % points.Length]);
        }
    }

    [LatticeProperty(maxSites: 8, cases: 50)]
    public void Determinants_settle_every_metric_and_agree_with_enumeration(ExactCase c)
    {
        var system = Ncs(c, q: 1);
        var (chart, plain, points) = (new Chart(system.Lattice), new PlainGeometry(system), Targets(c));
        var fermions = new FreeFermions(system, chart, threads: 1);

        foreach (var route in new IGeometryRoute[] { new DeterminantRoute<ComplexDouble>(fermions, 1), new DeterminantRoute<PreciseComplex>(fermions, 1) })
        {
            foreach (var (w, v) in points.Zip(points.Skip(1)))
            {
                // Where B cancels, doubles decline the Fisher matrix and leave it to the next precision.
                var found = route.At(chart.Locate(w), !system.Lattice.Sites.Contains(w));
                plain.ShouldMatch(found, w, fisher: found.Fisher is not null || route is DeterminantRoute<PreciseComplex>);
                if (route.Between(chart.Locate(w), chart.Locate(v), 1e-9) is { IsSettled: true } link)
                {
                    plain.ShouldMatch(link, w, v);
                }
            }
        }
    }

    /// <summary>X is nearly the same on all the sites that matter, and quite another on the distant one.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    public void A_distant_site_costs_the_Fisher_matrix_of_determinants_no_digits(int p)
    {
        var system = new NcsSystem(new([.. Lattice.Random(6, 1).Sites, 1_000_000_000_000]), 2, p, q: 1, eta: -1);
        var (chart, w) = (new Chart(system.Lattice), new Exact(1_000_000_000, 3_000_000_000));

        new PlainGeometry(system).ShouldMatch(new DeterminantRoute<ComplexDouble>(new(system, chart, 1), 1).At(chart.Locate(w), fisher: true), w, fisher: true);
    }

    [LatticeProperty(maxSites: 8, cases: 15)]
    public void Determinants_settle_ordinary_loops(SmoothCase c)
    {
        var system = (c with { Q = 1 }).System;
        var (chart, w, v) = (new Chart(system.Lattice), Exact.FromComplex(c.Disc.Centre), Exact.FromComplex(c.Disc.Centre + new System.Numerics.Complex(0.3, 0.4)));
        var route = new DeterminantRoute<PreciseComplex>(new(system, chart, threads: 2), threads: 2);

        new PlainGeometry(system).ShouldMatch(route.Between(chart.Locate(w), chart.Locate(v), 1e-9), w, v);
    }

    /// <summary>A route may decline a target, but what it gives must be right. That is what its error bound promises.</summary>
    [LatticeProperty(maxSites: 7, cases: 30)]
    public void Whatever_the_kernel_at_the_nodes_accepts_is_right(ExactCase c)
    {
        var system = Ncs(c, c.NewRandom().Between(0, 6));
        var (chart, plain) = (new Chart(system.Lattice), new PlainGeometry(system));
        foreach (var w in Targets(c).Where(w => !system.Lattice.Sites.Contains(w)))
        {
            if (NodeRouteOf(system, chart, c.NewRandom())?.At(chart.Locate(w), fisher: true) is { G: not double.NaN } found)
            {
                plain.ShouldMatch(found, w, fisher: found.Fisher is not null);
            }
        }
    }

    [Fact]
    public void The_kernel_at_the_nodes_settles_an_ordinary_system_alone()
    {
        var system = new NcsSystem(Lattice.Square(3, 3), 4, p: 2);
        var (chart, plain) = (new Chart(system.Lattice), new PlainGeometry(system));
        var route = NodeRouteOf(system, chart, new(1)).ShouldNotBeNull();
        Exact w = new(new(1, 3), new(4, 5)), near = w + new Rational(1, 1_000_000_000_000), far = new(1_000_000_000, 7);

        plain.ShouldMatch(route.At(chart.Locate(w), fisher: true), w, fisher: true);
        plain.ShouldMatch(route.At(chart.Locate(far), fisher: false), far, fisher: false);
        plain.ShouldMatch(route.At(chart.Locate(1), fisher: false), 1, fisher: false);
        plain.ShouldMatch(route.Between(chart.Locate(w), chart.Locate(near), 1e-9), w, near);
        plain.ShouldMatch(route.Between(chart.Locate(far), chart.Locate(w), 1e-9), far, w);
    }

    [Fact]
    public void An_overlap_below_rounding_is_not_taken_for_zero()
    {
        var system = new NcsSystem(Lattice.Chain(2), 1);
        Exact site = new Rational(1, 2), besideTheOther = -site + (Exact.I * Rational.Parse("1e-30"));

        var link = new ExactGeometry(system).Loop([site, besideTheOther]).Links[0];

        link.Overlap.ShouldBeCloseTo(new(0, 1e-30), Tolerance.Metric);
        link.Phase.ShouldBeCloseTo(Math.PI / 2, Tolerance.Phase);
    }

    [LatticeProperty(maxSites: 6, cases: 15)]
    public void A_factor_that_is_not_holomorphic_gets_its_whole_tensor(SmoothCase c)
    {
        var (source, w) = (new Twisted(), Exact.FromComplex(c.Disc.Centre));
        var (geometry, plain, site) = (new ExactGeometry(c.System, 2, source, null), new PlainGeometry(c.System, source), c.System.Lattice.Sites[1]);

        plain.ShouldMatch(geometry.At([w], fisher: true)[0], w, fisher: true);
        plain.ShouldMatch(geometry.At([site], fisher: true)[0], site, fisher: true);
        plain.ShouldMatch(geometry.Loop([w, site]).Links[0], w, site);
    }

    [LatticeProperty(maxSites: 6, cases: 25)]
    public void The_rank_is_that_of_H_in_exact_arithmetic(ExactCase c)
    {
        var system = new NcsSystem(c.Drawn.Lattice, c.Drawn.Particles, c.Drawn.P, q: 0, eta: 0);
        SpanRank.Of(system).ShouldBe(system.ToExactFamily().Rank());
    }

    /// <summary>On the corners of a square, (w − z)⁻³ for two holes spans less than either bound; so it does where sites coincide modulo the prime.</summary>
    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 4)]
    [InlineData((long)ModularComplex.Prime, 3)]
    public void The_rank_with_fewer_holes_than_p_needs_no_threshold(long side, int p)
    {
        var system = new NcsSystem(new([0, side, Exact.I * side, (Exact.I + 1) * side, 2 * side]), 3, p, q: 0, eta: 0);
        SpanRank.Of(system).ShouldBe(system.ToExactFamily().Rank());
    }

    private static NcsSystem Ncs(ExactCase c, int q) =>
        new(c.Drawn.Lattice, c.Drawn.Particles, c.Drawn.P, q, c.NewRandom().Pick<Rational?>([null, null, 0, new(-1, 2), new(7, 3)]));

    private static Exact[] Targets(ExactCase c) => [c.W, c.V, c.U, c.W0, c.W0 + (c.Drawn.Lattice.Sites[0] - c.Drawn.Lattice.Sites[1]) / 1_000_000_000_000];

    private static NodeRoute? NodeRouteOf(NcsSystem system, Chart chart, SeededRandom random)
    {
        NodeKernel? KernelOf(CoulombGas part) => NodeMoments.Sum(part, random.Pick([.. SumPlan.All(part)]), Shard.Whole, 1) is { } moments ? new(moments) : null;
        if (CoulombGas.Of(system, chart) is not { } gas || KernelOf(gas) is not { } kernel)
        {
            return null;
        }

        var pinned = Enumerable.Range(0, system.Particles > 1 ? system.Lattice.Count : 0).Select(j => KernelOf(gas.Pinned(j))).OfType<NodeKernel>().ToArray();
        return new(chart, gas, kernel, pinned.Length == system.Lattice.Count ? pinned : null);
    }

    /// <summary>f = Π (w − z)(3 + z w̄/7 + i|w|²).</summary>
    private sealed class Twisted : IFactorSource
    {
        public IKnownFactor<T> In<T>(Func<Exact, T> convert)
            where T : IAnalytic<T> => new Factor<T>();

        private sealed class Factor<T> : IKnownFactor<T>
            where T : IScalar<T>
        {
            public Dual<T> Evaluate(ReadOnlySpan<T> occupiedSites, T w)
            {
                var x = Dual<T>.Variable(w);
                return occupiedSites.ToArray().Select(Dual<T>.Constant).Select(z => (x - z) * (3 + (z * x.Conjugate() / 7) + (Dual<T>.I * x.Abs2()))).Product();
            }
        }
    }
}
