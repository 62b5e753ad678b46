using System.Runtime.CompilerServices;

namespace Quasihole.Model;

/// <summary>A function of sums over shots.</summary>
internal delegate double Statistic(ReadOnlySpan<double> sums);

/// <summary>A statistic's value, and how it moves when each block is left out and when each rare site's unseen shots are put in.</summary>
/// <param name="Rounding">The error that rounding alone could make.</param>
internal sealed record Influence(double Value, double[] Blocks, double[] Rare, double Rounding)
{
    /// <summary>
    /// The fewest terms of comparable size that the error of a variance may rest on. Large terms only ever raise a variance, so an ensemble
    /// that happens to have few of them is too low and too sure of it.
    /// </summary>
    public const double ContributorsToAVariance = 10;

    /// <summary>A three-sigma limit on the unseen shots must stay within this many standard errors.</summary>
    private const double MaxRareErrors = 4;

    /// <param name="isAngle">Changes are taken modulo 2π.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Influence Of(Statistic statistic, TargetSums sums, ShotBlocks blocks, double rounding, bool isAngle = false)
    {
        var (value, changed) = (statistic(sums.Total), new double[sums.Width]);
        double Change(ReadOnlySpan<double> part, double amount)
        {
            for (var c = 0; c < changed.Length; c++)
            {
                changed[c] = sums.Total[c] + (amount * part[c]);
            }

            var change = statistic(changed) - value;
            return isAngle ? Math.IEEERemainder(change, Math.Tau) : change;
        }

        // Leaving out √c of c equal shots gives, in one step, the root of the sum of squares from leaving out each in turn.
        var (deviations, rare) = (new double[blocks.Count], new double[sums.RareCount]);
        for (var b = 0; b < deviations.Length; b++)
        {
            deviations[b] = Change(sums.Block(b), blocks.IsTallied ? -1 / Math.Sqrt(blocks.Multiplicity(b)) : -1);
        }

        // A variance is largest for an even mixture, so unseen shots that would outweigh the rest are also tried at equal weight.
        for (var r = 0; r < rare.Length; r++)
        {
            var (whole, even) = (Change(sums.Rare(r), 1), Change(sums.Rare(r), Math.Min(1, Math.Abs(sums.Total[0] / sums.Rare(r)[0]))));
            rare[r] = Math.MaxMagnitude(whole, even);
        }

        return new(value, deviations, rare, rounding);
    }

    /// <summary>How far a mean square can move when each term moves by <paramref name="noise"/>.</summary>
    public static double RoundingOfASquare(double square, double noise) => noise * (noise + (2 * Math.Sqrt(Math.Abs(square))));

    /// <summary>A linear combination of statistics of one ensemble.</summary>
    public static Influence Sum(IReadOnlyList<(Influence Term, double Factor)> terms)
    {
        double[] Add(Func<Influence, double[]> part) => [.. part(terms[0].Term).Select((_, k) => terms.Sum(t => t.Factor * part(t.Term)[k]))];
        return new(terms.Sum(t => t.Factor * t.Term.Value), Add(term => term.Blocks), Add(term => term.Rare), terms.Sum(t => Math.Abs(t.Factor) * t.Term.Rounding));
    }

    /// <summary>The jackknife error, widened by the autocorrelation of the blocks.</summary>
    /// <param name="contributors">The fewest terms of comparable size that the error may rest on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Estimate ToEstimate(ShotBlocks blocks, RareSites rareSites, double contributors = 2)
    {
        var (squares, fourths) = (Autocorrelation.Dot(Blocks, Blocks), 0.0);
        for (var b = 0; b < Blocks.Length; b++)
        {
            var share = Blocks[b] * Blocks[b] / squares;
            fourths += share * share / blocks.Multiplicity(b);
        }

        var time = blocks.IsOrdered ? Autocorrelation.Time(Blocks) : 1;
        var error = double.Hypot(Math.Sqrt(squares * time), Rounding);
        var bound = rareSites.Combine(Rare);
        var doubts = (double.IsFinite(Value) && double.IsFinite(error) ? Doubts.None : Doubts.Undefined)
            | (bound <= MaxRareErrors * error ? Doubts.None : Doubts.RareSites)
            | (fourths * contributors > 1 ? Doubts.Outliers : Doubts.None)
            | (blocks.IsTooShortFor(time) || rareSites.Drifts ? Doubts.Correlated : Doubts.None);
        return new(Value, error, bound, doubts.HasFlag(Doubts.Undefined) ? Doubts.Undefined : doubts);
    }
}
