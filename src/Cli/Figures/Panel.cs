using System.Globalization;
using System.Numerics;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Quasihole.Cli;

/// <summary>One plot of a figure, and the style that all plots share.</summary>
internal sealed class Panel
{
    /// <summary>The height of every panel's plotting area, in pixels.</summary>
    public const double Side = 300;

    public static readonly OxyColor Ink = OxyColor.FromRgb(25, 25, 30);
    public static readonly OxyColor Green = OxyColor.FromRgb(0, 135, 90);
    public static readonly OxyColor Red = OxyColor.FromRgb(220, 40, 45);
    public static readonly OxyColor Grey = OxyColor.FromRgb(190, 190, 190);

    private const double Left = 76, Top = 50, Bottom = 52, Height = Top + Side + Bottom;
    private const int PanelsInARow = 3;
    private const string Font = "Helvetica, Arial, sans-serif";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly string title, note;
    private readonly double width, middle;

    public Panel(string title, string note, double areaWidth = Side, double right = 24)
    {
        (this.title, this.note, width, middle) = (title, note, Left + areaWidth + right, Left + (areaWidth / 2));
        Model = new()
        {
            DefaultFont = Font,
            TextColor = Ink,
            Culture = CultureInfo.InvariantCulture,
            Padding = new(0),
            PlotMargins = new(Left, Top, right, Bottom),
        };
    }

    public PlotModel Model { get; }

    /// <summary>One SVG document, with the panels in rows.</summary>
    public static string Compose(IReadOnlyList<Panel> panels)
    {
        var rows = panels.Chunk(PanelsInARow).ToList();
        var (width, height) = (Math.Ceiling(rows.Max(row => row.Sum(panel => panel.width))), rows.Count * Height);
        var figure = new XElement(
            Svg + "svg",
            new XAttribute(XNamespace.Xmlns + "xlink", "http://www.w3.org/1999/xlink"),
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("viewBox", FormattableString.Invariant($"0 0 {width} {height}")),
            new XAttribute("role", "img"),
            new XAttribute("style", "image-rendering:pixelated"),
            new XElement(Svg + "title", string.Join("; ", panels.Select(panel => panel.title))),
            new XElement(Svg + "rect", new XAttribute("width", "100%"), new XAttribute("height", "100%"), new XAttribute("fill", "white")),
            rows.SelectMany((row, r) => row.Select((panel, c) => panel.Render(row.Take(c).Sum(earlier => earlier.width), r * Height))));
        figure.Descendants(Svg + "clipPath").GroupBy(clip => clip.Attribute("id")?.Value).SelectMany(same => same.Skip(1)).Remove();
        figure.Descendants(Svg + "defs").Where(definitions => !definitions.HasElements).Remove();
        return figure + "\n";
    }

    public static string Label(double x) => x.ToString("g6", CultureInfo.InvariantCulture);

    public static string Label(Complex z) =>
        z.Imaginary == 0 ? Label(z.Real) : z.Real == 0 ? $"{Label(z.Imaginary)}i" : $"{Label(z.Real)}{(z.Imaginary < 0 ? '-' : '+')}{Label(Math.Abs(z.Imaginary))}i";

    public static DataPoint Place(Complex z) => new(z.Real, z.Imaginary);

    /// <summary>Ticks get as many digits as they need: a lattice in camera pixels may be narrow beside its distance from 0.</summary>
    public static string Tick(double x) => (x + 0.0).ToString(x != 0 && Math.Abs(x) is < 1e-3 or >= 1e6 ? "0.#########e0" : "g12", CultureInfo.InvariantCulture);

    public LinearAxis AddAxis(AxisPosition position, string name, double low, double high)
    {
        var axis = new LinearAxis { Position = position, Title = name, Minimum = low, Maximum = high, MinorTickSize = 0, MajorTickSize = 4, LabelFormatter = Tick };
        (axis.IntervalLength, axis.AxisTitleDistance) = (position == AxisPosition.Bottom ? 45 : 40, 9);
        Model.Axes.Add(axis);
        return axis;
    }

    public void AddLine(IEnumerable<DataPoint> points, OxyColor colour, double thickness = 1.6)
    {
        var line = new LineSeries { Color = colour, StrokeThickness = thickness, MinimumSegmentLength = 0.5 };
        line.Points.AddRange(points);
        Model.Series.Add(line);
    }

    public void AddMarkers(IEnumerable<DataPoint> points, OxyColor fill, OxyColor edge, double size, MarkerType shape = MarkerType.Circle)
    {
        var markers = new LineSeries { LineStyle = LineStyle.None, MarkerType = shape, MarkerFill = fill, MarkerStroke = edge, MarkerStrokeThickness = Math.Min(1, size / 3), MarkerSize = size };
        markers.Points.AddRange(points);
        Model.Series.Add(markers);
    }

    private XElement Render(double x, double y)
    {
        var drawing = XElement.Parse(SvgExporter.ExportToString(Model, width, Height, isDocument: true));
        if (Model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"The plot '{title}' could not be drawn.", error);
        }

        // With fixed margins OxyPlot does not measure the ticks, so a long one would run into the axis's name.
        foreach (var axis in Model.Axes.Where(axis => axis.Position == AxisPosition.Left))
        {
            axis.GetTickValues(out var ticks, out _, out _);
            var room = Math.Min((6.5 * ticks.Select(tick => axis.FormatValue(tick).Length).DefaultIfEmpty().Max()) + 18, Left - 12);
            var name = drawing.Descendants(Svg + "text").First(text => text.Value == axis.Title);
            name.ReplaceWith(new XElement(Svg + "g", new XAttribute("transform", FormattableString.Invariant($"translate({Left - room} {Top + (Side / 2)}) rotate(-90)")), Text(axis.Title, 0, 0, 12)));
        }

        // OxyPlot numbers each drawing's clipping paths from 1, and ids are global to a page, so each path is named by its rectangle.
        var names = drawing.Descendants().Where(e => e.Name.LocalName == "clipPath").ToDictionary(
            clip => $"url(#{clip.Attribute("id")?.Value})",
            clip =>
            {
                var name = $"clip-{string.Join('-', clip.Elements().Attributes().Select(a => a.Value))}";
                clip.SetAttributeValue("id", name);
                return $"url(#{name})";
            });
        foreach (var use in drawing.Descendants().Attributes("clip-path"))
        {
            use.Value = names[use.Value];
        }

        var place = new XAttribute("transform", FormattableString.Invariant($"translate({x:0.##} {y})"));
        return new(Svg + "g", place, drawing.Elements(), Text(title, middle, 22, 15), Text(note, middle, 40, 11));
    }

    private static XElement Text(string text, double middle, int baseline, int size) => new(
        Svg + "text",
        new XAttribute("x", Math.Round(middle)),
        new XAttribute("y", baseline),
        new XAttribute("text-anchor", "middle"),
        new XAttribute("style", $"font:{size}px {Font}"),
        text);
}
