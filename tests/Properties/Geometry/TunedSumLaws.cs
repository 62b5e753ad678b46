using System.Numerics;
using System.Runtime.CompilerServices;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>The vectorised, threaded H against the plain kernel.</summary>
public class TunedSumLaws
{
    [LatticeProperty(maxSites: 11, cases: 12)]
    public void Every_plan_at_every_vector_width_gives_the_plain_kernel(SmoothCase c)
    {
        var chart = new Chart(c.System.Lattice);
        var (gas, family) = (CoulombGas.Of(c.System, chart).ShouldNotBeNull(), c.System.ToFamily(WideComplex.From));
        var nodes = FeketeNodes.Of(gas).Select(x => new WideComplex((x - chart.Sites[0].Value).ToComplex(), chart.Exponent) + WideComplex.From(chart.Sites[0].Exact)).ToList();
        var plain = family.Gram(nodes);

        ShouldBeProportional(WideSum.Of(gas, 2), plain);
        foreach (var plan in SumPlan.All(gas))
        {
            ShouldBeProportional(NodeMoments.Sum<Lanes512>(gas, plan, Shard.Whole, 1).ShouldNotBeNull(), plain);
            ShouldBeProportional(NodeMoments.Sum<NativeLanes>(gas, plan, Shard.Whole, 2).ShouldNotBeNull(), plain);
            ShouldBeProportional(NodeMoments.Sum<OneLane>(gas, plan, Shard.Whole, 1).ShouldNotBeNull(), plain);
        }
    }

    /// <summary>Large enough that tails come in several runs, and heads in several batches and tasks.</summary>
    [Fact]
    public void Plans_agree_with_the_direct_sum_on_a_larger_system()
    {
        var system = new NcsSystem(Lattice.Random(19, Suite.Seed), 7);
        var chart = new Chart(system.Lattice);
        var (gas, w) = (CoulombGas.Of(system, chart).ShouldNotBeNull(), chart.Locate(new(new(1, 3), new(1, 7))));
        var expected = new DirectRoute<RoughBall>(system, chart, Precision.Rough(chart), null, 2).At(w, fisher: false).G;

        foreach (var plan in SumPlan.All(gas).Where(plan => plan.Tail < 6))
        {
            new NodeRoute(chart, gas, new(NodeMoments.Sum(gas, plan, Shard.Whole, 2).ShouldNotBeNull())).At(w, fisher: false).G.ShouldBeCloseTo(expected, Tolerance.Metric);
        }
    }

    [Fact]
    public void Distant_clusters_overflow_the_tables_and_are_still_summed_once_for_all_targets()
    {
        var system = new NcsSystem(new(Lattice.Random(12, 1).Sites.Select((z, j) => z + (j % 2 * 1_000_000))), 5, q: 6);
        var (ladder, plain) = (new RouteLadder(system, null, null, 2), new PlainGeometry(system));
        ExactGeometry.SumShard(system, Shard.Whole, 1).ShouldBeNull();

        var route = ladder.Routes(() => 1000, fisher: false).First().Route.ShouldBeOfType<NodeRoute>();

        foreach (var w in (Exact[])[Exact.I, 1_000_001, 500_000])
        {
            plain.ShouldMatch(route.At(ladder.Chart.Locate(w), fisher: false), w, fisher: false);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_direct_sum_over_holes_gives_the_plain_geometry_on_and_off_the_sites(int p)
    {
        var system = new NcsSystem(Lattice.Random(7, Suite.Seed), 5, p, q: 3);
        var (chart, plain, site) = (new Chart(system.Lattice), new PlainGeometry(system), system.Lattice.Sites[3]);
        var route = new DirectRoute<Ball>(system, chart, Precision.Balls(128), null, 1);

        plain.ShouldMatch(route.At(chart.Locate(Exact.I), fisher: true), Exact.I, fisher: true);
        plain.ShouldMatch(route.At(chart.Locate(site), fisher: false), site, fisher: false);
        plain.ShouldMatch(route.Between(chart.Locate(site), chart.Locate(Exact.I), 1e-9), site, Exact.I);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void Neither_threads_nor_shards_change_a_digit(int shards)
    {
        var system = new NcsSystem(Lattice.Triangular(6, 4), 8);
        Exact[] points = [0, Exact.I, new(new(7, 3), new(1, 5))];
        var merged = Enumerable.Range(0, shards).Select(k => ExactGeometry.SumShard(system, new(k, shards), 1 + (k % 2)).ShouldNotBeNull()).Aggregate((a, b) => b.Plus(a));

        var expected = new ExactGeometry(system, threads: 1).At(points, fisher: false);

        expected.ShouldAllBe(point => point.G > 0);
        new ExactGeometry(system, threads: 3).At(points, fisher: false).ShouldBe(expected);
        new ExactGeometry(system, 2, null, merged).At(points, fisher: false).ShouldBe(expected);
    }

    [Fact]
    public void Subsets_can_be_entered_at_any_place()
    {
        Configurations.All(9, 4).Select((_, index) => Subsets.At(index, 9, 4)).ShouldBe(Configurations.All(9, 4));
        ((BigInteger)Subsets.Count(64, 32)).ShouldBe(Configurations.Count(64, 32));
    }

    private static void ShouldBeProportional(NodeMoments moments, ScalarMatrix<WideComplex> plain)
    {
        var unit = plain[0, 0] / (moments.Scales[0].Abs2() * new WideComplex(moments.Real[0].High));
        for (int k = 0, pair = 0; k < moments.Nodes.Length; k++)
        {
            for (var l = k; l < moments.Nodes.Length; l++, pair++)
            {
                var expected = plain[k, l] / (unit * moments.Scales[k].Conjugate() * moments.Scales[l]);
                var bound = Math.Sqrt(moments.Envelopes[k].High * moments.Envelopes[l].High) + (moments.Envelopes[0].High / moments.Real[0].High * expected.ToComplex().Magnitude);
                new Complex(moments.Real[pair].High, moments.Imaginary[pair].High).ShouldBeCloseTo(expected.ToComplex(), Tolerance.Rounding.OfScale(bound));
            }
        }
    }

    private readonly record struct OneLane(double Value) : ILanes<OneLane>
    {
        public static int Count => 1;

        public static OneLane operator *(OneLane left, OneLane right) => new(left.Value * right.Value);

        public static OneLane operator -(OneLane left, OneLane right) => new(left.Value - right.Value);

        public static OneLane Broadcast(double value) => new(value);

        public static OneLane Load(ref readonly double source, nint offset) => new(Unsafe.Add(ref Unsafe.AsRef(in source), offset));

        public static OneLane MultiplyAdd(OneLane left, OneLane right, OneLane addend) => new((left.Value * right.Value) + addend.Value);

        public void Store(ref double destination, nint offset) => Unsafe.Add(ref destination, offset) = Value;
    }
}
