using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>What became of a case. Where its configurations differ, the earliest of these counts.</summary>
internal enum Outcome
{
    Fails,
    Undecided,
    Undefined,
    Passes,
    Excluded,
}

/// <summary>A case, decided with certainty, with the two sides where they came nearest to failing or failed worst.</summary>
internal sealed record Decision(Outcome Outcome, LatticeCase Case)
{
    public Relation Relation { get; init; }

    public Enclosure Left { get; init; }

    public Enclosure Right { get; init; }

    /// <summary>The configuration that the sides belong to, if they depend on it.</summary>
    public int? Configuration { get; init; }

    public bool IsPartlyUndefined { get; init; }

    public bool Fails => Outcome == Outcome.Fails;

    /// <summary>
    /// The room that the relation has, negative if it fails. It is relative to the larger side, or absolute if a side is exactly 0.
    /// </summary>
    public double Margin
    {
        get
        {
            var (upper, lower) = Relation.Orient(Left, Right);
            var scale = Left.IsZero || Right.IsZero ? Enclosure.One : (Left.Ball.Upper > Right.Ball.Upper ? Left : Right).Modulus();
            var ratio = (upper - lower) / scale;
            var (re, im) = (Certainly(ratio.RealPart()), Certainly(ratio.ImaginaryPart()));
            return Relation == Relation.NotEqual ? double.Hypot(re, im)
                : Relation == Relation.Equal ? -double.Hypot(re, im)
                : im == 0 ? re
                : -double.Hypot(Math.Min(re, 0), im);
        }
    }

    /// <summary>The occupied sites of <see cref="Configuration"/>.</summary>
    public int[]? Occupied => Configuration is { } n ? Configurations.All(Case.Lattice.Count, Case.Particles).ElementAt(n) : null;

    /// <summary>Both sides, to enough digits to show how they differ.</summary>
    public (string Left, string Right) ShowSides()
    {
        var difference = Left - Right;
        var lost = difference.ExcludesZero ? (Left.Ball.Upper.Log2 - difference.Ball.Upper.Log2) * Math.Log10(2) : 0;
        var digits = (int)Math.Clamp(lost + 4, 12, 80);
        return (Digits.Show(Left, digits), Digits.Show(Right, digits));
    }

    private static double Certainly(Enclosure real) => real.ExcludesZero ? Math.Clamp(real.ToComplex().Real, double.MinValue, double.MaxValue) : 0;
}
