using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using System.Xml.Linq;
using Quasihole.Cli;

namespace Quasihole.EndToEnd;

public sealed class FigureTests : IDisposable
{
    private const int Grey = 0xBEBEBE;

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(-1, 1)]
    [InlineData(1, -1)]
    public void Map_is_the_right_way_up_and_greys_out_what_is_unreliable_whichever_way_the_grid_runs(int xStep, int yStep)
    {
        // G rises to the upper right. The left edge is unreliable, with values that would swamp the colour scale.
        const int Columns = 201, Rows = 101;
        var points = Enumerable.Range(0, Columns * Rows)
            .Select(k => new Complex(xStep * ((k % Columns) - 100), yStep * ((k / Columns) - 50)))
            .Select(w => w.Real == -100 ? new PlotPoint(w, 1e9, Reliable: false) : new(w, 250 + w.Real + (3 * w.Imaginary)));
        var pixels = Pixels(XElement.Parse(new MetricPlot([0, 1]) { Grid = new(Columns, Rows, [.. points]) }.ToSvg()));
        static int Green(int rgb) => (rgb >> 8) & 255;
        (pixels.Length, pixels[0].Length).ShouldBe((Rows, Columns));
        pixels.ShouldAllBe(row => row[0] == Grey && !row.Skip(1).Contains(Grey));
        new[] { pixels[^1][1], pixels[^1][^1], pixels[0][1], pixels[0][^1] }.Select(Green).Distinct().Count().ShouldBe(4);
        new[] { pixels[^1][1], pixels[^1][^1], pixels[0][1], pixels[0][^1] }.Select(Green).ShouldBeInOrder();
    }

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(0, 1, double.NaN)]
    [InlineData(0, 5e-7, 3e12)]
    [InlineData(1e6, 1, 1e-24)]
    [InlineData(0, 1e150, 1e-300)]
    [InlineData(0, 1e-150, 1e300)]
    [InlineData(1e17, 1, 1)]
    [InlineData(3, 0, 1)]
    public void Any_scale_and_any_degenerate_target_gives_a_well_formed_figure(double origin, double step, double g)
    {
        PlotPoint[] square = [.. new Complex[] { 0, step, new(0, step), new(step, step) }.Select(w => new PlotPoint(origin + w, g, g / 10))];
        var plot = new MetricPlot([origin, origin + step]) { Points = square[..1], Rays = [square[..2], square[..1]], Loop = new([origin, origin, origin], null) };
        foreach (var svg in new[] { plot, plot with { Grid = new(2, 2, square) }, plot with { Grid = new(2, 1, square[..2]) } }.Select(p => p.ToSvg()))
        {
            XElement.Parse(svg).Descendants().Attributes("id").Select(id => id.Value).ShouldBeUnique();
            svg.ShouldNotContain("NaN", Case.Sensitive);
            svg.ShouldNotContain("Infinity");
        }
    }

    [Fact]
    public void Geometry_plots_the_sites_on_the_map_and_a_panel_for_the_ray_and_for_the_points()
    {
        tool.Run("geometry", "--grid=-2:2:12,-1:1:7", "--ray", "0:2+i:50", "--at", "0.35-0.2i", "--loop", "0.35-0.2i,1+i,0", "--plot", "g.svg", "--json").Json();
        var figure = XElement.Load(tool.PathOf("g.svg"));
        figure.Elements().First().Value.ShouldBe("Metric G(w); G on the ray from 0; G at each point");
        figure.Value.ShouldContain("loop phase 0.3069");
        figure.Descendants().Count(e => e.Name.LocalName == "ellipse" && e.Attribute("style")!.Value.Contains("fill:rgb(255,255,255)", StringComparison.Ordinal)).ShouldBe(8);
        Pixels(figure).SelectMany(row => row).Count(pixel => pixel != Grey).ShouldBe(12 * 7);
    }

    [Fact]
    public void Reconstruct_greys_out_exactly_the_targets_that_it_calls_unreliable()
    {
        string[] system = ["--lattice", "square:4x4", "--w0", "0.1+0.2i"];
        tool.Run(["sample", .. system, "--particles", "5", "--shots", "2000", "--out", "shots.txt"]).ExitCode.ShouldBe(0);
        var reliable = tool.Run(["reconstruct", "shots.txt", .. system, "--grid=-2:2:9,-2:2:8", "--plot", "r.svg", "--json"]).Json()
            .GetProperty("points").EnumerateArray().Select(point => point.GetProperty("reliable").GetBoolean()).ToList();
        reliable.Distinct().Count().ShouldBe(2);
        Enumerable.Reverse(Pixels(XElement.Load(tool.PathOf("r.svg")))).SelectMany(row => row).Select(pixel => pixel != Grey).ShouldBe(reliable);
    }

    /// <summary>The colours of the map, from its top row down. It is an 8-bit RGBA PNG whose rows are not filtered.</summary>
    private static int[][] Pixels(XElement figure)
    {
        var png = Convert.FromBase64String(figure.Descendants().Attributes().Single(a => a.Name.LocalName == "href").Value.Split(',')[1]);
        var (width, data) = (BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), png.AsSpan().IndexOf("IDAT"u8));
        using var rows = new MemoryStream();
        using (var inflated = new ZLibStream(new MemoryStream(png, data + 4, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(data - 4))), CompressionMode.Decompress))
        {
            inflated.CopyTo(rows);
        }

        return [.. rows.ToArray().Chunk(1 + (4 * width)).Select(row => row.Skip(1).Chunk(4).Select(rgba => BinaryPrimitives.ReadInt32BigEndian(rgba) >>> 8).ToArray())];
    }
}
