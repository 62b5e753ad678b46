using System.Globalization;
using System.Text.Json;
using Quasihole.Algebra;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Golden;

/// <summary>The rows of geometry.json, which mpmath computed at 110 digits, and the ring's closed form.</summary>
public class OtherSystems
{
    private static readonly JsonElement Rows = JsonElement.Parse(File.ReadAllText(Repository.PathOf("tests/Golden/geometry.json")));

    public static TheoryData<int> ExactRows => [.. Enumerable.Range(0, Rows.GetArrayLength()).Where(row => !IsForSampling(Rows[row]))];

    [Theory]
    [MemberData(nameof(ExactRows))]
    public void Metric_and_loop_phase_match_the_reference(int row)
    {
        var reference = Rows[row];
        var geometry = new ExactGeometry(SystemOf(reference));
        var points = reference.GetProperty("points").EnumerateArray().Select(point => Point($"{point}")).ToList();

        var found = geometry.At(points, fisher: false);

        found.Count.ShouldBe(3);
        foreach (var (point, g) in found.Zip(reference.GetProperty("G").EnumerateArray()))
        {
            point.G.ShouldBeCloseTo(Number(g), Tolerance.Metric);
            point.Omega.ShouldBeCloseTo(-2 * Number(g), Tolerance.Metric);
        }

        if (reference.TryGetProperty("loop_phase", out var phase))
        {
            geometry.Loop(points).Phase.ShouldBeCloseTo(Number(phase), Tolerance.Phase);
        }
    }

    [Fact]
    public void The_row_for_sampling_is_refused_with_its_count() =>
        Should.Throw<InputException>(() => new ExactGeometry(SystemOf(Rows.EnumerateArray().Single(IsForSampling)))).Message.ShouldContain("1.1e32 configurations");

    /// <summary>For q = 1 on a ring, Z ∝ Σ_k |w|^2k, so G is the variance of k under that law, over |w|².</summary>
    [Theory]
    [InlineData(0.99)]
    [InlineData(1.002)]
    [InlineData(0.3)]
    public void Determinants_on_a_large_ring_match_the_closed_form(double radius)
    {
        var law = Enumerable.Range(0, 101).Select(k => Math.Pow(radius, 2 * k)).ToArray();
        var mean = law.Select((weight, k) => weight * k).Sum() / law.Sum();
        var variance = law.Select((weight, k) => weight * (k - mean) * (k - mean)).Sum() / law.Sum();

        new ExactGeometry(new(Lattice.Ring(400), 100, q: 1)).At(new(0.6 * radius, 0.8 * radius)).G.ShouldBeCloseTo(variance / radius / radius, Tolerance.Metric);
    }

    private static bool IsForSampling(JsonElement row) => row.TryGetProperty("why", out var why) && $"{why}".Contains("checks sampling", StringComparison.Ordinal);

    private static double Number(JsonElement text) => double.Parse($"{text}", CultureInfo.InvariantCulture);

    private static GaussianRational Point(string text) => NumberText.TryParsePoint(text, out var point) ? point : throw new FormatException(text);

    private static NcsSystem SystemOf(JsonElement row)
    {
        var sites = row.GetProperty("lattice");
        var lattice = $"{sites}".Split(':', 'x') switch
        {
            ["carpet", var generation] => Lattice.Carpet(Whole(generation)),
            ["square", var columns, var rows] => Lattice.Square(Whole(columns), Whole(rows)),
            ["chain", var count] => Lattice.Chain(Whole(count)),
            ["ring", var count] => Lattice.Ring(Whole(count)),
            _ => new(sites.EnumerateArray().Select(z => new GaussianRational(Rational.Parse($"{z[0]}"), Rational.Parse($"{z[1]}")))),
        };
        return new(lattice, row.GetProperty("particles").GetInt32(), row.GetProperty("p").GetInt32(), row.GetProperty("q").GetInt32());
    }

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
