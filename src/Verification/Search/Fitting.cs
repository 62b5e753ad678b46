using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>
/// Moves a case onto the thin sets that a counterexample must lie in: an equality, or a window abs(e) &lt; r, which a condition asks
/// for or the claim denies. Each takes one secant step in one variable, which is exact where e is linear along the step.
/// </summary>
internal sealed class Fitting
{
    private const double CostLimit = 5000;

    private readonly List<Target> targets = [];

    public Fitting(Formula formula)
    {
        foreach (var comparison in formula.Comparisons)
        {
            var denied = ReferenceEquals(comparison, formula.Main);
            var (upper, lower) = comparison.Relation.Orient(comparison.Left, comparison.Right);
            var (inside, bound) = denied ? (upper, lower) : (lower, upper);
            if (comparison.Relation == (denied ? Relation.NotEqual : Relation.Equal))
            {
                Add(new TermTable().Subtract(upper, lower), 0, denied ? 0.2 : 1);
            }
            else if (comparison.Relation.IsOrder() && inside.Op is Op.Abs or Op.Abs2 && bound.Op == Op.Constant)
            {
                Add(inside[0], bound.Value, denied ? 0.2 : 0.7);
            }
        }

        void Add(Term gap, GaussianRational radius, double chance) => targets.Add(new(gap, new([gap]), radius, chance));
    }

    public LatticeCase Apply(LatticeCase c, CaseSpace space, SeededRandom random)
    {
        foreach (var target in targets.Where(t => t.Plan.Cost(c.Shape) < CostLimit && random.Chance(t.Chance)))
        {
            var free = space.Variables.Where(v => v.Domain != Domain.Amplitudes && !space.Pinned.ContainsKey(v.Name) && target.Gap.Variables.Contains(v)).ToList();
            if (free.Count > 0)
            {
                var variable = random.Pick(free);
                var (start, step) = (c.Values[variable.Name], variable.IsReal || random.Chance(0.6) ? 1 : GaussianRational.I);
                var aim = target.Radius * (variable.IsReal ? random.Fraction() : random.Point()) / 5;
                if (Value(target, c) is { } here && Value(target, c.With(variable.Name, start + step)) is { } there && there != here
                    && start + (step * (aim - here) / (there - here)) is var root && root.Bits < 2000 && variable.Admits(root, c.Lattice.Sites))
                {
                    c = c.With(variable.Name, root);
                }
            }
        }

        return c;
    }

    private static GaussianRational? Value(Target target, LatticeCase c) =>
        Certain.ValueOn(c, target.Plan, Effort.Exactly).Exact is { IsRational: true } gap ? gap.Coefficient : (GaussianRational?)null;

    private sealed record Target(Term Gap, Plan Plan, GaussianRational Radius, double Chance);
}
