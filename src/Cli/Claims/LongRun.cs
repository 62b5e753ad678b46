using System.Diagnostics;
using System.Runtime.InteropServices;
using Quasihole.Verification;

namespace Quasihole.Cli;

/// <summary>Shows a long search's progress on standard error, and turns the first Ctrl-C into a request to stop and report.</summary>
internal sealed class LongRun : IDisposable
{
    private readonly CancellationTokenSource interrupted = new();
    private readonly PosixSignalRegistration registration;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private double nextReport = 3;

    public LongRun() => registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
    {
        signal.Cancel = !interrupted.IsCancellationRequested;
        interrupted.Cancel();
    });

    public CancellationToken Interrupted => interrupted.Token;

    public IProgress<Coverage> ProgressOf(string name) => new Reporter(this, name);

    public void Dispose()
    {
        registration.Dispose();
        interrupted.Dispose();
    }

    private sealed class Reporter(LongRun run, string name) : IProgress<Coverage>
    {
        /// <summary>Lines come further apart as the run goes on, so a day's log stays short.</summary>
        public void Report(Coverage value)
        {
            lock (run.gate)
            {
                var seconds = run.clock.Elapsed.TotalSeconds;
                if (seconds >= run.nextReport)
                {
                    run.nextReport = seconds + Math.Clamp(seconds / 5, 3, 600);
                    Console.Error.WriteLine($"{seconds:F0} s, {name}: cases decided {value.Decided:N0}, screened {value.Screened:N0}, up to {Math.Max(value.DecidedSites, value.ScreenedSites)} sites");
                }
            }
        }
    }
}
