using System.Numerics;
using Quasihole.Formats;

namespace Quasihole.Cli;

/// <summary>G at one target, with one standard error if it is an estimate.</summary>
internal sealed record PlotPoint(Complex W, double G, double? Error = null, bool Reliable = true)
{
    public bool IsTrusted => Reliable && double.IsFinite(G);
}

/// <summary>The targets of a rectangular grid, x fastest.</summary>
internal sealed record PlotGrid(int Columns, int Rows, IReadOnlyList<PlotPoint> Points)
{
    /// <summary>A grid of one row or one column, or with no width or no height, is a line and is drawn as one.</summary>
    public bool HasArea => Points[0].W.Real != Points[^1].W.Real && Points[0].W.Imaginary != Points[^1].W.Imaginary;
}

internal sealed record PlotLoop(IReadOnlyList<Complex> Corners, double? Phase, double? Error = null, bool Reliable = true);

/// <summary>What <c>--plot</c> draws: a map of the sites and the targets, then a panel for each ray and one for the single points.</summary>
internal sealed record MetricPlot(IReadOnlyList<Complex> Sites)
{
    /// <summary>The positions w₀ at which shots were taken.</summary>
    public IReadOnlyList<Complex> References { get; init; } = [];

    public PlotGrid? Grid { get; init; }

    public IReadOnlyList<IReadOnlyList<PlotPoint>> Rays { get; init; } = [];

    public IReadOnlyList<PlotPoint> Points { get; init; } = [];

    public PlotLoop? Loop { get; init; }

    public void Save(string path) => AtomicFile.WriteText(path, ToSvg());

    public string ToSvg()
    {
        var plot = Grid is { HasArea: false } ? this with { Grid = null, Rays = [.. Rays, Grid.Points] } : this;
        List<Panel> panels = [MapPanel.Of(plot, Grid is { HasArea: true } ? "Metric G(w)" : "Sites and targets")];
        panels.AddRange(plot.Rays.Select(ray => CurvePanel.Along(ray, $"G on the ray from {Panel.Label(ray[0].W)}")));
        if (Points.Count > 0)
        {
            panels.Add(CurvePanel.At(Points));
        }

        return Panel.Compose(panels);
    }
}
