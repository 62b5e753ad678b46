using System.CommandLine;
using Quasihole.Formats;

namespace Quasihole.Cli;

/// <summary>What <c>geometry</c> and <c>merge</c> are asked to show: the targets, and perhaps a figure.</summary>
internal sealed class GeometryOptions
{
    private readonly TargetOptions targets;
    private readonly Option<string> plot = new("--plot") { Description = "Draw the sites and G at the targets.", HelpName = "FILE.svg" };

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public GeometryOptions(Command command)
    {
        targets = new(command);
        command.Add(plot);
    }

    public GeometryRequest Read(ParseResult parsed, CommonSettings common)
    {
        var path = parsed.GetValue(plot);
        if (path is not null)
        {
            AtomicFile.RequireWritable(path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? path : throw Typed.Refusal("--plot", path, "does not end in .svg. Figures are drawn as SVG."));
        }

        return new(targets.Read(parsed, common), path);
    }
}

internal sealed record GeometryRequest(Targets Targets, string? Plot);
