using System.Collections.Immutable;

namespace Quasihole.Verification;

/// <summary>
/// A statement, that <see cref="Value"/> is 0, not 0, ≥ 0 or &gt; 0, which implies the claim that it was derived from.
/// Its constructor is private and its rules are the methods here, so a tactic can choose rules but cannot cheat.
/// Each rule gives null where it does not apply.
/// </summary>
internal sealed partial class Goal
{
    private readonly Symbols symbols;
    private readonly ImmutableHashSet<Atom> cleared;

    private Goal(Symbols symbols, Laurent value, Relation relation, Goal? parent, Inference reason, ImmutableHashSet<Atom>? cleared = null)
    {
        symbols.Spend(value.Count);
        (this.symbols, Value, Relation, Parent, Reason, this.cleared) = (symbols, value, relation, parent, reason, cleared ?? parent?.cleared ?? []);
        Hypotheses = parent?.Hypotheses ?? [];
    }

    public Laurent Value { get; }

    /// <summary>Of the value to 0: equal, not equal, greater or equal, or greater.</summary>
    public Relation Relation { get; }

    public Goal? Parent { get; }

    /// <summary>The rule that led here from the parent.</summary>
    public Inference Reason { get; }

    /// <summary>Values that are known to be ≥ 0, from conditions, ranges and the rank lemma.</summary>
    public ImmutableArray<Inference> Hypotheses { get; private init; }

    /// <summary>Whether the statement is true on its face.</summary>
    public bool IsClosed => Relation switch
    {
        Relation.Equal => Value.IsZero,
        Relation.NotEqual => Value.IsNonZero || Shifted.IsNonZero,
        Relation.Greater => Value.IsPositive || Shifted.IsPositive,
        _ => Value.IsNonNegative || Shifted.IsNonNegative,
    };

    private Laurent Shifted => Value.Count < 50 ? symbols.Shifted(Value) : Value;

    /// <summary>Runs a side line of a tactic, which may fail without spending the whole budget.</summary>
    public Goal? Aside(Func<Goal?> line) => symbols.Aside(line);

    /// <summary>Clears denominators, by a factor that keeps the statement, and replaces one symbol by its definition.</summary>
    public Goal? Unfold()
    {
        // A lone term of an equality keeps the factors that may be 0, since one of them has to be.
        bool DividesOut(Atom atom) => Relation == Relation.Equal ? Value.Count > 1 || atom.NonZero : atom.NonNegative && (atom.NonZero || Relation == Relation.GreaterOrEqual);
        var scale = Value.Content.Factors.Select(f =>
            DividesOut(f.Atom) ? ((Monomial)f.Atom).Pow(-f.Power)
            : f.Power < 0 && f.Atom.Turn == 1 ? ((Monomial)f.Atom * f.Atom.Conjugate).Pow(-f.Power)
            : Monomial.One).Aggregate(Monomial.One, (a, b) => a * b);
        return new Unfolding(symbols).Step(Value * scale, cleared) is var (result, atom, clears)
            ? new(symbols, result, Relation, this, new(clears ? Rule.CommonDenominator : Rule.Unfold, atom), clears ? cleared.Add(atom) : cleared)
            : null;
    }

    /// <summary>A product is 0, and so not negative, if one of its factors is 0.</summary>
    public Goal? Factor(Laurent factor, Laurent cofactor) => !Relation.IsStrict() && IsDefined(factor) && IsDefined(cofactor) && Value.Equals(factor * cofactor)
        ? new(symbols, factor, Relation.Equal, this, new(Rule.Factor, factor))
        : null;

    /// <summary>weight·|u|² ≥ 0.</summary>
    public Goal? SubtractSquare(Laurent weight, Laurent u) => IsDefined(u) ? Subtract(weight, u * u.Conjugate(), new(Rule.Square, u)) : null;

    public Goal? SubtractHypothesis(Laurent weight, int index) => Subtract(weight, Hypotheses[index].Subject, Hypotheses[index]);

    /// <summary>Cauchy–Schwarz: |Σ m|² ≤ Σ a · Σ b, if a and b are non-negative and |m|² = ab.</summary>
    public Goal? SubtractCauchySchwarz(Laurent weight, Atom aggregate, Monomial a)
    {
        if (aggregate.Summand is not { } m || m * m.Conjugate() / a is not { IsNonNegative: true, IsDefined: true } b || a is not { IsNonNegative: true, IsDefined: true })
        {
            return null;
        }

        var gap = (symbols.Aggregate(a, aggregate) * symbols.Aggregate(b, aggregate)) - ((Laurent)aggregate * aggregate.Conjugate);
        return Subtract(weight, gap, new(Rule.CauchySchwarz, gap));
    }

    /// <summary>An inequality that is linear in the aggregates of one kind holds if it holds term by term.</summary>
    public Goal? Termwise(Atom like)
    {
        bool IsAlike(Atom atom) => atom.Key.HasHeadOf(like.Key);
        if (!Relation.IsOrder() || like.Summand is null || Value.Atoms.Any(atom => atom.Key.Level > like.Key.Level)
            || Value.Terms.Any(t => t.Monomial.Where(IsAlike).Factors is not ([] or [(_, 1)])))
        {
            return null;
        }

        var perTerm = symbols.Inverse(symbols.Aggregate(1, like));
        var summand = Laurent.Sum(Value.Terms.Select(t =>
            (t.Monomial.Where(IsAlike).Factors is [({ Summand: { } inside }, _)] ? inside : perTerm) * t.Monomial.Where(atom => !IsAlike(atom)) * t.Coefficient));
        return new(symbols, summand, Relation, this, new(Rule.Termwise, like));
    }

    /// <summary>For a, b ≥ 0, a − b has the sign of a² − b². To conclude that a is the larger, b need only be real.</summary>
    public Goal? Squared(Laurent a)
    {
        var b = a - Value;
        return IsDefined(a) && ((Relation.IsOrder() && b.Equals(b.Conjugate())) || symbols.IsNonNegative(b)) && symbols.IsNonNegative(a)
            ? new(symbols, (a * a) - (b * b), Relation, this, new(Rule.Squares, a))
            : null;
    }

    private static bool IsDefined(Laurent x) => x.Terms.All(t => t.Monomial.IsDefined);

    private Goal? Subtract(Laurent weight, Laurent nonNegative, Inference reason) => Relation.IsOrder() && weight.IsNonNegative && IsDefined(weight)
        ? new(symbols, Value - (weight * nonNegative), Relation, this, reason)
        : null;
}

internal enum Rule
{
    Translate,
    Unfold,
    CommonDenominator,
    Factor,
    Square,
    CauchySchwarz,
    Termwise,
    Squares,
    Condition,
    Range,
    RankLemma,
}

/// <summary>A rule, and what it was applied to.</summary>
internal sealed record Inference(Rule Rule, Laurent Subject);
