using System.Runtime.ExceptionServices;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>Plays rounds on several threads and joins them in their order, so that the result does not depend on the threads.</summary>
/// <param name="Shard">Shards play the same schedule of rounds on different random streams, and so are balanced.</param>
internal sealed record Campaign(long Seed, int Threads, Shard Shard)
{
    /// <summary>Rounds for each case asked for, before giving up on a claim whose cases are seldom decided.</summary>
    private const int Patience = 3;

    /// <summary>Plays until a case fails, <paramref name="cases"/> are decided, or it is cancelled: it then gives what it has.</summary>
    public Findings Run(Terrain terrain, long cases, bool hunt, IProgress<Coverage>? progress, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (findings, waiting, issued) = (Findings.None, new Dictionary<int, Findings>(), -1);
        var last = terrain.Shapes.IsEmpty ? 0 : Math.Min(Patience * cases, int.MaxValue - 2048);
        bool IsOver() => findings.Refutes || findings.Coverage.Decided >= cases;
        void Work()
        {
            for (var number = Interlocked.Increment(ref issued); number < last && !stop.IsCancellationRequested; number = Interlocked.Increment(ref issued))
            {
                var result = new Round(terrain, number, new SeededRandom(Seed, ((long)number * Shard.Count) + Shard.Index), stop.Token).Play(hunt);
                lock (waiting)
                {
                    waiting[number] = result;
                    while (!IsOver() && waiting.Remove(findings.Rounds, out var next))
                    {
                        findings = findings.Then(next);
                    }

                    progress?.Report(findings.Coverage);
                    if (IsOver())
                    {
                        stop.Cancel();
                    }
                }
            }
        }

        OnThreads(Work, stop);

        // If time ran out while an earlier round was still going, a later round's counterexample must not be lost.
        return IsOver() ? findings : waiting.OrderBy(w => w.Key).Aggregate(findings, (all, later) => all.Then(later.Value));
    }

    private void OnThreads(Action work, CancellationTokenSource stop)
    {
        ExceptionDispatchInfo? failure = null;
        Parallel.For(0, Threads, new ParallelOptions { MaxDegreeOfParallelism = Threads }, _ =>
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                failure ??= error is OperationCanceledException ? null : ExceptionDispatchInfo.Capture(error);
                stop.Cancel();
            }
        });
        failure?.Throw();
    }
}
