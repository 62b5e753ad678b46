using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>
/// Bounds the dimension of the span of Φ(w) over all w. The lower bound is the size of a certainly nonzero minor of states at
/// random points. For a rational Φ the upper bound comes from its degree, or from exact elimination on enough points.
/// An irrational site counts as the double that stands for it.
/// </summary>
internal sealed class RankFinder
{
    private const int BallRankLimit = 32, ModularRankLimit = 200;
    private const double ExactWorkLimit = 3e5;

    private static readonly Effort Working = new(512, 128), Exactly = new(128, 1 << 20);

    private readonly Plan whole;
    private readonly Term? core;
    private readonly Plan corePlan, droppedPlan;
    private readonly List<Term> exponents, transcendental;
    private readonly Plan exponentPlan;
    private readonly bool holomorphic;

    public RankFinder(Term phi)
    {
        // A nonzero factor that is common to all configurations, or that does not move, scales a column or a row.
        var table = new TermTable();
        var factors = Factors(phi, table).Where(f => f.Variable != Builtin.Phi0).ToLookup(f => !RationalDegree.IsRational(f) && (f.IsGlobal || !RationalDegree.Moves(f)));
        var kept = factors[false].Aggregate(table.Constant(1), table.Multiply);
        core = RationalDegree.IsRational(kept) ? kept : null;
        (whole, corePlan, droppedPlan) = (new([phi]), new([kept]), new(factors[true]));
        exponents = [.. Term.Subterms([kept]).Where(t => core is not null && t.Op == Op.Power).Select(t => t[1]).Distinct()];
        transcendental = Term.Subterms([phi]).FindAll(t => t.Op is Op.Exp or Op.Log or Op.Arg || (t.Op == Op.Power && t[1].Variables.Any(v => v.Domain != Domain.Integer)));
        (exponentPlan, holomorphic) = (new(exponents), RationalDegree.IsHolomorphic(kept));
    }

    /// <summary>The cost of a lower bound, in screening operations. An operation on balls takes about 300, and a logarithm 30,000.</summary>
    public double Cost(Shape shape)
    {
        var column = whole.Cost(shape) + (shape.Count * shape.Particles);
        return 2000 + (core is not null
            ? Math.Min(shape.Count, (shape.P * shape.Particles) + 2) * 3 * column
            : Math.Min(shape.Count, BallRankLimit) * ((300 * column) + (30_000.0 * transcendental.Sum(t => (t.OnSite ? shape.Sites : 1.0) * (t.OnConfiguration ? shape.Count : 1)))));
    }

    /// <param name="sharpen">Work to close the gap between the bounds.</param>
    /// <returns>Null if Φ was undefined wherever it was tried.</returns>
    public (int Low, int High)? Bounds(CaseLayout layout, bool sharpen, CancellationToken cancellation)
    {
        var (count, random) = (layout.Template.Shape.Count, new SeededRandom(61));
        var certain = new CaseValues<Enclosure>(layout, x => Enclosure.From(x, Working));
        var sites = layout.Template.Lattice.Sites;
        GaussianRational NearSites() => random.Pick(sites) + ((sites[1] - sites[0]) * random.GridPoint(1 << 20) / 1_000_003);
        var (top, bottom) = Degree(layout, certain, NearSites(), cancellation);
        if (!double.IsNaN(top + bottom))
        {
            var high = (int)Math.Min(count, bottom > 0 ? count : holomorphic ? top + 1 : (top + 1) * (top + 2) / 2);
            var points = Enumerable.Range(0, Math.Min(high, ModularRankLimit) + 3).Select(_ => new Residue(new(random.NextBits() >> 4, random.NextBits() >> 4)));
            if (Span(new(corePlan, Residue.From, () => Residue.Undefined), new(layout, Residue.From), points, high, cancellation) is { } low)
            {
                return sharpen && low < high && ExactRank(layout, top, bottom, low, cancellation) is { } exact ? (exact, exact) : (low, high);
            }
        }

        var near = Enumerable.Range(0, BallRankLimit + 3).Select(_ => Enclosure.From(NearSites(), Working));
        return Span(Certain.Evaluator(whole, Working), certain, near, count, cancellation) is { } atLeast ? (atLeast, count) : null;
    }

    private static IEnumerable<Term> Factors(Term t, TermTable table, int depth = 0) => depth > 8 ? [t] : t.Op switch
    {
        Op.Multiply => t.Operands.SelectMany(o => Factors(o, table, depth + 1)),
        Op.Inverse => Factors(t[0], table, depth + 1).Select(f => table.Make(Op.Inverse, f)),
        Op.Product when t.Operands.Length == 1 => Factors(t[0], table, depth + 1).Select(f => f.OnSite ? table.Make(Op.Product, f) : table.Make(Op.Power, f, table.Variable(Builtin.Particles))),
        _ => [t],
    };

