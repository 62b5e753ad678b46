using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Studies;

/// <summary>One core's multiply-add rate in the sum for H, beside its rate in a loop that does nothing else. Each is the best of several turns of processor time.</summary>
internal sealed class PeakStudy : Study
{
    private const int Turns = 7, Steps = 100_000_000, Chains = 12;

    public override string Name => "peak";

    public override string Summary => "The sum for H against the machine's multiply-add peak.";

    public override bool Run(string[] arguments)
    {
        var system = new NcsSystem(Lattice.Square(8, 5), 9);
        var gas = CoulombGas.Of(system, new(system.Lattice)) ?? throw new InvalidOperationException("A square lattice takes the tuned route.");
        var (plan, lanes) = (SumPlan.For(gas, mayCompress: true), Vector512.IsHardwareAccelerated ? Lanes512.Count : NativeLanes.Count);
        var (idle, busy) = (double.MaxValue, double.MaxValue);
        for (var turn = 0; turn < Turns; turn++)
        {
            idle = Math.Min(idle, Seconds(() => GC.KeepAlive(Vector512.IsHardwareAccelerated ? (object)Spin<Lanes512>(turn) : Spin<NativeLanes>(turn))));
            busy = Math.Min(busy, Seconds(() => NodeMoments.Sum(gas, plan, Shard.Whole, threads: 1)));
        }

        // Only what the result needs is counted, and no padding: each configuration's tail numbers, then each head's fold into H.
        var (count, entries) = ((double)system.ConfigurationCount, Math.Pow(plan.Degree + 1, 2));
        var needed = plan.TailWidth * (count + (Subsets.Count(plan.Sites - plan.Tail, plan.Head) * entries));
        var peak = (double)Steps * Chains * lanes / idle;
        Console.WriteLine($"Peak of one core, {lanes} lanes: {peak / 1e9:F1} G multiply-adds a second.");
        Console.WriteLine($"H of square:8x5 with 9 particles, tables included: {busy:F3} s, {count / busy / 1e9:F2} G configurations a second.");
        Console.WriteLine($"{needed / count:F1} multiply-adds for each configuration: {needed / busy / 1e9:F1} G a second, {needed / busy / peak:P0} of the peak.");
        return double.IsFinite(needed / busy / peak);
    }

    private static double Seconds(Action action)
    {
        var start = Environment.CpuUsage.TotalTime;
        action();
        return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static T Spin<T>(double seed)
        where T : struct, ILanes<T>
    {
        T Start(int chain) => T.Broadcast(seed + chain);
        T x = T.Broadcast(0.5), a = Start(0), b = Start(1), c = Start(2), d = Start(3), e = Start(4), f = Start(5);
        T g = Start(6), h = Start(7), i = Start(8), j = Start(9), k = Start(10), l = Start(11);
        for (var step = 0; step < Steps; step++)
        {
            (a, b, c, d) = (T.MultiplyAdd(x, x, a), T.MultiplyAdd(x, x, b), T.MultiplyAdd(x, x, c), T.MultiplyAdd(x, x, d));
            (e, f, g, h) = (T.MultiplyAdd(x, x, e), T.MultiplyAdd(x, x, f), T.MultiplyAdd(x, x, g), T.MultiplyAdd(x, x, h));
            (i, j, k, l) = (T.MultiplyAdd(x, x, i), T.MultiplyAdd(x, x, j), T.MultiplyAdd(x, x, k), T.MultiplyAdd(x, x, l));
        }

        return a * b * c * d * e * f * g * h * i * j * k * l;
    }
}
