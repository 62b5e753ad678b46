using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>A formula of the theory language, compiled once for screening and for deciding.</summary>
internal sealed class FormulaConjecture : Conjecture
{
    private readonly Formula formula;
    private readonly Plan plan;
    private readonly RankFinder? rank;
    private readonly ImmutableHashSet<Variable> variables;
    private readonly Lazy<bool>[] provedReal;
    private readonly List<(Comparison Comparison, Plan Plan)> onSizes;
    private readonly Fitting fitting;

    public FormulaConjecture(Formula formula)
    {
        (this.formula, plan) = (formula, new(formula.Sides));
        Relations = [.. formula.Comparisons.Select(c => c.Relation)];
        variables = [.. formula.Sides.SelectMany(side => side.Variables)];
        rank = plan.Steps.FirstOrDefault(step => step.Term.Op == Op.Rank) is { } step ? new(step.Term[0]) : null;
        provedReal = [.. formula.Comparisons.Select(c => new Lazy<bool>(() => Prover.ProvesZero(new TermTable().Make(Op.Im, new TermTable().Subtract(c.Left, c.Right)))))];
        onSizes = [.. formula.Conditions.Where(c => c.Sides.All(OnSizesAlone)).Select(c => (c, new Plan(c.Sides)))];
        fitting = new(formula);
    }

    public override ImmutableArray<Relation> Relations { get; }

    public override bool ReadsShots => variables.Contains(Builtin.ShotCount) || Term.Subterms(formula.Sides).Exists(t => t.Op == Op.Shots);

    public ImmutableArray<Variable> Variables => [.. variables.Except([.. Builtin.Sizes, Builtin.Phi0]).OrderBy(v => v.Name, StringComparer.Ordinal)];

    public override CaseSpace Narrow(CaseSpace space) => space with
    {
        Variables = Variables,
        VariesAmplitudes = variables.Contains(Builtin.Phi0),
        Hints = [.. plan.Steps.Where(s => s.Term.Op == Op.Constant && s.Term.Value.Bits is > 2 and < 2000).Select(s => s.Term.Value).Take(50)],
    };

    public override double Cost(Shape shape) => plan.Cost(shape);

    public override double SetupCost(Shape shape) => rank?.Cost(shape) ?? 0;

    public override bool IsFixed(int side) => OnSizesAlone(formula.Sides.ElementAt(side));

    public override bool Allows(Shape shape) => onSizes.TrueForAll(condition =>
    {
        var evaluator = Certain.Evaluator(condition.Plan, Effort.Exactly);
        evaluator.Run(new SizeFrame(shape));
        return Certain.Compare(evaluator[0, 0], condition.Comparison.Relation, evaluator[1, 0]) != Truth.False;
    });

    public override LatticeCase Fit(LatticeCase c, CaseSpace space, SeededRandom random) => fitting.Apply(c, space, random);

    public override bool? SidesAgreeModuloAPrime(LatticeCase c, CancellationToken cancellation)
    {
        if (rank is not null || c.Lattice.ClosedForm is not null)
        {
            return null;
        }

        var evaluator = new Evaluator<Residue>(plan, Residue.From, () => Residue.Undefined);
        evaluator.Run(new CaseValues<Residue>(new(c), Residue.From), cancellation);
        var differences = Enumerable.Range(0, evaluator.Count).Select(n => evaluator[0, n] - evaluator[1, n]).ToList();
        return differences.Exists(d => d.ExcludesZero) ? false : differences.TrueForAll(d => d.IsZero) ? true : null;
    }

    /// <summary>The rank is that of the case that a draft started from, as it cannot be had in doubles.</summary>
    public override Func<CaseValues<Estimate>, ISides<Estimate>?> NewScreen(CancellationToken cancellation)
    {
        var evaluator = new Evaluator<Estimate>(plan, Estimate.From, () => new(Math.PI, 1e-15));
        (CaseLayout? Layout, int? Low) known = default;
        return values =>
        {
            if (rank is not null)
            {
                known = known.Layout == values.Layout ? known : (values.Layout, rank.Bounds(values.Layout, sharpen: false, cancellation)?.Low);
                values.RankInputs[0] = known.Low is { } low ? low : Estimate.Undefined;
            }

            evaluator.Run(values, cancellation);
            return evaluator;
        };
    }

    /// <summary>A lower bound on the rank can pass a case. A refutation must stand for every rank between the bounds.</summary>
    public override Decision Decide(LatticeCase c, CancellationToken cancellation)
    {
        var layout = new CaseLayout(c);
        Decision With(int low, int high) => Decide(c, effort =>
        {
            var (evaluator, values) = (Certain.Evaluator(plan, effort), Certain.Values(layout, effort));
            values.RankInputs[0] = Enclosure.Between(low, high, effort);
            evaluator.Run(values, cancellation);
            return evaluator;
        });

        if ((rank is null ? (0, 0) : rank.Bounds(layout, sharpen: false, cancellation)) is not var (low, high))
        {
            return new(Outcome.Undefined, c);
        }

        var decision = With(low, low);
        return !decision.Fails || low == high ? decision
            : With(low, high).Fails ? decision
            : rank?.Bounds(layout, sharpen: true, cancellation) is var (least, most) && least == low && most == low ? decision
            : new(Outcome.Undecided, c);
    }

    protected override bool IsProvedReal(int comparison) => provedReal[comparison].Value;

    private static bool OnSizesAlone(Term term) => term.Variables.IsSubsetOf([Builtin.Sites, Builtin.Particles, Builtin.Strength])
        && Term.Subterms([term]).TrueForAll(t => t.IsGlobal && t.Op is not (Op.Rank or Op.Sum or Op.Shots));

    private sealed class SizeFrame(Shape shape) : IFrame<Enclosure>
    {
        public int SiteCount => shape.Sites;

        public int Particles => shape.Particles;

        public int[] Occupied => [];

        public int[] ShotIndices => [];

        public ReadOnlySpan<Enclosure> Input(Term leaf) =>
            new[] { Enclosure.From(leaf.Variable == Builtin.Sites ? shape.Sites : leaf.Variable == Builtin.Particles ? shape.Particles : shape.P, Effort.Exactly) };
    }
}
