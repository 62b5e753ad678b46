using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>What is certain of a comparison on one configuration.</summary>
internal enum Truth
{
    False,
    Undefined,
    Unknown,

    /// <summary>Any violation is below 10⁻⁴⁰ of the terms' size. That passes a claim, but does not confirm a condition.</summary>
    Nearly,
    True,
}

/// <summary>Decides comparisons in exact and ball arithmetic.</summary>
internal static class Certain
{
    private static readonly double Log2Tolerance = (-40 * Math.Log2(10)) - 4;

    /// <summary>The efforts to try in turn, each with the most operations that it is worth.</summary>
    private static readonly (Effort Effort, double Cost)[] Ladder = [(new(256, 96), double.MaxValue), (new(768, 3072), 3e5), (new(3072, 32768), 4e3)];

    public static IEnumerable<Effort> Efforts(double cost) => Ladder.Where(rung => cost <= rung.Cost).Select(rung => rung.Effort);

    public static Evaluator<Enclosure> Evaluator(Plan plan, Effort effort) => new(plan, x => Enclosure.From(x, effort), () => Enclosure.Pi(effort));

    /// <summary>A case, on the true sites of its lattice.</summary>
    public static CaseValues<Enclosure> Values(CaseLayout layout, Effort effort)
    {
        var numbers = Array.ConvertAll(layout.Flatten(), x => Enclosure.From(x, effort));
        if (layout.Template.Lattice.ClosedForm is not null)
        {
            TrueSites.Of(layout.Template.Lattice, effort).CopyTo(numbers, 0);
        }

        return new(layout, numbers, x => Enclosure.From(x, effort));
    }

    /// <summary>A plan's first root, on the first configuration of a case. The rank is not worked out.</summary>
    public static Enclosure ValueOn(LatticeCase c, Plan plan, Effort effort)
    {
        var evaluator = Evaluator(plan, effort);
        evaluator.Run(Values(new(c), effort));
        return evaluator[0, 0];
    }

    /// <summary>The value of a term with no variables, sums or products; null if it has some, or is undefined.</summary>
    public static Enclosure? ValueOf(Term term, Effort effort)
    {
        if (!term.Variables.IsEmpty || Term.Subterms([term]).Exists(t => !t.IsGlobal || t.Op is Op.Sum or Op.Shots or Op.Rank))
        {
            return null;
        }

        var value = ValueOn(new(Lattice.Chain(2), 1, 1), new([term]), effort);
        return value.IsDefined ? value : (Enclosure?)null;
    }

    /// <param name="provedReal">Whether the difference of the sides is known to be real in every case.</param>
    public static Truth Compare(Enclosure left, Relation relation, Enclosure right, bool provedReal = false)
    {
        var (upper, lower) = relation.Orient(left, right);
        var difference = upper - lower;
        if (!difference.IsDefined)
        {
            return difference.IsUndefined ? Truth.Undefined : Truth.Unknown;
        }

        var (real, imaginary) = (difference.RealPart(), provedReal ? Enclosure.Zero : difference.ImaginaryPart());
        bool Negligible(Enclosure part) => part.Ball.Upper.Log2 <= Log2Tolerance + Math.Max(Log2Size(left), Log2Size(right));
        if (real.IsZero && (imaginary.IsZero || (relation.IsOrder() && relation.IsStrict())))
        {
            return relation.IsStrict() ? Truth.False : Truth.True;
        }

        if (!relation.IsOrder())
        {
            return difference.ExcludesZero ? (relation == Relation.Equal ? Truth.False : Truth.True)
                : relation == Relation.Equal && Negligible(difference) ? Truth.Nearly
                : Truth.Unknown;
        }

        var sign = real.Ball.Real.CertainSign;
        return sign < 0 || imaginary.ExcludesZero ? Truth.False
            : sign > 0 && imaginary.IsZero ? Truth.True
            : Negligible(imaginary) && (sign > 0 || (!relation.IsStrict() && Negligible(real))) ? Truth.Nearly
            : Truth.Unknown;
    }

    /// <summary>A side's own size, or that of its terms if they may have cancelled to 0.</summary>
    private static double Log2Size(Enclosure side) => side.ExcludesZero ? side.Ball.Upper.Log2 : side.Log2Terms;
}
