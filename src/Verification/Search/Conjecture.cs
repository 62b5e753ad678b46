using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>What the search needs of a claim, whether it is written in the theory language or in C#.</summary>
internal abstract class Conjecture
{
    /// <summary>The claimed relation, then those of the conditions. Comparison k has the sides 2k and 2k + 1.</summary>
    public abstract ImmutableArray<Relation> Relations { get; }

    public Relation Relation => Relations[0];

    public virtual bool ReadsShots => true;

    /// <summary>The space, narrowed to the variables that the claim reads.</summary>
    public virtual CaseSpace Narrow(CaseSpace space) => space;

    /// <summary>About how many arithmetic operations one evaluation takes.</summary>
    public abstract double Cost(Shape shape);

    /// <summary>The operations that each new case takes before it can be evaluated.</summary>
    public virtual double SetupCost(Shape shape) => 0;

    /// <summary>False if a condition on the sizes alone excludes this one.</summary>
    public virtual bool Allows(Shape shape) => true;

    /// <summary>Whether a side is the same for all cases of one size.</summary>
    public virtual bool IsFixed(int side) => false;

    /// <summary>Moves a variable onto an equality that a counterexample needs, where it can.</summary>
    public virtual LatticeCase Fit(LatticeCase c, CaseSpace space, SeededRandom random) => c;

    /// <summary>A cheap look at an equality that no violation is too small for. Null where the sides are not rational functions of the case.</summary>
    public virtual bool? SidesAgreeModuloAPrime(LatticeCase c, CancellationToken cancellation) => null;

    /// <summary>An evaluator in doubles, for one thread. It gives null where the claim is undefined.</summary>
    public abstract Func<CaseValues<Estimate>, ISides<Estimate>?> NewScreen(CancellationToken cancellation);

    /// <summary>Decides a case in exact and ball arithmetic.</summary>
    public abstract Decision Decide(LatticeCase c, CancellationToken cancellation);

    /// <summary>Raises the effort until the case is decided, or is not worth more.</summary>
    protected Decision Decide(LatticeCase c, Func<Effort, ISides<Enclosure>?> evaluate)
    {
        var decision = new Decision(Outcome.Undecided, c);
        foreach (var effort in Certain.Efforts(Cost(c.Shape)).TakeWhile(_ => decision.Outcome == Outcome.Undecided))
        {
            decision = evaluate(effort) is { } sides ? Judge(c, sides) : new(Outcome.Undefined, c);
        }

        return decision;
    }

    /// <summary>Whether the two sides of a condition are known to differ by a real number.</summary>
    protected virtual bool IsProvedReal(int comparison) => false;

    /// <summary>One configuration that fails refutes. The case passes only if every configuration passes or is excluded.</summary>
    private Decision Judge(LatticeCase c, ISides<Enclosure> sides)
    {
        var decisions = Enumerable.Range(0, sides.Count)
            .Select(n => new Decision(Judge(sides, n), c) { Relation = Relation, Left = sides[0, n], Right = sides[1, n], Configuration = sides.Count > 1 ? n : null }).ToList();
        var outcome = decisions.Min(d => d.Outcome);
        var chosen = decisions.Where(d => d.Outcome == outcome);
        var hasMargin = outcome == Outcome.Fails || (outcome == Outcome.Passes && Relation != Relation.Equal);
        var worst = (hasMargin ? chosen.MinBy(d => d.Margin) : null) ?? chosen.First();
        return worst with { IsPartlyUndefined = decisions.Exists(d => d.Outcome == Outcome.Undefined) };
    }

    private Outcome Judge(ISides<Enclosure> sides, int n)
    {
        Truth Compare(int k, bool real) => Certain.Compare(sides[2 * k, n], Relations[k], sides[(2 * k) + 1, n], real);
        var claim = Compare(0, false);
        var conditions = Enumerable.Range(1, Relations.Length - 1)
            .Select(k => Compare(k, false) is var truth && truth == Truth.Nearly && claim == Truth.False && IsProvedReal(k) ? Compare(k, true) : truth)
            .DefaultIfEmpty(Truth.True).Min();
        return (conditions, claim) switch
        {
            (Truth.False, _) => Outcome.Excluded,
            (Truth.Undefined, _) or (_, Truth.Undefined) => Outcome.Undefined,
            (Truth.True, Truth.False) => Outcome.Fails,
            ( >= Truth.Nearly, >= Truth.Nearly) => Outcome.Passes,
            _ => Outcome.Undecided,
        };
    }
}
