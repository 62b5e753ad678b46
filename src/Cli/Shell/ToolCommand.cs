using System.CommandLine;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>A command with what all of them share: <c>--json</c>, <c>--seed</c>, <c>--threads</c> and an example in its help.</summary>
internal abstract class ToolCommand : Command
{
    private const int MaxThreads = 1024;

    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON." };
    private readonly Option<long> seed = new("--seed") { Description = "The seed of every random choice.", HelpName = "N", DefaultValueFactory = _ => 1 };
    private readonly Option<int?> threads = new("--threads") { Description = "Threads to use; all cores by default.", HelpName = "N" };

    protected ToolCommand(string name, string summary, string example)
        : base(name, $"{summary}\nExample: quasihole {name} {example}")
    {
        Add(json);
        Add(seed);
        Add(threads);
        SetAction(parsed =>
        {
            var count = parsed.GetValue(threads) ?? Environment.ProcessorCount;
            return count is < 1 or > MaxThreads
                ? throw new InputException($"--threads must be from 1 to {MaxThreads}, not {count}.")
                : (int)Run(parsed, new CommonSettings(parsed.GetValue(json), parsed.GetValue(seed), count));
        });
    }

    protected abstract ExitCode Run(ParseResult parsed, CommonSettings common);
}

internal sealed record CommonSettings(bool Json, long Seed, int Threads);
