using System.Collections.Immutable;

namespace Quasihole.Verification;

/// <summary>A simple class of cases in which a refuted claim was not seen to fail. It is an observation, and no verdict.</summary>
public sealed record Observation(string Class, long Cases);

internal sealed record CaseClass(string Name, Func<Shape, bool> Sizes, bool Collinear = false)
{
    public static ImmutableArray<CaseClass> All { get; } =
    [
        new("p = 1", shape => shape.P == 1),
        new("one particle", shape => shape.Particles == 1),
        new("one hole", shape => shape.Particles == shape.Sites - 1),
        new("collinear sites", _ => true, Collinear: true),
    ];

    public bool Contains(LatticeCase c) => Sizes(c.Shape) && (!Collinear || c.IsCollinear);
}
