using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>The routes open to one system, fastest first. Each is built when a target first needs it, and only if it is worth its cost.</summary>
internal sealed class RouteLadder
{
    /// <summary>The most configurations × targets that are summed directly in doubles; balls get a hundredth of it.</summary>
    public const double MaxDirectWork = 3e9;

    // One configuration in a direct sum costs about as much as this many multiply-adds in H.
    private const double DirectCost = 3000;

    // Up to this many configurations, enumeration is as quick as determinants.
    private const int FewConfigurations = 20_000;

    private readonly NcsSystem system;
    private readonly IFactorSource? source;
    private readonly int threads;
    private readonly Lazy<CoulombGas?> gas;
    private readonly Lazy<NodeRoute?> fast, careful, wide;
    private readonly Lazy<NodeKernel[]?> pinned;
    private readonly Lazy<FreeFermions> fermions;

    /// <param name="moments">H, if shards have summed it already.</param>
    public RouteLadder(NcsSystem system, IFactorSource? source, NodeMoments? moments, int threads)
    {
        (this.system, this.source, this.threads, Chart) = (system, source, threads, new(system.Lattice));
        gas = new(() => NodeMoments.CanHold(system) ? CoulombGas.Of(system, Chart) : null);
        fast = new(() => NodeRouteOf(moments, mayCompress: true));
        careful = new(() => gas.Value is { } whole && SumPlan.For(whole, mayCompress: true).IsCompressed ? NodeRouteOf(null, mayCompress: false) : null);
        wide = new(() => gas.Value is { } whole && fast.Value?.Kernel.IsFinite != true ? new(Chart, whole.SummedInLogarithms(), new(WideSum.Of(whole, threads))) : null);
        pinned = new(PinnedKernels);
        fermions = new(() => new(system, Chart, threads));
    }

    public Chart Chart { get; }

    /// <summary>Told when a slow route starts on much work.</summary>
    public Action<string>? Notice { get; set; }

    private double Count => Math.Min((double)system.ConfigurationCount, double.MaxValue);

    public static bool UsesDeterminants(NcsSystem system) => system.Q == 1 && (system.ConfigurationCount > FewConfigurations || !NodeMoments.CanHold(system));

    /// <summary>The most configurations that one process enumerates: some minutes of a few cores.</summary>
    public static long Limit(NcsSystem system) => NodeMoments.CanHold(system) ? 500_000_000_000 / system.P / system.P : (long)MaxDirectWork / 10;

    /// <param name="pending">How many targets the routes so far have left unsettled.</param>
    public IEnumerable<(IGeometryRoute Route, int Threads)> Routes(Func<int> pending, bool fisher)
    {
        if (source is null && UsesDeterminants(system))
        {
            yield return (new DeterminantRoute<ComplexDouble>(fermions.Value, threads), threads);
            yield return (new DeterminantRoute<PreciseComplex>(fermions.Value, threads), threads);
        }
        else if (source is null)
        {
            var mayPin = fisher && system.Particles > 1 && Count * pending() > 1e4 * system.Lattice.Count && Count <= Limit(system);
            if (fast.Value is { } first)
            {
                yield return (mayPin ? first with { Pinned = pinned.Value } : first, threads);
            }

            if (pending() * DirectCost > Math.Pow(system.P * (double)system.Particles, 2) && Count * pending() > 1e5 && Count <= Limit(system) && careful.Value is { } second)
            {
                yield return (mayPin ? second with { Pinned = pinned.Value } : second, threads);
            }

            if (WideSum.Cost((long)system.P * system.Particles) is var cost && pending() * DirectCost > cost && Count * pending() > 1e5 && Count * cost <= MaxDirectWork * DirectCost && wide.Value is { } third)
            {
                yield return (third, threads);
            }
        }

        for (var bits = 32; bits <= 2048 && Count * pending() is var work && work <= MaxDirectWork / (bits == 32 ? 1 : bits); bits *= 4)
        {
            if (work > (bits == 32 ? 1e7 : 2e5))
            {
                Notice?.Invoke($"Summing {Count:N0} configurations for each of {pending():N0} targets{(bits == 32 ? "" : $" at {bits} bits")}; this takes a while.");
            }

            var within = pending() < 4 * threads ? threads : 1;
            yield return (
                bits == 32 ? new DirectRoute<RoughBall>(system, Chart, Precision.Rough(Chart), source, within) : new DirectRoute<Ball>(system, Chart, Precision.Balls(bits), source, within),
                threads / within);
        }
    }

    private NodeMoments? MomentsOf(CoulombGas part, bool mayCompress) => NodeMoments.Sum(part, SumPlan.For(part, mayCompress), Shard.Whole, threads);

    private NodeRoute? NodeRouteOf(NodeMoments? known, bool mayCompress) =>
        gas.Value is { } whole && (known ?? (Count <= Limit(system) ? MomentsOf(whole, mayCompress) : null)) is { } moments ? new(Chart, whole, new(moments)) : null;

    private NodeKernel[]? PinnedKernels()
    {
        var kernels = new List<NodeKernel>();
        while (kernels.Count < system.Lattice.Count && gas.Value is { } whole && MomentsOf(whole.Pinned(kernels.Count), mayCompress: true) is { } moments)
        {
            kernels.Add(new(moments));
        }

        return kernels.Count == system.Lattice.Count ? [.. kernels] : null;
    }
}
