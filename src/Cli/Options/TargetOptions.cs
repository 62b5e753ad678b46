using System.CommandLine;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>The options that say where to evaluate, and what: <c>--at</c>, <c>--ray</c>, <c>--grid</c>, <c>--loop</c>, <c>--lambda</c>, <c>--fisher</c> and <c>--csv</c>.</summary>
internal sealed class TargetOptions
{
    private readonly Option<string[]> at = new("--at") { Description = "A point, such as 0.35-0.2i. Repeatable.", HelpName = "W" };
    private readonly Option<string> ray = new("--ray") { Description = "N points along a line, ends included.", HelpName = "FROM:TO:N" };
    private readonly Option<string> grid = new("--grid") { Description = "A grid of points, ends included, x fastest.", HelpName = "X0:X1:NX,Y0:Y1:NY" };
    private readonly Option<string> loop = new("--loop") { Description = "A closed loop: its Bargmann phase, overlaps and trace distances.", HelpName = "W1,W2,W3,…" };
    private readonly Option<string> lambda = new("--lambda") { Description = "Add the loop's Connes distances, at this scale Λ.", HelpName = "LAMBDA" };
    private readonly Option<bool> fisher = new("--fisher") { Description = "Add the occupation Fisher matrix to each point." };
    private readonly Option<bool> csv = new("--csv") { Description = "Print the points as CSV." };

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public TargetOptions(Command command)
    {
        foreach (var option in (Option[])[at, ray, grid, loop, lambda, fisher, csv])
        {
            command.Add(option);
        }
    }

    public Targets Read(ParseResult parsed, CommonSettings common)
    {
        var targets = new Targets(
            [.. (parsed.GetValue(at) ?? []).Select(text => Typed.Point("--at", text))],
            parsed.GetValue(ray) is { } line ? ReadRay(line) : [],
            parsed.GetValue(grid) is { } axes ? ReadGrid(axes) : null,
            parsed.GetValue(loop) is { } corners ? ReadLoop(corners) : [],
            parsed.GetValue(lambda) is { } scale ? Typed.Real("--lambda", scale).ToDouble() : null,
            parsed.GetValue(fisher),
            parsed.GetValue(csv));
        return targets switch
        {
            { Lambda: <= 0 } => throw new InputException("--lambda: the scale Λ must be positive."),
            { Csv: true } when common.Json => throw new InputException("--csv and --json both choose the form of the output. Give one of them."),
            _ => targets,
        };
    }

    private static GaussianRational[] ReadRay(string text) => text.Split(':') is [var from, var to, var count]
        ? Spaced(Typed.Point("--ray", from), Typed.Point("--ray", to), ReadCount("--ray", count))
        : throw Typed.Refusal("--ray", text, "is not a ray. Write FROM:TO:N, such as 0:1+2i:25.");

    private static TargetGrid ReadGrid(string text)
    {
        if (text.Split(',').Select(axis => axis.Split(':')).ToArray() is not [[var x0, var x1, var nx], [var y0, var y1, var ny]])
        {
            throw Typed.Refusal("--grid", text, "is not a grid. Write X0:X1:NX,Y0:Y1:NY, such as -2:2:50,-2:2:50.");
        }

        static Rational[] Axis(string from, string to, int count) => [.. Spaced(Typed.Real("--grid", from), Typed.Real("--grid", to), count).Select(w => w.Real)];
        var (columns, rows) = (ReadCount("--grid", nx), ReadCount("--grid", ny));
        return (long)columns * rows > Targets.MaxPoints
            ? throw Typed.Refusal("--grid", text, $"has {(long)columns * rows:N0} points, and the limit is {Targets.MaxPoints:N0}. Take a coarser grid.")
            : new(Axis(x0, x1, columns), Axis(y0, y1, rows));
    }

    private static GaussianRational[] ReadLoop(string text) => text.TrimEnd(',', ' ').Split(',') is { Length: >= 2 } corners
        ? [.. corners.Select(corner => Typed.Point("--loop", corner))]
        : throw Typed.Refusal("--loop", text, "is not a loop. Give two or more points with commas between, such as 0,1,i.");

    private static int ReadCount(string option, string text) => Typed.Count(text) is >= 1 and <= Targets.MaxPoints and var count
        ? count
        : throw Typed.Refusal(option, text, $"is not a number of points from 1 to {Targets.MaxPoints:N0}.");

    private static GaussianRational[] Spaced(GaussianRational from, GaussianRational to, int count)
    {
        var step = (to - from) / Math.Max(count - 1, 1);
        return [.. Enumerable.Range(0, count).Select(k => from + (step * k))];
    }
}
