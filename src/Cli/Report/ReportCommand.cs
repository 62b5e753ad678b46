using System.CommandLine;
using Quasihole.Algebra;
using Quasihole.Formats;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Cli;

internal sealed class ReportCommand : ToolCommand
{
    private readonly Argument<string?> file = new("THEORY") { Description = "A theory file; the paper by default.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> named = new("--theory") { Description = "The same as THEORY.", HelpName = "FILE" };
    private readonly Option<string> output = new("--out") { Description = "The page to write.", HelpName = "FILE", DefaultValueFactory = _ => "report.html" };
    private readonly Option<string> plot = new("--plot") { Description = "Also write the three-panel figure by itself.", HelpName = "FILE.svg" };
    private readonly EffortOptions effort;
    private readonly TheoryOptions theoryOptions;

    public ReportCommand()
        : base("report", "Write one HTML page that opens offline: each claim's verdict, and the paper's numbers and figure recomputed.", "--out report.html")
    {
        Add(file);
        Add(named);
        Add(output);
        Add(plot);
        (effort, theoryOptions) = (new(this), new(this, null));
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        if (parsed.GetValue(file) is not null && parsed.GetValue(named) is not null)
        {
            throw new InputException("The theory is given twice. Name it after 'report' or with --theory, not both.");
        }

        var (source, page, figure) = (parsed.GetValue(file) ?? parsed.GetValue(named), parsed.GetRequiredValue(output), parsed.GetValue(plot));
        var (theory, options) = (TheoryOptions.Load(source), effort.Read(parsed, common));
        RequireOwnFiles(source, figure is null ? [page] : [page, figure]);
        if (theory.Claims.IsEmpty)
        {
            throw new InputException($"{theory.Name} has no claims to report on. Add a line 'claim NAME: FORMULA', or start it with 'extends paper'.");
        }

        var pinning = theoryOptions.ReadPinning(parsed, theory, options.Space.Lattice);
        using var run = new LongRun();
        List<ClaimResult> results = [.. CheckCommand.CheckAll([.. theory.Claims.Select(pinning.Apply)], options with { Space = options.Space with { Pinned = pinning.Exact } }, run)];
        var (modified, note) = WithOwnFactor(theory, pinning, common.Seed);
        var report = new ReportPage(theory, results, new(null, common.Seed), modified)
        {
            FactorNote = note,
            CommandLine = string.Join(' ', parsed.Tokens.Select(token => token.Value.Any(char.IsWhiteSpace) ? $"\"{token.Value}\"" : token.Value).Prepend("quasihole")),
            IsPinned = theory.Variables.Any(pinning.IsSet) || options.Space is not { Lattice: null, Particles: null, P: null, PinsNcs: false },
        };
        AtomicFile.WriteText(page, report.ToHtml());
        if (figure is not null)
        {
            AtomicFile.WriteText(figure, report.Figure);
        }

        if (common.Json)
        {
            Print(report, page);
        }
        else
        {
            Console.WriteLine($"{report.Summary}\nWrote {page}{(figure is null ? "" : $" and {figure}")}.");
        }

        return ResultText.ExitCodeOf(results);
    }

    private static void RequireOwnFiles(string? source, string[] outputs)
    {
        Array.ForEach(outputs, AtomicFile.RequireWritable);
        if (outputs.Concat(source is null ? [] : [source]).GroupBy(Path.GetFullPath).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException($"{twice.First()} is named twice, and would be overwritten. Give the theory, --out and --plot a file each.");
        }
    }

    /// <summary>The benchmark with the theory's own factor. A theory that has none still gets its verdicts, and the page says why the figure is the paper's.</summary>
    private static (Recomputation? Modified, string? Note) WithOwnFactor(Theory theory, Pinning pinning, long seed)
    {
        try
        {
            var (factor, system) = (new TheoryFactor(theory, pinning, forStates: true), NcsSystem.Benchmark);
            return (factor.IsLaughlin ? null : new(factor.On<ComplexDouble>(system.Lattice.Count, system.P, z => z.ToComplex()), seed), factor.Warning);
        }
        catch (InputException refusal)
        {
            return (null, $"The figure and the numbers are for the paper's own factor. {refusal.Message.Split('\n')[0]}");
        }
    }

    private static void Print(ReportPage report, string page) => JsonOutput.Print(writer =>
    {
        writer.WriteString("out", page);
        writer.WriteString("theory", report.Theory.Name);
        writer.WriteStartArray("claims");
        foreach (var result in report.Results)
        {
            writer.WriteStartObject();
            ResultJson.WriteFields(writer, result);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteStartArray("values");
        foreach (var value in PrintedValue.All)
        {
            var ours = value.Compute(report.Paper);
            writer.WriteStartObject();
            writer.WriteString("quantity", value.Quantity);
            writer.WriteString("printed", value.Printed);
            writer.WriteNumberOrNull("recomputed", ours);
            writer.WriteBoolean("agrees", value.Agrees(ours));
            if (report.Modified is { } modified)
            {
                writer.WriteNumberOrNull("modified", value.Compute(modified));
            }

            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    });
}
