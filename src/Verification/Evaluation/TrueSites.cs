using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>
/// Encloses the sites of a lattice that has irrational ones. On the doubles that stand for them, a ring has no rotational symmetry,
/// and a true claim about it would be refuted by rounding.
/// </summary>
internal static class TrueSites
{
    private static readonly ConditionalWeakTable<Lattice, ConcurrentDictionary<Effort, Enclosure[]>> Known = [];

    public static Enclosure[] Of(Lattice lattice, Effort effort) => Known.GetOrCreateValue(lattice).GetOrAdd(effort, _ =>
        [.. lattice.SiteTexts.Select(text => Certain.ValueOf(Theory.Empty.Expression(text, "site"), effort) ?? Enclosure.Undefined)]);
}
