using System.CommandLine;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary><c>--shard K/N --out FILE</c>: do one part of a job, and save it for <c>merge</c>.</summary>
internal sealed class ShardOptions
{
    private readonly Option<string> shard = new("--shard") { Description = "Do only part K of N, counted from 0, for 'merge' to join.", HelpName = "K/N" };
    private readonly Option<string> output = new("--out") { Description = "Where --shard saves its part.", HelpName = "FILE" };

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public ShardOptions(Command command)
    {
        command.Add(shard);
        command.Add(output);
    }

    /// <summary>The part to do and its file, which is known to be writable; null for an ordinary run.</summary>
    public (Shard Shard, string Path)? Read(ParseResult parsed)
    {
        var (text, path) = (parsed.GetValue(shard), parsed.GetValue(output));
        if (text is null)
        {
            return path is null ? null : throw new InputException("--out names the file of a shard. Add --shard K/N, or redirect the output to keep an ordinary result.");
        }

        if (text.Split('/').Select(Typed.Count).ToArray() is not [{ } index, { } count] || index >= count || count > Shard.MaxCount)
        {
            throw Typed.Refusal("--shard", text, $"is not a shard. Write K/N with 0 ≤ K < N ≤ {Shard.MaxCount:N0}, such as 0/8.");
        }

        AtomicFile.RequireWritable(path ?? throw new InputException("--shard saves its part for 'merge'. Name the file with --out FILE."));
        return (new(index, count), path);
    }
}
