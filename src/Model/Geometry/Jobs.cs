namespace Quasihole.Model;

internal static class Jobs
{
    /// <summary>Does jobs 0 … <paramref name="count"/> − 1. Each thread makes one worker, which takes the next job whenever it is free.</summary>
    public static void Run(long count, int threads, Func<Action<long>> newWorker)
    {
        var next = -1L;
        void Work(int thread)
        {
            var worker = newWorker();
            for (long job; (job = Interlocked.Increment(ref next)) < count;)
            {
                worker(job);
            }
        }

        threads = (int)Math.Min(threads, count);
        if (threads == 1)
        {
            Work(0);
        }
        else
        {
            Parallel.For(0, threads, Work);
        }
    }
}
