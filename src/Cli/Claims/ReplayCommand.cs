using System.CommandLine;
using Quasihole.Formats;
using Quasihole.Verification;

namespace Quasihole.Cli;

internal sealed class ReplayCommand : ToolCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A witness that 'search --save' wrote." };
    private readonly Option<string> theory = new("--theory") { Description = "Use this theory's definitions instead of those that the witness carries.", HelpName = "FILE" };

    public ReplayCommand()
        : base("replay", "Check a saved witness. Exits with 1 if it still refutes its formula, and with 0 if it does not.", "witness.json")
    {
        Add(file);
        Add(theory);
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var path = parsed.GetRequiredValue(file);
        var witness = Witness.Replay(TextFile.ReadAll(path, WitnessReader.MaxLength), path, parsed.GetValue(theory) is { } other ? TheoryOptions.Load(other) : null);
        var (outcome, headline, exitCode) = witness.Decision.Outcome switch
        {
            Outcome.Fails => ("refuted", "refuted", ExitCode.Unexpected),
            Outcome.Passes => ("holds", "not refuted; on this case it holds", ExitCode.AsExpected),
            Outcome.Excluded => ("excluded", "not refuted; a condition excludes this case", ExitCode.AsExpected),
            Outcome.Undefined => ("undefined", "not refuted; a side is undefined on this case", ExitCode.AsExpected),
            _ => ("undecided", "inconclusive; the highest precision cannot decide this case", ExitCode.Inconclusive),
        };
        if (common.Json)
        {
            JsonOutput.Print(writer =>
            {
                writer.WriteString("formula", witness.Claim?.Formula);
                writer.WriteString("verdict", outcome is "refuted" or "holds" ? outcome : "inconclusive");
                writer.WriteString("outcome", outcome);
                writer.WriteBoolean("refutes", witness.Refutes);
                ResultJson.WriteWitness(writer, "witness", witness);
            });
        }
        else
        {
            Console.WriteLine(string.Join("\n  ", witness.Describe().Prepend($"{headline}: {witness.Claim?.Formula}")));
        }

        return exitCode;
    }
}
