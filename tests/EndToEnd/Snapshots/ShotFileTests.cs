using System.Text;
using static Quasihole.EndToEnd.Benchmark;

namespace Quasihole.EndToEnd;

/// <summary>The stored files are the output of <c>sample --w0 0.6-0.3i --shots 200</c>, in each form that it writes.</summary>
public sealed class ShotFileTests : IDisposable
{
    /// <summary>The reweighted variance of X over the stored shots at 0.35 − 0.2i, and their effective number, from NumPy.</summary>
    private const double StoredMetric = 0.7837367549720385, StoredEffectiveShots = 178.63659668950746;

    private readonly Tool tool = new();

    [Theory]
    [InlineData("txt", 0)]
    [InlineData("csv", 24)]
    [InlineData("npy", 128)]
    public void Stored_files_are_still_read_and_new_ones_have_their_form(string extension, int headerLength)
    {
        var point = tool.Run("reconstruct", Stored(extension), W0, "--at=0.35-0.2i", "--json").Json().List("points")[0];
        point.Number("G").ShouldBeCloseTo(StoredMetric, Tolerance.Metric);
        point.Number("effective_shots").ShouldBeCloseTo(StoredEffectiveShots, Tolerance.Metric);

        tool.Run("sample", W0, "--shots=200", "--seed=2", $"--out=new.{extension}");
        byte[] Form(string path) => [.. File.ReadAllBytes(path).Select((value, at) => at >= headerLength && value is 1 or (byte)'1' ? (byte)(value - 1) : value)];
        Form(tool.PathOf($"new.{extension}")).ShouldBe(Form(Stored(extension)));
    }

    [Fact]
    public void Inverted_counts_from_the_right_on_sites_in_metres_give_the_same_metric()
    {
        var counts = File.ReadLines(Stored("txt")).CountBy(row => string.Concat(row.Split(' ').Reverse().Select(cell => cell == "1" ? '0' : '1')));
        tool.Write("counts.json", $"{{{string.Join(", ", counts.Select(pair => $"\"{pair.Key}\": {pair.Value}"))}}}");
        tool.Write("sites.csv", "Tweezers\r\nx;y\r\n\r\n" + string.Concat(Enumerable.Range(0, 9).Where(k => k != 4).Select(k => $"{k % 3},0e-6;{k / 3},0e-6\r\n")), Encoding.Unicode);

        var result = tool.Run("reconstruct", "counts.json", "--lattice=sites.csv", "--w0=1.6e-6+0.7e-6i", "--at=1.35e-6+0.8e-6i", "--bit-order=right", "--occupied=0", "--json").Json();

        result.List("points")[0].Number("G").ShouldBeCloseTo(StoredMetric * 1e12, Tolerance.Metric);
        result.List("references")[0].List("assumptions").Select(text => $"{text}").ShouldBe(
            ["0 is occupied and 1 is empty", "site 0 is rightmost", "the shots are independent, as counts cannot show a correlation"]);
    }

    [Fact]
    public void One_shot_is_shown_as_unreliable_with_what_was_assumed()
    {
        var outcome = tool.Run("reconstruct", tool.Write("one.txt", "10010010\n"), W0);

        outcome.ExitCode.ShouldBe(0);
        outcome.Output.ShouldStartWith("one.txt: 1 shot of 3 particles");
        outcome.Output.ShouldContain("assumed: site 0 is leftmost");
        outcome.Errors.ShouldContain("not reliable");
    }

    [Theory]
    [InlineData("reconstruct bad.txt --w0=0.6-0.3i", "bad.txt, line 2, column 3: 2 is not an occupation")]
    [InlineData("reconstruct bad.txt --w0=1+i", "w0 is on site 7")]
    [InlineData("reconstruct bad.txt --w0=0.5 --w0=0.3", "one --w0 for each file")]
    [InlineData("sample --w0=1+i --out=bad.txt", "w0 is on site 7")]
    public void Bad_input_is_refused_and_no_file_is_touched(string command, string message)
    {
        const string Text = "1 0 0 1 0 0 1 0\n1 0 2 0 0 0 0 0\n";
        tool.Write("bad.txt", Text);

        tool.Run(command.Split(' ')).ShouldBeRefused(message);

        Directory.GetFiles(tool.PathOf("")).Select(File.ReadAllText).ShouldBe([Text]);
    }

    public void Dispose() => tool.Dispose();

    private static string Stored(string extension) => Repository.PathOf($"tests/EndToEnd/Snapshots/format-1/shots.{extension}");
}
