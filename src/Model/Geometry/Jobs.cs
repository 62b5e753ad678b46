using System.Runtime.ExceptionServices;

namespace Quasihole.Model;

/// <summary>Shares numbered jobs among plain threads, which start some 15 ms sooner than the first <see cref="Parallel"/> loop of a process.</summary>
internal static class Jobs
{
    /// <summary>Does jobs 0 … <paramref name="count"/> − 1. Each thread makes one worker, which takes the next job whenever it is free.</summary>
    public static void Run(long count, int threads, Func<Action<long>> newWorker)
    {
        var next = -1L;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                var worker = newWorker();
                for (long job; failure is null && (job = Interlocked.Increment(ref next)) < count;)
                {
                    worker(job);
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        var others = new Thread[Math.Clamp(count, 1, threads) - 1];
        for (var k = 0; k < others.Length; k++)
        {
            (others[k] = new(Work) { IsBackground = true }).Start();
        }

        Work();
        Array.ForEach(others, thread => thread.Join());
        failure?.Throw();
    }
}
