using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Examples;

/// <summary>
/// A plausible conjecture, and a false one: half way from w to v, the state is no further from that at w than the state at v is.
/// The search runs <see cref="Sides"/> in doubles to find candidates, and in exact and ball arithmetic to confirm them.
/// </summary>
internal sealed class MidpointIsNearer : ICodedClaim
{
    public string Name => "the midpoint is nearer than the end";

    public Relation Relation => Relation.LessOrEqual;

    public (T Left, T Right)? Sides<T>(CaseValues<T> values)
        where T : IAnalytic<T>
    {
        var (family, w, v) = (values.ToFamily(), values["w"], values["v"]);
        return (family.TraceDistance(w, (w + v) / (T)2), family.TraceDistance(w, v));
    }
}
