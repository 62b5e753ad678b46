using System.Collections.Immutable;

namespace Quasihole.Verification;

internal sealed record Comparison(Term Left, Relation Relation, Term Right)
{
    public ImmutableArray<Term> Sides => [Left, Right];
}

/// <summary>A comparison that is claimed wherever its conditions hold and every side is defined.</summary>
internal sealed record Formula(Comparison Main, ImmutableArray<Comparison> Conditions)
{
    /// <summary>The claimed comparison, then the conditions.</summary>
    public IEnumerable<Comparison> Comparisons => Conditions.Prepend(Main);

    public IEnumerable<Term> Sides => Comparisons.SelectMany(c => c.Sides);

    public Formula Map(Func<Term, Term> change)
    {
        Comparison Changed(Comparison c) => new(change(c.Left), c.Relation, change(c.Right));
        return new(Changed(Main), [.. Conditions.Select(Changed)]);
    }
}

internal static class Relations
{
    public static string Sign(this Relation relation) => ExpressionParser.RelationSigns[(int)relation];

    public static bool IsStrict(this Relation relation) => relation is Relation.Less or Relation.Greater or Relation.NotEqual;

    public static bool IsOrder(this Relation relation) => relation is not (Relation.Equal or Relation.NotEqual);

    /// <summary>The two sides, with the one that is claimed to be larger first.</summary>
    public static (T Upper, T Lower) Orient<T>(this Relation relation, T left, T right) =>
        relation is Relation.Less or Relation.LessOrEqual ? (right, left) : (left, right);
}
