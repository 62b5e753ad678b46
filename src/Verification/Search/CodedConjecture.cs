using System.Collections.Immutable;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>
/// A claim written in C#. Its sides are generic over the number type, so that the search can screen them in doubles and confirm
/// them in exact and ball arithmetic. They must be computed by the type's own operations, and never through <c>ToComplex</c>.
/// </summary>
public interface ICodedClaim
{
    string Name { get; }

    Relation Relation { get; }

    /// <summary>The two sides on one case. It may be called from several threads at once.</summary>
    /// <returns>Null for a case that the claim does not speak of.</returns>
    (T Left, T Right)? Sides<T>(CaseValues<T> values)
        where T : IAnalytic<T>;
}

internal sealed class CodedConjecture(ICodedClaim claim) : Conjecture
{
    public override ImmutableArray<Relation> Relations { get; } = [claim.Relation];

    public override double Cost(Shape shape) => 1000 + (shape.Count * (100.0 + (20 * shape.Particles)));

    public override Func<CaseValues<Estimate>, ISides<Estimate>?> NewScreen(CancellationToken cancellation) => values => Evaluate(values, cancellation);

    public override Decision Decide(LatticeCase c, CancellationToken cancellation) =>
        Decide(c, effort => Evaluate(Certain.Values(new(c), effort), cancellation));

    private Pair<T>? Evaluate<T>(CaseValues<T> values, CancellationToken cancellation)
        where T : IAnalytic<T>
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return claim.Sides(values) is var (left, right) ? new(left, right) : null;
        }
        catch (Exception error) when (error is InputException or DivideByZeroException)
        {
            // The model refuses what is undefined, such as a Fisher matrix on a site.
            return null;
        }
    }

    private sealed record Pair<T>(T Left, T Right) : ISides<T>
    {
        public int Count => 1;

        public T this[int root, int configuration] => root == 0 ? Left : Right;
    }
}
