using System.Collections.Immutable;

namespace Quasihole.Verification;

/// <summary>How a case looks in doubles, from the most promising to the least.</summary>
internal enum Look
{
    Violated,

    /// <summary>Within rounding of the boundary.</summary>
    Tight,
    Clear,
    Excluded,
    Undefined,
}

/// <summary>What a climb lowers. None suits every claim, so rounds take turns.</summary>
internal enum Aim
{
    Difference,
    Ratio,

    /// <summary>The left side, up or down. An equality has no margin, and if it fails anywhere it is often at an extreme.</summary>
    HighLeft,
    LowLeft,
}

/// <param name="Height">Lower is nearer to a violation; for an excluded case, nearer to meeting the conditions.</param>
internal readonly record struct Reading(Look Look, double Height)
{
    public bool IsBetterThan(Reading other) => (Rank, Height).CompareTo((other.Rank, other.Height)) < 0;

    private Look Rank => Look == Look.Tight ? Look.Clear : Look;
}

/// <summary>Reads cases in doubles. It only proposes: each candidate is then decided with certainty.</summary>
internal sealed class Screen(Conjecture conjecture, Aim aim, CancellationToken cancellation)
{
    /// <summary>How many estimated errors a violation must exceed.</summary>
    private const double Caution = 4;

    private readonly Func<CaseValues<Estimate>, ISides<Estimate>?> evaluate = conjecture.NewScreen(cancellation);
    private readonly ImmutableArray<Relation> relations = conjecture.Relations;
    private readonly (bool Upper, bool Lower) isFixed = conjecture.Relation.Orient(conjecture.IsFixed(0), conjecture.IsFixed(1));

    public long Readings { get; private set; }

    public Reading Read(LatticeCase c) => Read(new CaseValues<Estimate>(new(c), Estimate.From));

    public Reading Read(CaseValues<Estimate> values)
    {
        Readings++;
        var (best, sides) = (new Reading(Look.Undefined, 0), evaluate(values));
        for (var n = 0; n < sides?.Count; n++)
        {
            var reading = Read(sides, n);
            best = new(reading.Look < best.Look ? reading.Look : best.Look, reading.IsBetterThan(best) ? reading.Height : best.Height);
        }

        return best;
    }

    /// <summary>The room that a relation has, in the units of its sides: negative if it fails.</summary>
    private static double Room(Relation relation, Estimate difference) => relation switch
    {
        Relation.Equal => -difference.Size,
        Relation.NotEqual => difference.Size,
        _ => Math.Abs(difference.Value.Imaginary) > Caution * difference.Error ? Math.Min(difference.Value.Real, 0) - Math.Abs(difference.Value.Imaginary) : difference.Value.Real,
    };

    private Reading Read(ISides<Estimate> sides, int n)
    {
        var shortfall = 0.0;
        for (var k = 1; k < relations.Length; k++)
        {
            var (a, b) = relations[k].Orient(sides[2 * k, n], sides[(2 * k) + 1, n]);
            var (gap, room) = (a - b, Room(relations[k], a - b));
            if (!gap.IsDefined)
            {
                return new(Look.Undefined, 0);
            }

            // The logarithm of the ratio keeps a slope where the sides are orders of magnitude apart.
            var orders = a.Size > 0 && b.Size > 0 ? Math.Min(a.Size, b.Size) : 1;
            shortfall += room < -Caution * gap.Error || (gap.Value.IsZero && relations[k].IsStrict()) ? 1e-300 + Math.Asinh(Math.Abs(room) / orders) : 0;
        }

        var (upper, lower) = relations[0].Orient(sides[0, n], sides[1, n]);
        var difference = upper - lower;
        var (margin, noise) = (Room(relations[0], difference), Caution * difference.Error);
        return shortfall > 0 ? new(Look.Excluded, shortfall)
            : !difference.IsDefined ? new(Look.Undefined, 0)
            : margin < -noise ? new(Look.Violated, upper.Size > 0 && lower.Size > 0 ? margin / Math.Max(upper.Size, lower.Size) : margin)
            : new(margin <= noise ? Look.Tight : Look.Clear, Height(sides[0, n], upper, lower, margin + noise));
    }

    /// <summary>Each height includes its error, so that a climb does not chase rounding.</summary>
    private double Height(Estimate left, Estimate upper, Estimate lower, double room) => aim switch
    {
        Aim.HighLeft => (1e6 * left.Error) - left.Value.Real,
        Aim.LowLeft => (1e6 * left.Error) + left.Value.Real,
        _ when !relations[0].IsOrder() => aim == Aim.Ratio && room > 0 ? room / (upper.Size + lower.Size) : room,

        // A fixed side is left out, as 1e30 − G would hide every change in G.
        _ when isFixed.Upper => (Caution * lower.Error) - lower.Value.Real,
        _ when isFixed.Lower => (Caution * upper.Error) + upper.Value.Real,
        Aim.Ratio => room / Math.Max(Math.Min(upper.Size, lower.Size), 1e-300),
        _ => room,
    };
}
