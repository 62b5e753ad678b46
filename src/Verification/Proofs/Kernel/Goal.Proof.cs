using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

internal sealed partial class Goal
{
    /// <summary>The evidence that a formula holds for every size, all sites and all Φ₀. <see cref="Attempt"/> alone makes one.</summary>
    internal sealed class Proof
    {
        private Proof(Goal last, ImmutableArray<Goal> sideGoals, ImmutableArray<Atom> symbols, bool usedConnesDuality) =>
            (Last, SideGoals, Symbols, UsedConnesDuality) = (last, sideGoals, symbols, usedConnesDuality);

        /// <summary>The closed goal. Its ancestors lead back to the formula.</summary>
        public Goal Last { get; }

        /// <summary>The closed goals that gave a sign: of a radicand, a logarithm's argument or a side to be squared.</summary>
        public ImmutableArray<Goal> SideGoals { get; }

        public ImmutableArray<Atom> Symbols { get; }

        public bool UsedConnesDuality { get; }

        /// <param name="tactic">Looks for a closed goal below the one that it is given. It is not trusted.</param>
        /// <returns>Null if the tactic fails or the budget runs out, which says nothing of the formula.</returns>
        public static Proof? Attempt(Formula formula, Func<Goal, Goal?> tactic)
        {
            try
            {
                return new Attempter(tactic).Prove(WithEqualitiesPutIn(formula));
            }
            catch (Exception error) when (error is OutOfReachException or OverflowException or ExplosionException)
            {
                return null;
            }
        }

        /// <summary>Uses each condition of the form variable == expression.</summary>
        private static Formula WithEqualitiesPutIn(Formula formula)
        {
            var table = new TermTable();
            for (var k = 0; k < formula.Conditions.Length; k++)
            {
                var (left, relation, right) = formula.Conditions[k];
                (left, right) = left.Variable is null ? (right, left) : (left, right);
                if (relation == Relation.Equal && left is { IsGlobal: true, Variable: { } variable } && right.IsGlobal)
                {
                    formula = formula.Map(term => table.Substitute(term, new Dictionary<Variable, Term> { [variable] = right }));
                }
            }

            return formula;
        }

        private sealed class Attempter
        {
            private readonly Func<Goal, Goal?> tactic;
            private readonly Symbols symbols;
            private readonly Translation translation;
            private readonly List<Goal> sideGoals = [];
            private int nesting;

            public Attempter(Func<Goal, Goal?> tactic)
            {
                this.tactic = tactic;
                symbols = new(ProvesNonNegative);
                translation = new(symbols);
            }

            public Proof? Prove(Formula formula)
            {
                var variables = formula.Sides.SelectMany(side => side.Variables).Distinct().OrderBy(v => v.Name, StringComparer.Ordinal).ToList();
                foreach (var reference in variables.Where(v => v.Domain == Domain.OffSites))
                {
                    foreach (var scope in new[] { Scope.Current, Scope.Sum, Scope.Shots })
                    {
                        symbols.NonZero((Laurent)symbols.Variable(reference) - symbols.Site(scope));
                    }
                }

                // The first pass learns what is not 0, and the second uses it throughout.
                foreach (var comparison in formula.Comparisons)
                {
                    var difference = Difference(comparison);
                    if (comparison.Relation.IsStrict() && !ReferenceEquals(comparison, formula.Main))
                    {
                        symbols.NonZero(difference);
                    }
                }

                translation.Restart();
                sideGoals.Clear();
                var (value, relation) = (Difference(formula.Main), formula.Main.Relation);
                relation = relation switch { Relation.Less => Relation.Greater, Relation.LessOrEqual => Relation.GreaterOrEqual, _ => relation };
                var goal = new Goal(symbols, value, relation, null, new(Rule.Translate, value)) { Hypotheses = [.. Hypotheses(formula, variables)] };
                return Close(goal) is { } last ? new(last, [.. sideGoals], [.. symbols.All], translation.UsedConnesDuality) : null;
            }

            private Laurent Difference(Comparison comparison)
            {
                var (upper, lower) = comparison.Relation.Orient(comparison.Left, comparison.Right);
                return translation.Of(upper) - translation.Of(lower);
            }

            private List<Inference> Hypotheses(Formula formula, List<Variable> variables)
            {
                var known = formula.Conditions.Where(c => c.Relation.IsOrder()).Select(c => new Inference(Rule.Condition, Difference(c))).ToList();
                foreach (var variable in Term.Subterms(formula.Sides).Exists(t => t.Op == Op.Pi) ? variables.Append(Translation.Pi) : variables)
                {
                    if (variable is { Low: { } low, High: { } high })
                    {
                        Laurent x = symbols.Variable(variable);
                        known.AddRange(new(Rule.Range, x - (GaussianRational)low), new(Rule.Range, (GaussianRational)high - x));
                    }
                }

                if (translation.Rank is var (rank, phi))
                {
                    var degree = new DegreeBound(symbols, translation, false).Of(phi) ?? new DegreeBound(symbols, translation, true).Of(phi);
                    Laurent?[] bounds = [degree is null ? null : degree + 1, symbols.Aggregate(1, Level.Global, Scope.Sum)];
                    known.AddRange(bounds.OfType<Laurent>().Select(bound => new Inference(Rule.RankLemma, bound - rank)));
                }

                return known;
            }

            /// <summary>A side goal may have side goals of its own, but those may not.</summary>
            private bool ProvesNonNegative(Laurent x)
            {
                try
                {
                    var last = ++nesting > 2 ? null : Close(new(symbols, x, Relation.GreaterOrEqual, null, new(Rule.Translate, x)));
                    sideGoals.AddRange(last is null ? [] : [last]);
                    return last is not null;
                }
                finally
                {
                    nesting--;
                }
            }

            /// <summary>The tactic's answer, if it is closed and was derived from this very goal.</summary>
            private Goal? Close(Goal goal)
            {
                var last = tactic(goal);
                var first = last;
                while (first?.Parent is { } parent)
                {
                    first = parent;
                }

                return first == goal && last is { IsClosed: true } ? last : null;
            }
        }
    }
}
