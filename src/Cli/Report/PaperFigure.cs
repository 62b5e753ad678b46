using System.Numerics;
using OxyPlot;
using OxyPlot.Axes;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>The paper's three panels: the metric map, the ray with error bars, and the singular values.</summary>
internal static class PaperFigure
{
    /// <summary>The paper's mesh: a spacing of 0.05, offset by half a step so that no point falls on a site.</summary>
    private const int Cells = 100;
    private const double Spacing = 0.05;

    /// <summary>Where a logarithmic axis puts a singular value that rounds to less.</summary>
    private const double Floor = 1e-18;

    public static string ToSvg(Recomputation r)
    {
        PlotPoint Exact(Complex w) => new(w, r.Metric(w));
        static double Mesh(int k) => Spacing * (k - ((Cells - 1) / 2.0));
        var map = new MetricPlot(NcsSystem.Benchmark.Lattice.Points)
        {
            References = [Recomputation.W0],
            Grid = new(Cells, Cells, [.. Enumerable.Range(0, Cells * Cells).Select(k => Exact(new(Mesh(k % Cells), Mesh(k / Cells))))]),
            Rays = [r.Ray],
            Loop = new(Recomputation.Triangle, r.ExactPhase),
        };
        return Panel.Compose(
        [
            MapPanel.Of(map, "(a) Exact metric G(w)"),
            CurvePanel.Along(r.Ray, $"(b) G from {Recomputation.Shots:N0} shots at w₀", [.. Recomputation.AlongRay(241).Select(Exact)], $"standard deviation over {Recomputation.Ensembles} ensembles"),
            Spectrum(r.SingularValues),
        ]);
    }

    private static Panel Spectrum(IReadOnlyList<double> values)
    {
        var panel = new Panel("(c) Singular values", $"of the states at {values.Count} points on |w| = 1.5");
        panel.AddAxis(AxisPosition.Bottom, "index", 0, values.Count + 1);
        var axis = panel.AddAxis(AxisPosition.Left, "over the largest", Math.Log10(Floor) - 0.7, 1);
        (axis.MajorStep, axis.LabelFormatter) = (4, power => Panel.Tick(Math.Pow(10, power)));
        panel.AddMarkers(values.Select((value, k) => new DataPoint(k + 1, Math.Log10(Math.Max(value, Floor)))), Panel.Ink, Panel.Ink, 2.2);
        return panel;
    }
}
