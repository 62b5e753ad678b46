using OxyPlot;
using OxyPlot.Axes;

namespace Quasihole.Cli;

/// <summary>G against one number: a curve where it is exact, and points with error bars where it is estimated.</summary>
internal static class CurvePanel
{
    /// <summary>G against the distance from the ray's first point, over the <paramref name="exact"/> curve if that is known.</summary>
    public static Panel Along(IReadOnlyList<PlotPoint> ray, string title, IReadOnlyList<PlotPoint>? exact = null, string bars = "one standard error")
    {
        var estimated = ray.Any(p => p.Error is not null || !p.Reliable);
        var curve = exact ?? (estimated ? [] : ray);
        double Distance(PlotPoint p) => (p.W - ray[0].W).Magnitude;
        var length = Distance(ray[^1]) > 0 ? Distance(ray[^1]) : 1;
        var panel = Framed(title, [.. ray, .. curve], bars, exact is null ? "" : "line: exact");
        panel.AddAxis(AxisPosition.Bottom, "distance t along the ray", -0.03 * length, 1.03 * length);
        panel.AddLine(curve.Select(p => p.IsTrusted ? new DataPoint(Distance(p), p.G) : DataPoint.Undefined), Panel.Ink);
        if (estimated || ray.Count <= 30)
        {
            Mark(panel, [.. ray.Select(p => (Distance(p), p))], length);
        }

        return panel;
    }

    /// <summary>G at single points, numbered as on the map.</summary>
    public static Panel At(IReadOnlyList<PlotPoint> points)
    {
        var panel = Framed("G at each point", points, "one standard error", "");
        panel.AddAxis(AxisPosition.Bottom, "point", 0.5, points.Count + 0.5).MinimumMajorStep = 1;
        Mark(panel, [.. points.Select((p, k) => (k + 1.0, p))], points.Count);
        return panel;
    }

    /// <summary>The vertical range holds all that can be trusted. A wild unreliable estimate may not flatten it, and leaves the frame.</summary>
    private static Panel Framed(string title, IReadOnlyList<PlotPoint> points, string bars, string line)
    {
        var finite = points.Where(p => double.IsFinite(p.G)).ToList();
        var reach = finite.Select(p => p.G + Bar(p)).DefaultIfEmpty().Max();
        var trusted = finite.Where(p => p.Reliable).Select(p => p.G + Bar(p)).DefaultIfEmpty(reach).Max();
        var top = Math.Min(reach, 2 * trusted) is > 0 and var height ? 1.08 * height : 1;
        var bottom = finite.Select(p => p.G - Bar(p)).Append(0).Min();
        string[] notes = [line, points.Any(p => p.Error is not null) ? $"bars: {bars}" : "", points.All(p => p.IsTrusted) ? "" : "grey: unreliable"];
        var panel = new Panel(title, string.Join(" · ", notes.Where(note => note.Length > 0)));
        panel.AddAxis(AxisPosition.Left, "G", Math.Max(bottom, -top), top);
        return panel;
    }

    private static double Bar(PlotPoint point) => point.Error is { } error && double.IsFinite(error) ? error : 0;

    private static void Mark(Panel panel, IReadOnlyList<(double X, PlotPoint Point)> points, double width)
    {
        var cap = 0.009 * width;
        foreach (var group in points.Where(p => double.IsFinite(p.Point.G)).GroupBy(p => p.Point.Reliable))
        {
            var colour = group.Key ? Panel.Green : OxyColors.DarkGray;
            panel.AddLine(group.Where(p => Bar(p.Point) > 0).SelectMany(p => Whisker(p.X, p.Point.G - Bar(p.Point), p.Point.G + Bar(p.Point), cap)), colour, 1);
            panel.AddMarkers(group.Select(p => new DataPoint(p.X, p.Point.G)), colour, colour, points.Count > 12 ? 1.6 : 3);
        }
    }

    private static DataPoint[] Whisker(double x, double low, double high, double cap) =>
        [new(x - cap, low), new(x + cap, low), DataPoint.Undefined, new(x, low), new(x, high), DataPoint.Undefined, new(x - cap, high), new(x + cap, high), DataPoint.Undefined];
}
