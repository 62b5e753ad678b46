using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// A Markov chain that lifts each particle in turn and puts it down on any site, with that site's exact probability given the others.
/// It keeps those probabilities, unnormalised, as a field over the sites: a move multiplies the field by one row of pair factors and
/// divides it by another. A factor that is not Laughlin's enters by a Metropolis test of the move.
/// </summary>
/// <remarks>Sums always run in eight lanes, in software where the hardware has fewer, so the shots do not depend on the vector width.</remarks>
internal sealed class HeatBathChain
{
    private const int Lanes = PairFactors.Lanes;

    private readonly ReferenceLaw law;
    private readonly PairFactors factors;
    private readonly SeededRandom random;
    private readonly int[] at;
    private readonly bool[] taken;
    private readonly Vector512<double>[] field, running;
    private readonly double[] laneStarts = new double[Lanes];
    private int lastPlaced, untilRefresh;
    private double logFactor;

    /// <summary>Starts from a uniformly random configuration, far from equilibrium, so that R̂ has something to find.</summary>
    public HeatBathChain(ReferenceLaw law, PairFactors factors, SeededRandom random)
    {
        (this.law, this.factors, this.random) = (law, factors, random);
        var order = Enumerable.Range(0, law.Sites).ToArray();
        random.Shuffle<int>(order);
        (at, taken) = (order[..law.Particles], new bool[law.Sites]);
        Array.ForEach(at, site => taken[site] = true);
        (field, running) = (new Vector512<double>[factors.Vectors], new Vector512<double>[factors.Vectors]);
        logFactor = law.LogFactor([.. at.Order()]);
    }

    /// <summary>The updates that left their particle on another site.</summary>
    public long Moves { get; private set; }

    public bool HasWeight => logFactor > double.NegativeInfinity;

    /// <summary>Updates each particle <paramref name="sweeps"/> times, then records the configuration in an empty row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int sweeps, Span<ulong> row)
    {
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            for (var k = 0; k < at.Length; k++)
            {
                var old = at[k];
                var total = --untilRefresh < 0 ? 0 : Multiply(factors.Insert[lastPlaced], factors.Remove[old]);
                var site = Locate(random.Uniform() * (total is > 1e-100 and < 1e100 ? total : Refresh(k)));
                taken[old] = false;
                site = site < taken.Length && !taken[site] && (law.IsPairwise || site == old || Accepts(k, site)) ? site : old;
                (at[k], lastPlaced, taken[site]) = (site, site, true);
                Moves += site != old ? 1 : 0;
            }
        }

        foreach (var site in at)
        {
            ShotSet.Occupy(row, site);
        }
    }

    /// <summary>Multiplies the field by two rows, and returns its sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Multiply(Vector512<double>[] first, Vector512<double>[] second)
    {
        var (values, sums, sum) = (field, running, Vector512<double>.Zero);
        for (var v = 0; v < values.Length; v++)
        {
            sums[v] = sum += values[v] *= first[v] * second[v];
        }

        var (total, starts) = (0.0, laneStarts);
        var lanes = MemoryMarshal.Cast<Vector512<double>, double>(sums.AsSpan(^1));
        for (var lane = 0; lane < Lanes; lane++)
        {
            (starts[lane], total) = (total, total + lanes[lane]);
        }

        return total;
    }

    /// <summary>The site at which the running sum, taken lane by lane, passes <paramref name="height"/>. It counts where a search would branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Locate(double height)
    {
        var lane = System.Numerics.BitOperations.PopCount(Vector512.LessThanOrEqual(Vector512.Create(laneStarts), Vector512.Create(height)).ExtractMostSignificantBits()) - 1;
        var sums = MemoryMarshal.Cast<Vector512<double>, double>(running.AsSpan());
        var (rest, passed) = (height - laneStarts[lane], 0);
        for (var i = lane; i < sums.Length; i += Lanes)
        {
            passed += sums[i] <= rest ? 1 : 0;
        }

        return (passed * Lanes) + lane;
    }

    /// <summary>Rebuilds the field felt by one particle from logarithms, which clears rounding drift and any overflow.</summary>
    private double Refresh(int lifted)
    {
        var logs = law.Site.ToArray();
        foreach (var other in at)
        {
            for (var j = 0; j < logs.Length && other != at[lifted]; j++)
            {
                logs[j] += j == other ? PairFactors.LogExclusion : law.Pair[other][j];
            }
        }

        var largest = logs.Where((_, j) => !taken[j] || j == at[lifted]).Max();
        var values = MemoryMarshal.Cast<Vector512<double>, double>(field.AsSpan());
        for (var j = 0; j < logs.Length; j++)
        {
            values[j] = Math.Exp(Math.Min(logs[j] - largest, 0));
        }

        // An occupied site that outweighs every free one has been cut down to size, so the field is good for this step only.
        untilRefresh = logs.Max() > largest ? 0 : factors.StepsBetweenRefreshes;
        return Multiply(factors.One, factors.One);
    }

    private bool Accepts(int particle, int site)
    {
        var moved = at.ToArray();
        moved[particle] = site;
        Array.Sort(moved);
        var proposed = law.LogFactor(moved);
        var accepted = !HasWeight || random.Uniform() < Math.Exp(proposed - logFactor);
        logFactor = accepted ? proposed : logFactor;
        return accepted;
    }
}
