using System.Runtime.CompilerServices;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>One thread's workspace. It sums g_kl = |Φ₀|² conj(f(x_k)) f(x_l) over a run of heads and all the tails that can follow them.</summary>
internal sealed class HeadSum<T>
    where T : struct, ILanes<T>
{
    // So many tails' cross weights and table rows stay in the first-level cache together.
    private const int TailsAtOnce = 64;

    private readonly SumPlan plan;
    private readonly BalancedGas gas;
    private readonly TailTable tails;
    private readonly LaneBuffer siteTerms;

    // After each of a head's particles: its g so far, and the weight that one more particle would bring on each site.
    private readonly LaneBuffer prefixTerms, prefixFields;

    // For a batch of heads: their g, their fields by site, their weights with each tail, and their sums over tails.
    private readonly LaneBuffer terms, fields, crossWeights, tailSums, sums;

    /// <param name="siteTerms">Each site's own factor in g.</param>
    public HeadSum(SumPlan plan, BalancedGas gas, TailTable tails, LaneBuffer siteTerms)
    {
        (this.plan, this.gas, this.tails, this.siteTerms) = (plan, gas, tails, siteTerms);
        (prefixTerms, prefixFields) = (new(plan.Head, 2 * plan.Pairs), new(plan.Head, plan.Sites));
        (terms, fields, crossWeights) = (new(SumPlan.Batch, 2 * plan.Pairs), new(plan.Sites, SumPlan.Batch), new(TailsAtOnce, SumPlan.Batch));
        tailSums = plan.IsCompressed ? new(plan.MultiplyAdds, SumPlan.Batch) : new(SumPlan.Batch, 2 * plan.Pairs);
        sums = new(plan.IsCompressed ? plan.MultiplyAdds : 1, 2 * plan.Pairs);
        prefixTerms[0][..plan.Pairs].Fill(1);
        gas.SiteWeights[0].CopyTo(prefixFields[0]);
    }

    /// <summary>Sums <paramref name="count"/> of the heads that end on site <paramref name="last"/>, from number <paramref name="first"/> on.</summary>
    /// <param name="result">The entries H_kl as a complex row, then each node's e_k².</param>
    public void Sum(int last, long first, long count, Span<double> result)
    {
        sums.From(0).Clear();
        var (others, kept) = (Subsets.At(first, last, plan.Head - 1), 0);
        for (var done = 0L; done < count; done += SumPlan.Batch)
        {
            var heads = (int)Math.Min(SumPlan.Batch, count - done);
            kept = FillBatch(last, others, kept, heads);
            AddBatch(last, heads);
        }

        if (plan.IsCompressed)
        {
            tails.Expand(sums, result, result[sums.Width..]);
            return;
        }

        sums[0].CopyTo(result);
        for (int k = 0, diagonal = 0; k <= plan.Degree; diagonal += plan.Degree + 1 - k, k++)
        {
            result[sums.Width + k] = result[diagonal];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FillBatch(int last, int[] others, int kept, int heads)
    {
        var bySite = fields.From(0);
        for (var lane = 0; lane < heads; lane++, kept = 1 + Subsets.Step(others, last))
        {
            for (var level = kept; level < plan.Head; level++)
            {
                var (site, isFinal) = (level == 0 ? last : others[level - 1], level == plan.Head - 1);
                var field = prefixFields[level];
                Pointwise<T>.MultiplyComplex(prefixTerms[level], siteTerms[site], field[site], isFinal ? terms[lane] : prefixTerms[level + 1], add: false);
                if (!isFinal)
                {
                    Pointwise<T>.Multiply(field, gas.PairWeights[site], prefixFields[level + 1]);
                }
                else if (plan.Tail > 0)
                {
                    var pairs = gas.PairWeights[site];
                    for (var j = last + 1; j < plan.Sites; j++)
                    {
                        bySite[(j * SumPlan.Batch) + lane] = field[j] * pairs[j];
                    }
                }
            }
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBatch(int last, int heads)
    {
        tailSums.From(0).Clear();
        var end = (int)plan.Tails;
        for (var row = end - (int)Subsets.Count(plan.Sites - 1 - last, plan.Tail); row < end; row += TailsAtOnce)
        {
            var depth = Math.Min(TailsAtOnce, end - row);
            Pointwise<T>.MultiplyRows(fields, tails.Members.AsSpan(row * plan.Tail), plan.Tail, depth, crossWeights);
            if (plan.IsCompressed)
            {
                MatrixProduct<T>.Add(plan.TailWidth, depth, tails.Rows.From(row), 1, tails.Rows.Width, crossWeights, 0, tailSums);
            }
            else
            {
                MatrixProduct<T>.Add(heads, depth, crossWeights.From(0), 1, SumPlan.Batch, tails.Rows, row, tailSums);
            }
        }

        if (plan.IsCompressed)
        {
            MatrixProduct<T>.Add(plan.TailWidth, heads, tailSums.From(0), SumPlan.Batch, 1, terms, 0, sums);
            return;
        }

        for (var lane = 0; lane < heads; lane++)
        {
            Pointwise<T>.MultiplyComplex(terms[lane], tailSums[lane], 1, sums[0], add: true);
        }
    }
}
