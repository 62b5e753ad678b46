using System.Globalization;
using System.Numerics;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Quasihole.Cli;

/// <summary>The plane of the lattice: G as colour, with the sites, the references and the targets on top.</summary>
internal static class MapPanel
{
    /// <summary>Beyond this many single points, their numbers would hide each other.</summary>
    private const int MaxNumbered = 30;

    public static Panel Of(MetricPlot plot, string title)
    {
        var (low, high) = plot.Grid is { } cells ? Frame(cells) : Frame([.. plot.Sites, .. plot.References, .. plot.Points.Concat(plot.Rays.SelectMany(r => r)).Select(p => p.W), .. plot.Loop?.Corners ?? []]);

        // x and y share one scale, unless that would leave a sliver.
        var aspect = Math.Clamp((high - low).Real / (high - low).Imaginary, 0.6, 2.5);
        var panel = new Panel(title, Note(plot), Panel.Side * aspect, plot.Grid is null ? 24 : 80);
        panel.AddAxis(AxisPosition.Bottom, "Re w", low.Real, high.Real);
        panel.AddAxis(AxisPosition.Left, "Im w", low.Imaginary, high.Imaginary);
        if (plot.Grid is { } grid)
        {
            Colour(panel, grid);
        }

        foreach (var ray in plot.Rays)
        {
            // The pale edge keeps the ray visible where G is small and the map is dark.
            DataPoint[] ends = [Panel.Place(ray[0].W), Panel.Place(ray[^1].W)];
            panel.AddLine(ends, OxyColors.White, 3.6);
            panel.AddLine(ends, Panel.Ink, 2);
        }

        if (plot.Loop is { } loop)
        {
            var colour = loop.Reliable ? Panel.Red : OxyColors.Gray;
            panel.AddLine(loop.Corners.Append(loop.Corners[0]).Select(Panel.Place), colour, 2);
            panel.AddMarkers(loop.Corners.Select(Panel.Place), colour, colour, 2.5);
        }

        panel.AddMarkers(plot.Sites.Select(Panel.Place), OxyColors.White, Panel.Ink, Math.Clamp(30 / Math.Sqrt(plot.Sites.Count), 1, 4.5));
        panel.AddMarkers(plot.References.Select(Panel.Place), Panel.Ink, OxyColors.White, 4.5);
        foreach (var group in plot.Points.GroupBy(p => p.IsTrusted))
        {
            panel.AddMarkers(group.Select(p => Panel.Place(p.W)), group.Key ? Panel.Green : Panel.Grey, Panel.Ink, 3.5, MarkerType.Diamond);
        }

        for (var k = 0; k < plot.Points.Count && plot.Points.Count <= MaxNumbered; k++)
        {
            panel.Model.Annotations.Add(new TextAnnotation { Text = $"{k + 1}", TextPosition = Panel.Place(plot.Points[k].W), Offset = new(8, -3), StrokeThickness = 0, Padding = new(1), Background = OxyColor.FromAColor(190, OxyColors.White) });
        }

        return panel;
    }

    /// <summary>The corners of a box around the points, with a margin, and a shape that the panel can keep.</summary>
    public static (Complex Low, Complex High) Frame(IReadOnlyList<Complex> points)
    {
        var (low, high) = Bounds(points);
        var (centre, size) = ((low + high) / 2, high - low);
        var (width, height) = (Math.Max(size.Real, size.Imaginary), Math.Max(size.Imaginary, size.Real / 2));
        var half = width > 0 ? 0.6 * new Complex(width, height) : new Complex(1, 1) * Math.Max(centre.Magnitude, 1);
        return (centre - half, centre + half);
    }

    private static (Complex Low, Complex High) Frame(PlotGrid grid)
    {
        var (low, high) = Bounds([grid.Points[0].W, grid.Points[^1].W]);
        var halfCell = new Complex((high - low).Real / (grid.Columns - 1), (high - low).Imaginary / (grid.Rows - 1)) / 2;
        return (low - halfCell, high + halfCell);
    }

    private static (Complex Low, Complex High) Bounds(IReadOnlyList<Complex> points) =>
        (new(points.Min(z => z.Real), points.Min(z => z.Imaginary)), new(points.Max(z => z.Real), points.Max(z => z.Imaginary)));

    private static void Colour(Panel panel, PlotGrid grid)
    {
        var values = new double[grid.Columns, grid.Rows];
        var (first, last) = (grid.Points[0].W, grid.Points[^1].W);
        foreach (var (k, point) in grid.Points.Index())
        {
            var (row, column) = Math.DivRem(k, grid.Columns);
            values[first.Real < last.Real ? column : grid.Columns - 1 - column, first.Imaginary < last.Imaginary ? row : grid.Rows - 1 - row] = point.IsTrusted ? point.G : double.NaN;
        }

        // Only what can be trusted sets the scale.
        var top = grid.Points.Where(p => p.IsTrusted).Select(p => p.G).DefaultIfEmpty().Max();
        var (low, high) = Bounds([first, last]);
        panel.Model.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Palette = OxyPalettes.Viridis(64),
            InvalidNumberColor = Panel.Grey,
            Minimum = 0,
            Maximum = top > 0 ? top : 1,
            MinorTickSize = 0,
            IntervalLength = 40,
            AxisDistance = 6,
            LabelFormatter = Panel.Tick,
        });
        panel.Model.Series.Add(new HeatMapSeries { X0 = low.Real, X1 = high.Real, Y0 = low.Imaginary, Y1 = high.Imaginary, Data = values, Interpolate = false });
    }

    private static string Note(MetricPlot plot)
    {
        string?[] parts =
        [
            "○ sites",
            plot.References.Count > 0 ? "● w₀" : null,
            plot.Points.Concat(plot.Grid?.Points ?? []).Any(p => !p.IsTrusted) ? "grey: unreliable" : null,
            plot.Loop is not { } loop ? null
            : loop.Phase is not { } phase || !double.IsFinite(phase) ? "the loop has no phase"
            : $"loop phase {Estimate(phase, loop.Error)}{(loop.Reliable ? "" : " (unreliable)")}",
        ];
        return string.Join(" · ", parts.OfType<string>());
    }

    /// <summary>Two digits of the error, and the value to the same place.</summary>
    private static string Estimate(double value, double? error) => error is > 1e-9 and < 100 and { } size && $"F{1 - (int)Math.Floor(Math.Log10(size))}" is var places
        ? $"{value.ToString(places, CultureInfo.InvariantCulture)} ± {size.ToString(places, CultureInfo.InvariantCulture)}"
        : Panel.Label(value) + (error is { } other && double.IsFinite(other) ? $" ± {Panel.Label(other)}" : "");
}
