using System.CommandLine;
using Quasihole.Formats;
using Quasihole.Verification;

namespace Quasihole.Cli;

internal sealed class SearchCommand : ToolCommand
{
    private readonly Argument<string> formula = new("FORMULA") { Description = "A formula that you expect to be true." };
    private readonly Option<string> save = new("--save") { Description = "Save the witness, if one is found, for 'replay'.", HelpName = "FILE" };
    private readonly EffortOptions effort;
    private readonly TheoryOptions theoryOptions;

    public SearchCommand()
        : base("search", "Hunt for a counterexample to a formula.", "\"G(w) > 0\" --time 10 --save witness.json")
    {
        Add(formula);
        Add(save);
        (theoryOptions, effort) = (new(this, "The theory whose definitions the formula uses; the paper by default."), new(this));
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var (theory, options, path) = (theoryOptions.ReadTheory(parsed), effort.Read(parsed, common), parsed.GetValue(save));
        var pinning = theoryOptions.ReadPinning(parsed, theory, options.Space.Lattice);
        var claim = pinning.Apply(theory.State(parsed.GetRequiredValue(formula)));
        if (path is not null)
        {
            AtomicFile.RequireWritable(path);
        }

        using var run = new LongRun();
        var result = Checker.Search(claim, options with { Space = options.Space with { Pinned = pinning.Exact }, Progress = run.ProgressOf("search") }, run.Interrupted);
        var exitCode = ResultText.Print(result, common.Json);
        if (path is not null && result.Witness is { } witness)
        {
            AtomicFile.WriteText(path, witness.ToJson());
        }
        else if (path is not null)
        {
            Console.Error.WriteLine($"There is no witness, so {path} was not written.");
        }

        return exitCode;
    }
}
