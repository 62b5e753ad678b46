using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// How the sum over configurations is cut up. A configuration is a head (its first particles) and a tail (the rest). Tails are tabulated
/// once, and the sum over the tails of many heads is then a matrix product. The plan depends on the sizes alone, not on the machine.
/// </summary>
/// <param name="ByHoles">Whether empty sites are enumerated in place of particles.</param>
/// <param name="IsCompressed">Whether a tail is tabulated at the few nodes that its own low degree needs. It is faster, and loses a digit or two.</param>
internal sealed record SumPlan(int Sites, int Head, int Tail, int Degree, int TailDegree, bool ByHoles, bool IsCompressed)
{
    /// <summary>The heads that are summed together: three of the widest vectors.</summary>
    public const int Batch = 3 * LaneBuffer.Widest;

    private const double MaxTableEntries = 4e6;

    /// <summary>The entries H_kl with k ≤ l, padded.</summary>
    public int Pairs => LaneBuffer.RoundUp((Degree + 1) * (Degree + 2) / 2, LaneBuffer.Widest);

    /// <summary>The real numbers that describe a tail.</summary>
    public int TailWidth => IsCompressed ? (TailDegree + 1) * (TailDegree + 1) : 2 * Pairs;

    public long Tails => Subsets.Count(Sites - Head, Tail);

    /// <summary>The multiply-adds that each configuration takes in the main matrix product.</summary>
    public int MultiplyAdds => LaneBuffer.RoundUp(TailWidth, 4);

    // Costs are in vector multiply-add lanes; a scalar step counts as about 16.
    private double HeadCost => (Pairs * (IsCompressed ? (2.0 * MultiplyAdds) + 8 : 24)) + (16.0 * Pairs * Sites / (Sites - Head - Tail + 1)) + (Tail > 0 ? 20.0 * Sites : 0) + 1500;

    private double TailCost => MultiplyAdds + (2 * Tail) + 4;

    private double Cost =>
        (Subsets.Count(Sites, Head + Tail) * TailCost) + (Subsets.Count(Sites - Tail, Head) * HeadCost)
        + (Subsets.Count(Sites - Head + 1, Tail + 1) * TailCost * Batch / 2) + (Tails * (TailWidth + 8.0) * 100);

    /// <summary>The cheapest plan.</summary>
    public static SumPlan For(CoulombGas gas, bool mayCompress)
    {
        SumPlan? best = null;
        foreach (var plan in All(gas))
        {
            best = (mayCompress || !plan.IsCompressed) && (best is null || plan.Cost < best.Cost) ? plan : best;
        }

        return best ?? throw new InvalidOperationException("A plan without tails always fits.");
    }

    public static IEnumerable<SumPlan> All(CoulombGas gas)
    {
        for (var kind = 0; kind < 3; kind++)
        {
            var size = kind == 2 ? gas.Sites.Length - gas.Particles : gas.Particles;
            for (var tail = kind == 1 ? 1 : 0; tail < size; tail++)
            {
                var plan = new SumPlan(gas.Sites.Length, size - tail, tail, (int)gas.Degree, gas.Power * tail, ByHoles: kind == 2, IsCompressed: kind == 1);
                if (tail == 0 || (plan.TailWidth + 8.0) * (plan.Tails + (plan.IsCompressed ? 2.0 * plan.Pairs : 0)) <= MaxTableEntries)
                {
                    yield return plan;
                }
            }
        }
    }

    /// <summary>For heads that end on each site, how many go into one task, so that tasks cost about the same and number several hundred or more.</summary>
    public long[] HeadsPerTask()
    {
        var taskCost = Math.Max(Math.Min(Cost / 512, 2e8), 200.0 * Pairs * (IsCompressed ? TailWidth : 4));
        var heads = new long[Sites - Tail];
        for (var last = Head - 1; last < heads.Length; last++)
        {
            heads[last] = Batch * (long)Math.Ceiling(taskCost / Batch / (HeadCost + (Subsets.Count(Sites - 1 - last, Tail) * TailCost)));
        }

        return heads;
    }
}
