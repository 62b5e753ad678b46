using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// The geometry of a Nielsen–Cirac–Sierra state, with G to 1e-9 of itself and phases to 1e-8, in any units. Configurations are streamed, and
/// for q = 1 replaced by determinants. A target that the fast route cannot settle goes to a slower one. The number of threads changes no result.
/// </summary>
public sealed class ExactGeometry
{
    private readonly NcsSystem system;
    private readonly RouteLadder ladder;
    private readonly bool isLaughlin;

    /// <summary>Uses every core.</summary>
    /// <exception cref="InputException">The system is too large.</exception>
    public ExactGeometry(NcsSystem system)
        : this(system, Environment.ProcessorCount)
    {
    }

    /// <exception cref="InputException">The system is too large.</exception>
    public ExactGeometry(NcsSystem system, int threads)
        : this(system, threads, null, null)
    {
    }

    /// <param name="source">The known factor, if it is not Laughlin's.</param>
    /// <param name="merged">H, if shards have summed it.</param>
    internal ExactGeometry(NcsSystem system, int threads, IFactorSource? source, NodeMoments? merged)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        if (merged is null)
        {
            SizeLimits.Require(system, shards: 1, hasOwnFactor: source is not null);
        }

        (this.system, ladder, isLaughlin) = (system, new(system, source, merged, threads), source is null);
    }

    internal Action<string>? Notice
    {
        init => ladder.Notice = value;
    }

    /// <summary>The exact rank of H. Null if there are fewer holes than p and the degree is in the thousands, where it would take minutes.</summary>
    public long? Rank() => isLaughlin ? SpanRank.Of(system) : null;

    public LocalGeometry At(Complex w) => At([GaussianRational.FromComplex(w)], fisher: false)[0];

    /// <param name="fisher">Whether to compute the occupation Fisher matrix too.</param>
    public IReadOnlyList<LocalGeometry> At(IReadOnlyList<GaussianRational> points, bool fisher)
    {
        var sites = fisher ? system.Lattice.Sites.ToHashSet() : null;
        bool WantsFisher(int k) => sites is not null && !sites.Contains(points[k]);
        return Settle(
            points.Count,
            LocalGeometry.Unknown,
            fisher,
            (route, k, earlier) => route.At(ladder.Chart.Locate(points[k]), WantsFisher(k)) is { G: not double.NaN } found ? found : earlier,
            (k, found) => !double.IsNaN(found.G) && (found.Fisher is not null || !WantsFisher(k)));
    }

    /// <summary>The loop through <paramref name="corners"/> in order, and back to the first.</summary>
    public LoopGeometry Loop(IReadOnlyList<GaussianRational> corners)
    {
        // The links' errors are independent, so they add in quadrature.
        var (places, tolerance) = (corners.Select(ladder.Chart.Locate).ToArray(), 2e-9 / Math.Sqrt(corners.Count));
        LoopLink Link(IGeometryRoute route, Place w, Place v) => w.Exact == v.Exact ? new(1, 0, 0) : route.Between(w, v, tolerance);
        return new(Settle(places.Length, LoopLink.Unknown, fisher: false, (route, k, earlier) => Link(route, places[k], places[(k + 1) % places.Length]).Or(earlier), (_, link) => link.IsSettled));
    }

    /// <summary>One shard's part of H. Null for a system that does not go through H, which leaves all its work to the merge.</summary>
    internal static NodeMoments? SumShard(NcsSystem system, Shard shard, int threads)
    {
        SizeLimits.Require(system, NodeMoments.CanHold(system) ? shard.Count : 1, hasOwnFactor: false);
        var part = !RouteLadder.UsesDeterminants(system) && NodeMoments.CanHold(system) && CoulombGas.Of(system, new(system.Lattice)) is { } gas
            ? NodeMoments.Sum(gas, SumPlan.For(gas, mayCompress: true), shard, threads)
            : null;
        SizeLimits.Require(system, part is null ? 1 : shard.Count, hasOwnFactor: false);
        return part;
    }

    private T[] Settle<T>(int count, T unknown, bool fisher, Func<IGeometryRoute, int, T, T> attempt, Func<int, T, bool> isSettled)
        where T : class
    {
        var (results, pending) = (new T[count], Enumerable.Range(0, count).ToList());
        Array.Fill(results, unknown);
        using var routes = ladder.Routes(() => pending.Count, fisher).GetEnumerator();
        while (pending.Count > 0 && routes.MoveNext())
        {
            var (route, threads) = routes.Current;
            Jobs.Run(pending.Count, threads, () => job => results[pending[(int)job]] = attempt(route, pending[(int)job], results[pending[(int)job]]));
            pending.RemoveAll(k => isSettled(k, results[k]));
        }

        return results;
    }
}