    /// <summary>Adds states while each is certainly independent of those before. At a random point, the first that is not ends the span.</summary>
    private static int? Span<T>(Evaluator<T> evaluator, CaseValues<T> values, IEnumerable<T> points, int most, CancellationToken cancellation)
        where T : IEvaluable<T>
    {
        var basis = new List<(int Pivot, T[] Column)>();
        var defined = false;
        foreach (var point in points.TakeWhile(_ => basis.Count < most))
        {
            if (Column(evaluator, values, point, cancellation) is { } column)
            {
                defined = true;
                if (!Extend(basis, column))
                {
                    break;
                }
            }
        }

        return defined ? basis.Count : null;
    }

    private static T[]? Column<T>(Evaluator<T> evaluator, CaseValues<T> values, T point, CancellationToken cancellation)
        where T : IEvaluable<T>
    {
        values.RankInputs[1] = point;
        evaluator.Run(values, cancellation);
        T[] column = [.. Enumerable.Range(0, ((IFrame<T>)values).Occupied.Length / values.Particles).Select(n => evaluator[0, n])];
        return Array.TrueForAll(column, x => T.One.Provided(x).ExcludesZero) ? column : null;
    }

    private static bool Extend<T>(List<(int Pivot, T[] Column)> basis, T[] column)
        where T : IEvaluable<T>
    {
        foreach (var (row, earlier) in basis)
        {
            var factor = column[row];
            for (var n = 0; n < column.Length; n++)
            {
                column[n] = n == row ? T.Zero : column[n] - (factor * earlier[n]);
            }
        }

        var pivot = Array.FindIndex(column, x => x.ExcludesZero);
        if (pivot >= 0)
        {
            var scale = T.One / column[pivot];
            basis.Add((pivot, Array.ConvertAll(column, x => x * scale)));
        }

        return pivot >= 0;
    }

    /// <summary>The degrees of the rational core, or NaN if there is none or a dropped factor may vanish.</summary>
    private (double Top, double Bottom) Degree(CaseLayout layout, CaseValues<Enclosure> values, GaussianRational point, CancellationToken cancellation)
    {
        if (core is null)
        {
            return (double.NaN, double.NaN);
        }

        values.RankInputs[1] = Enclosure.From(point, Working);
        var (dropped, powers, shape) = (Certain.Evaluator(droppedPlan, Working), Certain.Evaluator(exponentPlan, Working), layout.Template.Shape);
        dropped.Run(values, cancellation);
        powers.Run(values, cancellation);
        return Enumerable.Range(0, droppedPlan.Outputs.Length).All(f => Enumerable.Range(0, shape.Count).All(n => dropped[f, n].ExcludesZero))
            ? new RationalDegree(shape, layout.Template.Shots.Length, e => powers[exponents.IndexOf(e), 0].AsInteger()).Of(core)
            : (double.NaN, double.NaN);
    }

    /// <summary>
    /// A relation among r + 1 amplitudes has a numerator of degree at most top + r·bottom. If it holds at more points than that
    /// (on a square grid of that side, when Φ is not holomorphic) it holds everywhere, so rank r on such points is the rank.
    /// </summary>
    private int? ExactRank(CaseLayout layout, double top, double bottom, int expected, CancellationToken cancellation)
    {
        var side = top + (expected * bottom) + 1;
        var points = holomorphic ? side : side * side;
        if (points * (corePlan.Cost(layout.Template.Shape) + ((double)layout.Template.Shape.Count * expected)) > ExactWorkLimit)
        {
            return null;
        }

        var (evaluator, values) = (Certain.Evaluator(corePlan, Exactly), new CaseValues<Enclosure>(layout, x => Enclosure.From(x, Exactly)));
        var basis = new List<(int Pivot, Enclosure[] Column)>();
        var offset = new GaussianRational(new(1, 101), new(1, 103));
        for (var k = 0; k < points; k++)
        {
            if (Column(evaluator, values, Enclosure.From(offset + new GaussianRational(k % (long)side, k / (long)side), Exactly), cancellation) is not { } column
                || (!Extend(basis, column) && !Array.TrueForAll(column, x => x.IsZero)))
            {
                return null;
            }
        }

        return basis.Count == expected ? expected : null;
    }
}
