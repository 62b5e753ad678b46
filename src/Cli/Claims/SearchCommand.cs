using System.CommandLine;
using Quasihole.Formats;
using Quasihole.Verification;

namespace Quasihole.Cli;

internal sealed class SearchCommand : ToolCommand
{
    private readonly Argument<string> formula = new("FORMULA") { Description = "A formula that you expect to be true." };
    private readonly Option<string> save = SaveOption();
    private readonly ShardOptions shardOptions;
    private readonly EffortOptions effort;
    private readonly TheoryOptions theoryOptions;

    public SearchCommand()
        : base("search", "Hunt for a counterexample to a formula.", "\"G(w) > 0\" --time 10 --save witness.json")
    {
        Add(formula);
        Add(save);
        (theoryOptions, effort, shardOptions) = (new(this, "The theory whose definitions the formula uses; the paper by default."), new(this), new(this));
    }

    public static Option<string> SaveOption() => new("--save") { Description = "Save the witness of a search, if there is one, for 'replay'.", HelpName = "FILE" };

    /// <summary>Prints a search's result, and saves its witness if there is a path.</summary>
    public static ExitCode Finish(ClaimResult result, string? path, bool json)
    {
        var exitCode = ResultText.Print(result, json);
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

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var (theory, options, path) = (theoryOptions.ReadTheory(parsed), effort.Read(parsed, common), parsed.GetValue(save));
        var pinning = theoryOptions.ReadPinning(parsed, theory, options.Space.Lattice);
        var claim = pinning.Apply(theory.State(parsed.GetRequiredValue(formula)));
        if (path is not null)
        {
            AtomicFile.RequireWritable(path);
        }

        var shard = shardOptions.Read(parsed);
        options = options with { Space = options.Space with { Pinned = pinning.Exact } };
        using var run = new LongRun();
        var result = Checker.Search(claim, (shard is null ? options : SearchShard.Part(options, shard.Value.Shard)) with { Progress = run.ProgressOf("search") }, run.Interrupted);

        // An interrupted shard has not done its part, unless it has found what the job was looking for.
        if (shard is var (part, file) && (!run.Interrupted.IsCancellationRequested || result.Verdict == Verdict.Refuted))
        {
            SearchShard.Write(file, part, claim, options, result);
        }

        return Finish(result, path, common.Json);
    }
}
