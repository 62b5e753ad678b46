using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Chooses the kernel's rules. A mistake here can lose a proof, but cannot make one.</summary>
internal static class Prover
{
    /// <summary>The most inequalities that one proof may chain.</summary>
    private const int Depth = 2;

    /// <summary>The most terms in which a pattern is looked for.</summary>
    private const int PatternLimit = 200;

    public static Goal.Proof? Prove(Formula formula) => Goal.Proof.Attempt(formula, goal => Close(goal, Depth));

    /// <summary>Whether a term is 0 wherever it is defined.</summary>
    public static bool ProvesZero(Term term) => Prove(new(new(term, Relation.Equal, new TermTable().Constant(0)), [])) is not null;

    /// <summary>Unfolds step by step, and at each step tries the moves that have not been tried yet.</summary>
    private static Goal? Close(Goal start, int depth)
    {
        var tried = new HashSet<object>();
        for (var goal = start; goal is not null; goal = goal.Unfold())
        {
            if (goal.IsClosed)
            {
                return goal;
            }

            foreach (var (idea, move) in depth > 0 && goal.Value.Count <= PatternLimit ? Moves(goal) : [])
            {
                if (tried.Add(idea) && goal.Aside(() => move() is { } next && (next.Relation != goal.Relation || !next.Value.Equals(goal.Value)) ? Close(next, depth - 1) : null) is { } closed)
                {
                    return closed;
                }
            }
        }

        return null;
    }

    private static IEnumerable<(object Idea, Func<Goal?> Move)> Moves(Goal goal)
    {
        var value = goal.Value;
        foreach (var side in value.Count <= 6 ? SidesOfRoots(value) : [])
        {
            yield return ((Rule.Squares, side), () => goal.Squared(side));
        }

        foreach (var (factor, cofactor) in Factorisations(value))
        {
            yield return ((Rule.Factor, factor), () => goal.Factor(factor, cofactor));
        }

        if (!goal.Relation.IsOrder())
        {
            yield break;
        }

        foreach (var (index, hypothesis) in goal.Hypotheses.Index())
        {
            foreach (var (monomial, coefficient) in hypothesis.Subject.Terms.Where(t => !t.Monomial.IsOne && !value[t.Monomial].IsZero))
            {
                yield return ((index, value[monomial] / coefficient), () => goal.SubtractHypothesis(value[monomial] / coefficient, index));
            }
        }

        var aggregates = value.Atoms.Where(atom => atom.Summand is not null).ToList();
        foreach (var aggregate in aggregates.Where(atom => atom.Id <= atom.Conjugate.Id))
        {
            var square = (Monomial)aggregate * aggregate.Conjugate;
            var weight = -new Laurent(value.Terms.Where(t => square.Factors.All(f => t.Monomial[f.Atom] >= f.Power)).Select(t => (t.Monomial / square, t.Coefficient)));
            foreach (var half in weight is { IsZero: false, IsNonNegative: true } ? Halves(aggregate, aggregates) : [])
            {
                yield return ((aggregate, half), () => goal.SubtractCauchySchwarz(weight, aggregate, half));
            }
        }

        foreach (var aggregate in aggregates.DistinctBy(atom => atom.Key.Label))
        {
            yield return ((Rule.Termwise, aggregate.Key.Label, value), () => goal.Termwise(aggregate));
        }

        yield return ((Rule.Square, value), () => CompleteSquares(goal));
    }

    /// <summary>Factors that may turn out to be 0: a symbol that all terms share, and a − b in a² − b².</summary>
    private static IEnumerable<(Laurent Factor, Laurent Cofactor)> Factorisations(Laurent value)
    {
        var content = value.Content;
        foreach (var (atom, _) in content.Factors.Where(f => value.Count + content.Factors.Length > 2 && !f.Atom.NonZero && (f.Atom.Definition is not null || f.Atom.Summand is not null)))
        {
            yield return (atom, value * ((Monomial)atom).Pow(-1));
        }

        if ((value * content.Pow(-1)).Terms.ToList() is [var (a, c), var (b, d)] && (a * b).Factors.All(f => f.Power % 2 == 0)
            && -d / c is { IsReal: true } ratio && Surd.Root(ratio.Real) is { IsRational: true, Coefficient: var root })
        {
            var second = (Laurent)Half(b) * root;
            yield return (Half(a) - second, (Half(a) + second) * content * c);
        }
    }

    /// <summary>Each power halved, towards 0.</summary>
    private static Monomial Half(Monomial square) => Monomial.Of(square.Factors.Select(f => (f.Atom, f.Power / 2)));

    /// <summary>Candidates for a in a − b, such that squaring a and b removes a root.</summary>
    private static IEnumerable<Laurent> SidesOfRoots(Laurent value)
    {
        var rooted = new Laurent(value.Terms.Where(t => t.Monomial.Factors.Any(f => f.Atom.Key.Kind == AtomKind.Root && f.Power % 2 != 0)));
        Laurent[] sides = rooted.IsZero ? [] : [new(value.Terms.Where(t => t.Coefficient.Real.Sign > 0)), rooted.IsNonNegative ? rooted : value - rooted];
        return sides.Where(side => side.IsNonNegative || !side.Equals(value));
    }

    /// <summary>Candidates for a in |m|² = ab: the summands that the goal already has, |m| itself, and 1.</summary>
    private static IEnumerable<Monomial> Halves(Atom aggregate, List<Atom> others)
    {
        var m = aggregate.Summand ?? Monomial.One;
        return others.Where(other => other.NonNegative && other.Key.HasHeadOf(aggregate.Key)).Select(other => other.Summand).OfType<Monomial>()
            .Append(Half(m * m.Conjugate())).Append(Monomial.One).Distinct();
    }

    /// <summary>Cholesky's method on a Hermitian form in monomials: takes out one square for each diagonal term that has cross terms.</summary>
    private static Goal? CompleteSquares(Goal start)
    {
        var goal = start;
        for (var round = 0; round < 16 && !goal.IsClosed; round++)
        {
            var value = goal.Value;
            var diagonal = value.Terms.Where(t => ((Laurent)t.Monomial * t.Coefficient).IsNonNegative).Select(t => t.Monomial).ToHashSet();
            var next = diagonal.Select(pivot => TakeSquare(goal, pivot, diagonal)).FirstOrDefault(g => g is not null);
            if (next is null)
            {
                break;
            }

            goal = next;
        }

        return goal == start ? null : goal;
    }

    private static Goal? TakeSquare(Goal goal, Monomial pivot, HashSet<Monomial> diagonal)
    {
        // Of a cross term and its conjugate, the row takes the one that agrees with those it has.
        var value = goal.Value;
        var row = new List<(Monomial Monomial, GaussianRational Coefficient)>();
        foreach (var (cross, c) in value.Terms.Where(t => !diagonal.Contains(t.Monomial) && diagonal.Contains(t.Monomial * t.Monomial.Conjugate() / pivot)))
        {
            var mirror = cross.Conjugate();
            bool Agrees(Monomial m) => row.TrueForAll(r => !value[r.Monomial.Conjugate() * m / pivot].IsZero);
            if (!row.Exists(r => r.Monomial.Equals(mirror)) && (Agrees(cross) || !Agrees(mirror)))
            {
                row.Add((cross, cross.Equals(mirror) ? c / 2 : c));
            }
        }

        var whole = new Laurent(row.Append((pivot, value[pivot])));
        var content = whole.Content;
        return row.Count == 0 ? null : goal.SubtractSquare((Laurent)(content * content.Conjugate() / pivot) * (1 / value[pivot]), whole * content.Pow(-1));
    }
}
