using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Quasihole.Algebra;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

internal sealed class SampleCommand : ToolCommand
{
    private const int MaxSweeps = 100_000;

    private readonly SystemOptions system;
    private readonly TheoryOptions theory;
    private readonly Option<string> w0 = new("--w0") { Description = "Where the quasihole is, off the sites.", HelpName = "W", Required = true };
    private readonly Option<string> shots = new("--shots") { Description = "The number of shots.", HelpName = "M", DefaultValueFactory = _ => "4000" };
    private readonly Option<string> output = new("--out") { Description = "The file to write: .txt, .csv or .npy. Without it, the shots go to standard output.", HelpName = "FILE" };
    private readonly Option<SamplingMethod> method = new("--method") { Description = "By default exact where the configurations are cheap to list, and Markov chains beyond.", HelpName = "auto|exact|chains" };
    private readonly Option<int?> sweeps = new("--sweeps") { Description = "A chain's sweeps between shots; by default chosen by trial runs.", HelpName = "N" };

    public SampleCommand()
        : base("sample", "Draw occupation shots with the quasihole at w0.", "--w0 0.6-0.3i --shots 4000 --out shots.npy")
    {
        (system, theory) = (new(this), new(this, "Take the known factor f from this theory."));
        method.AcceptOnlyFromAmong("auto", "exact", "chains");
        foreach (var option in (Option[])[w0, shots, output, method, sweeps])
        {
            Add(option);
        }
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var (path, count) = (parsed.GetValue(output), ReadShots(parsed.GetRequiredValue(shots)));
        var write = path is null ? null : ShotWriter.For(path);
        if (path is not null)
        {
            AtomicFile.RequireWritable(path);
        }

        var state = system.Read(parsed).ToSystem();
        var sampler = new Sampler(state, Typed.Point("--w0", parsed.GetRequiredValue(w0)).ToComplex())
        {
            Factor = theory.ReadFactor(parsed, forStates: true)?.On<WideComplex>(state.Lattice.Count, state.P, WideComplex.From),
            Method = parsed.GetValue(method),
            Sweeps = parsed.GetValue(sweeps) is < 1 or > MaxSweeps ? throw new InputException($"--sweeps must be from 1 to {MaxSweeps:N0}.") : parsed.GetValue(sweeps),
            Threads = common.Threads,
        };
        var (drawn, report) = sampler.Draw(count, common.Seed, Progress());
        if (path is not null && write is not null)
        {
            AtomicFile.Write(path, stream => write(drawn, stream));
        }
        else if (!common.Json)
        {
            using var stdout = Console.OpenStandardOutput();
            ShotWriter.WriteText(drawn, stdout);
        }

        if (common.Json)
        {
            JsonOutput.Print(json => WriteJson(json, state, drawn, report, withShots: path is null));
        }
        else
        {
            (path is null ? Console.Error : Console.Out).WriteLine(Summary(state, count, path, report));
        }

        if (report is { Mixing: { IsMixed: false } mixing })
        {
            Warn.That(
                $"the chains have not mixed (R-hat {mixing.RHat:F3}, autocorrelation time {mixing.AutocorrelationTime:G3} shots), so these shots may not follow the state's law. "
                + $"Try --sweeps {Math.Min(MaxSweeps, 10 * report.SweepsPerShot)}.");
        }

        return ExitCode.AsExpected;
    }

    private static int ReadShots(string text) => Typed.Real("--shots", text) is { IsInteger: true, Sign: > 0 } count && count <= int.MaxValue
        ? (int)count.Numerator
        : throw Typed.Refusal("--shots", text, $"is not a whole number from 1 to {ShotSet.MaxWords:N0}.");

    /// <summary>A line on standard error every ten seconds.</summary>
    private static Action<double> Progress()
    {
        var (clock, shown) = (Stopwatch.StartNew(), 0L);
        return share =>
        {
            var due = clock.ElapsedMilliseconds / 10_000;
            if (due > 0 && Interlocked.Exchange(ref shown, due) < due)
            {
                Console.Error.WriteLine($"{100 * share:F0}% of the shots are drawn.");
            }
        };
    }

    private static string Summary(NcsSystem system, int count, string? path, ChainReport? report) =>
        $"{Counted.Of(count, "shot")} of {Counted.Of(system.Particles, "particle")} on {system.Lattice.Count} sites{(path is null ? "" : $", in {path}")}.\n" + (report is null
            ? "They are exact and independent."
            : $"They come from {report.Chains} Markov chains, one after another, with {Counted.Of(report.SweepsPerShot, "sweep")} between shots.\n"
                + $"Acceptance {report.Acceptance:F3}, autocorrelation time {report.Mixing.AutocorrelationTime:F2} shots, R-hat {report.Mixing.RHat:F3}.");

    private static void WriteJson(Utf8JsonWriter json, NcsSystem system, ShotSet drawn, ChainReport? report, bool withShots)
    {
        json.WriteNumber("shots", drawn.Rows);
        json.WriteNumber("sites", drawn.Sites);
        json.WriteNumber("particles", system.Particles);
        json.WriteString("method", report is null ? "exact" : "chains");
        if (report is not null)
        {
            json.WriteNumber("chains", report.Chains);
            json.WriteNumber("sweeps_per_shot", report.SweepsPerShot);
            json.WriteNumber("warm_up_sweeps", report.WarmUpSweeps);
            json.WriteNumber("acceptance", report.Acceptance);
            json.WriteNumberOrNull("autocorrelation_time", report.Mixing.AutocorrelationTime);
            json.WriteNumberOrNull("r_hat", report.Mixing.RHat);
            json.WriteBoolean("mixed", report.Mixing.IsMixed);
        }

        if (withShots)
        {
            json.WriteStartArray("samples");
            for (var row = 0; row < drawn.Rows; row++)
            {
                json.WriteStringValue(string.Concat(Enumerable.Range(0, drawn.Sites).Select(site => drawn.IsOccupied(row, site) ? '1' : '0')));
            }

            json.WriteEndArray();
        }
    }
}
