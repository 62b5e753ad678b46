using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// H, or one shard's part of it, in the Lagrange basis of the nodes: ⟨Φ(x_k)|Φ(x_l)⟩ = e^LogWeight conj(Scale_k) Scale_l H_kl.
/// Tasks are added in 32 digits, so the rounded total does not depend on how they were shared among threads or shards.
/// </summary>
/// <param name="Layout">Equal for parts that can be added.</param>
/// <param name="Real">Re H_kl for k ≤ l, row by row.</param>
/// <param name="Envelopes">e_k², such that the rounding error in H_kl is a few ε e_k e_l.</param>
internal sealed record NodeMoments(
    string Layout, PreciseComplex[] Nodes, WideComplex[] Scales, double LogWeight, DoubleDouble[] Real, DoubleDouble[] Imaginary, DoubleDouble[] Envelopes)
{
    /// <summary>The tables grow as the square of the degree and of the number of sites.</summary>
    public const int MaxDegree = 400, MaxSites = 5000;

    public static bool CanHold(NcsSystem system) =>
        (long)system.P * system.Particles is <= MaxDegree and var degree && degree * degree * system.Lattice.Count <= 3e7 && (system.Particles == 1 || system.Lattice.Count <= MaxSites);

    /// <summary>Null if the weights do not fit in doubles.</summary>
    public static NodeMoments? Sum(CoulombGas gas, SumPlan plan, Shard shard, int threads) =>
        Vector512.IsHardwareAccelerated ? Sum<Lanes512>(gas, plan, shard, threads) : Sum<NativeLanes>(gas, plan, shard, threads);

    public static NodeMoments? Sum<T>(CoulombGas gas, SumPlan plan, Shard shard, int threads)
        where T : struct, ILanes<T>
    {
        var balanced = new BalancedGas(gas, FeketeNodes.Of(gas), plan.ByHoles);
        if (!balanced.IsInRange)
        {
            return null;
        }

        var (tails, siteTerms, headsPerTask) = (new TailTable(balanced, plan, threads), SiteTerms(balanced, plan), plan.HeadsPerTask());
        var tasksBefore = new long[headsPerTask.Length + 1];
        for (var last = plan.Head - 1; last < headsPerTask.Length; last++)
        {
            tasksBefore[last + 1] = tasksBefore[last] + ((Subsets.Count(last, plan.Head - 1) - 1) / headsPerTask[last]) + 1;
        }

        var total = new DoubleDouble[(2 * plan.Pairs) + plan.Degree + 1];
        Jobs.Run((tasksBefore[^1] - shard.Index + shard.Count - 1) / shard.Count, threads, () =>
        {
            var (worker, part, last) = (new HeadSum<T>(plan, balanced, tails, siteTerms), new double[total.Length], 0);
            return job =>
            {
                var task = (job * shard.Count) + shard.Index;
                while (tasksBefore[last + 1] <= task)
                {
                    last++;
                }

                var first = (task - tasksBefore[last]) * headsPerTask[last];
                worker.Sum(last, first, Math.Min(headsPerTask[last], Subsets.Count(last, plan.Head - 1) - first), part);
                AddTo(total, part);
            };
        });

        var entries = (plan.Degree + 1) * (plan.Degree + 2) / 2;
        var layout = $"{plan.Head}+{plan.Tail} {(plan.ByHoles ? "holes" : "particles")} in {tasksBefore[^1]} tasks";
        return new(layout, balanced.Nodes, balanced.Scales, balanced.LogWeight, total[..entries], total[plan.Pairs..(plan.Pairs + entries)], total[(2 * plan.Pairs)..]);
    }

    public NodeMoments Plus(NodeMoments other)
    {
        static DoubleDouble[] Add(DoubleDouble[] left, DoubleDouble[] right) => [.. left.Zip(right, (a, b) => a + b)];
        return this with { Real = Add(Real, other.Real), Imaginary = Add(Imaginary, other.Imaginary), Envelopes = Add(Envelopes, other.Envelopes) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTo(DoubleDouble[] total, double[] part)
    {
        lock (total)
        {
            for (var k = 0; k < total.Length; k++)
            {
                total[k] += part[k];
            }
        }
    }

    private static LaneBuffer SiteTerms(BalancedGas gas, SumPlan plan)
    {
        var (terms, factors) = (new LaneBuffer(plan.Sites, 2 * plan.Pairs), new Complex[gas.Nodes.Length]);
        for (var site = 0; site < plan.Sites; site++)
        {
            for (var k = 0; k < factors.Length; k++)
            {
                factors[k] = gas.Factors[k][site];
            }

            TailTable.Pack(factors, 1, terms[site], square: false);
        }

        return terms;
    }
}
