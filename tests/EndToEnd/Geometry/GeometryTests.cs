using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Quasihole.EndToEnd;

public sealed class GeometryTests : IDisposable
{
    private readonly Tool tool = new();

    [Fact]
    public void With_no_options_it_prints_the_papers_metric() => tool.Run("geometry").Output.ShouldContain("0.7043156995");

    [Fact]
    public void The_json_holds_the_rank_the_points_and_the_loop()
    {
        var result = tool.Run("geometry", "--json", "--at", "0.35-0.2i", "--at", "-i", "--loop", "0.35-0.2i,1+i,0", "--lambda", "4", "--fisher").Json();

        var (point, loop) = (result.GetProperty("points")[0], result.GetProperty("loop"));
        result.GetProperty("rank").GetInt32().ShouldBe(4);
        point.GetProperty("Omega").GetDouble().ShouldBeCloseTo(-2 * 0.70431569948505715, Tolerance.Metric);
        point.GetProperty("fisher")[0][0].GetDouble().ShouldBeCloseTo(2 * (0.70431569948505715 + 0.09183918966540203), Tolerance.Metric);
        point.GetProperty("fisher")[1][0].GetDouble().ShouldBeCloseTo(2 * 0.18606182142328420, Tolerance.Metric);
        result.GetProperty("points")[1].GetProperty("fisher").ValueKind.ShouldBe(JsonValueKind.Null);
        loop.GetProperty("phase").GetDouble().ShouldBeCloseTo(0.30689976849967719, Tolerance.Phase);
        loop.GetProperty("connes")[1].GetDouble().ShouldBeCloseTo(loop.GetProperty("distances")[1].GetDouble() / 2, Tolerance.Rounding);
        loop.GetProperty("overlaps").GetArrayLength().ShouldBe(3);
    }

    [Fact]
    public void Csv_lists_the_points_then_the_ray_then_the_grid_with_x_fastest()
    {
        var rows = tool.Run("geometry", "--csv", "--grid", "-2:2:3,-1:1:2", "--ray=-i:0.2:2", "--at=0", "--plot", "map.svg").Output.TrimEnd().Split('\n').Select(row => row.Split(',')).ToList();

        rows.Select(row => $"{row[0]} {row[1]}").ShouldBe(["x y", "0 0", "0 -1", "0.2 0", "-2 -1", "0 -1", "2 -1", "-2 1", "0 1", "2 1"]);
        double.Parse(rows[1][2], CultureInfo.InvariantCulture).ShouldBeCloseTo(0.51095654694906336, Tolerance.Metric);
        File.ReadAllText(tool.PathOf("map.svg")).ShouldContain("<svg");
    }

    [Fact]
    public void A_spreadsheets_file_in_pixels_gives_the_reference_value()
    {
        var rows = Enumerable.Range(0, 12).Select(k => $"{k + 1};{500 + (k % 4)},0;{300 + (k / 4)},0\r\n");
        var file = tool.Write("sites.csv", "Camera 2\r\nNr;x [px];y [px]\r\n" + string.Concat(rows), Encoding.Unicode);

        var result = tool.Run("geometry", "--json", "--lattice", file, "--particles", "4", "--at", "503.3+301.1i").Json();

        result.GetProperty("points")[0].GetProperty("G").GetDouble().ShouldBeCloseTo(0.66329521326276780, Tolerance.Metric);
    }

    [Fact]
    public void A_vanishing_metric_is_exactly_zero_and_orthogonal_states_have_no_phase()
    {
        var outcome = tool.Run("geometry", "--json", "--lattice", "chain:3", "--particles", "2", "-p", "2", "--at", "1", "--loop", "1,0,i");

        outcome.Json().GetProperty("points")[0].GetProperty("G").GetDouble().ShouldBe(0);
        outcome.Json().GetProperty("loop").GetProperty("distances")[0].GetDouble().ShouldBe(1);
        outcome.Json().GetProperty("loop").GetProperty("phase").ValueKind.ShouldBe(JsonValueKind.Null);
        outcome.Errors.ShouldContain("orthogonal");
    }

    [Fact]
    public void Sites_are_printed_in_their_order() =>
        tool.Run("sites", "--lattice", "square:2x2", "--csv").Output.ShouldBe("site,x,y\n0,-0.5,-0.5\n1,0.5,-0.5\n2,-0.5,0.5\n3,0.5,0.5\n");

    [Theory]
    [InlineData("--lattice square:8x8 --particles 16", "488,526,937,079,580 configurations, and the limit")]
    [InlineData("--particles 8", "N_s − 1 = 7")]
    [InlineData("-p 0", "at least 1")]
    [InlineData("--lattice hexagon:3", "kagome:AxB")]
    [InlineData("--lattice absent.csv", "absent.csv: there is no such file")]
    [InlineData("--at nan", "--at: 'nan' is not a point")]
    [InlineData("--grid 0:1:9999,0:1:9999", "the limit is")]
    [InlineData("--shard 8/8 --out part.json", "0 ≤ K < N")]
    public void Bad_input_is_refused_with_its_cause(string options, string message) => tool.Run(["geometry", .. options.Split(' ')]).ShouldBeRefused(message);

    public void Dispose() => tool.Dispose();
}
