using Quasihole.Algebra;
using static Quasihole.EndToEnd.Benchmark;

namespace Quasihole.EndToEnd;

/// <summary><c>sample</c>, then <c>reconstruct</c>.</summary>
public sealed class ProtocolTests : IDisposable
{
    private readonly Tool tool = new();

    [Fact]
    public void Four_thousand_shots_give_the_papers_ray_and_triangle()
    {
        tool.Run("sample", W0, "--shots", "4000", "--out", "shots.npy", "--json").Json().GetProperty("method").GetString().ShouldBe("exact");
        var result = tool.Run("reconstruct", "shots.npy", W0, "--at=1+i", "--ray=0.6-0.3i:2.435621+1.246122i:13", Triangle, "--lambda=4", "--fisher", "--json").Json();

        var (points, loop) = (result.List("points"), result.GetProperty("loop"));
        points.Length.ShouldBe(14);
        Array.ForEach(points, point => point.ShouldMeasure("G", Metric(point.Number("x"), point.Number("y"))));
        points[1].ShouldMeasure("Omega", -2 * Metric(0.6, -0.3));
        points[1].Number("effective_shots").ShouldBeCloseTo(4000, Tolerance.Rounding);
        points[^1].Number("effective_shots").ShouldBeInRange(1850, 2150);
        points[0].GetProperty("fisher").GetRawText().ShouldBe("null");
        (points[5].List("fisher")[0][0].GetDouble() + points[5].List("fisher")[1][1].GetDouble()).ShouldBeCloseTo(4 * points[5].Number("G"), Tolerance.Metric);
        loop.ShouldMeasure("phase", TrianglePhase);
        loop.Number("phase_error").ShouldBeCloseTo(0.00982, new("an error from one ensemble", 0.25));
        loop.List("connes")[0].GetDouble().ShouldBeCloseTo(loop.List("distances")[0].GetDouble() / 2, Tolerance.Rounding);
        result.Number("rank").ShouldBe(4);
        result.List("spectrum")[1].GetDouble().ShouldBeCloseTo(Coefficients[1], Tolerance.Sigmas(4, result.List("spectrum_errors")[1].GetDouble()));
    }

    [Fact]
    public void Chains_beyond_enumeration_give_the_reference_and_do_not_depend_on_threads()
    {
        string[] sample = ["sample", "--lattice=carpet:2", "--particles=20", "-q", "1", "--w0=3.1+3i", "--shots=20000", "--json"];
        var report = tool.Run([.. sample, "--out=two.npy", "--threads=2"]).Json();
        tool.Run([.. sample, "--out=one.npy", "--threads=1"]).Json();

        (report.GetProperty("method").GetString(), report.GetProperty("mixed").GetBoolean()).ShouldBe(("chains", true));
        report.Number("acceptance").ShouldBeInRange(0.1, 1);
        report.Number("autocorrelation_time").ShouldBeInRange(1, 3);
        report.Number("r_hat").ShouldBeInRange(1, 1.05);
        File.ReadAllBytes(tool.PathOf("one.npy")).SequenceEqual(File.ReadAllBytes(tool.PathOf("two.npy"))).ShouldBeTrue();
        tool.Run("reconstruct", "two.npy", "--lattice=carpet:2", "--w0=3.1+3i", "--at=3+3i", "--json").Json().List("points")[0].ShouldMeasure("G", 0.68567763377);
    }

    [Fact]
    public void Chains_that_have_not_mixed_earn_a_warning()
    {
        var outcome = tool.Run("sample", "--lattice=ring:12", "--particles=6", "-q", "60", "--w0=0", "--method=chains", "--sweeps=1", "--shots=5");

        outcome.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(row => row.Count('1')).ShouldBe([6, 6, 6, 6, 6]);
        outcome.Errors.ShouldContain("have not mixed");
    }

    [Fact]
    public void References_are_combined_and_tested_against_each_other()
    {
        tool.Run("sample", W0, "--out=a.txt");
        tool.Run("sample", "--w0=-0.4+0.5i", "--out=b.csv");

        var both = tool.Run("reconstruct", "a.txt", "b.csv", W0, "--w0=-0.4+0.5i", "--at=0.35-0.2i", "--json").Json();
        both.List("points")[0].ShouldMeasure("G", Metric(0.35, -0.2));
        both.List("points")[0].Number("effective_shots").ShouldBeGreaterThan(4000);
        both.GetProperty("consistency").Number("p_value").ShouldBeGreaterThan(0.001);

        var swapped = tool.Run("reconstruct", "b.csv", "a.txt", W0, "--w0=-0.4+0.5i", "--at=0.35-0.2i", "--csv");
        swapped.Errors.ShouldContain("the references disagree");
        swapped.Output.TrimEnd().ShouldEndWith("false,inconsistent");

        File.Copy(tool.PathOf("a.txt"), tool.PathOf("copy.txt"));
        tool.Run("reconstruct", "a.txt", "copy.txt", W0, W0).ShouldBeRefused("copy.txt repeats the shots of a.txt");
    }

    [Fact]
    public void Lost_atoms_are_refused_selected_or_corrected()
    {
        var random = new SeededRandom(1);
        var lossy = string.Concat(tool.Run("sample", W0, "--shots=20000").Output.Select(c => c == '1' && random.Chance(0.05) ? '0' : c));
        var whole = lossy.Split('\n').Count(row => row.Count('1') == 3);
        string[] reconstruct = ["reconstruct", tool.Write("lossy.txt", lossy), W0, "--json"];

        tool.Run(reconstruct).ShouldBeRefused("differ in particle number", $"3  {whole,9}", "--particles");
        var selected = tool.Run([.. reconstruct, "--particles=3"]);
        selected.Json().Number("dropped").ShouldBe(20000 - whole);
        selected.Errors.ShouldContain($"dropped {20000 - whole} of 20000");
        var corrected = tool.Run([.. reconstruct, "--loss=0.05", "--at=0.35-0.2i", Triangle]).Json();
        corrected.Number("shots").ShouldBe(20000);
        corrected.List("points")[0].ShouldMeasure("G", Metric(0.35, -0.2));
        corrected.GetProperty("loop").ShouldMeasure("phase", TrianglePhase);
        corrected.GetProperty("notes").GetRawText().ShouldContain("Positivity is no longer guaranteed");
    }

    [Fact]
    public void A_theory_gives_its_own_factor_or_is_refused()
    {
        static string Theory(string name) => "--theory=" + Repository.PathOf($"theories/modifications/{name}.theory");
        tool.Run("sample", Theory("quasielectron"), W0, "--out=shots.npy");

        // From the 56 configurations in NumPy. The second point is beside a pole of f, and the third on it.
        var points = tool.Run("reconstruct", "shots.npy", Theory("quasielectron"), W0, "--at=0.35-0.2i", "--at=1.000000001+i", "--at=1+i", "--json").Json().List("points");
        points[0].ShouldMeasure("G", 0.776118);
        points[1].ShouldMeasure("G", 2.78250);
        points[2].GetProperty("G").GetRawText().ShouldBe("null");
        tool.Run("reconstruct", "shots.npy", Theory("drift"), W0).ShouldBeRefused("Phi is not a fixed amplitude times f");
    }

    public void Dispose() => tool.Dispose();
}
