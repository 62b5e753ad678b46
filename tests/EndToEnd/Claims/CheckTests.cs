using System.Text;

namespace Quasihole.EndToEnd;

public sealed class CheckTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void The_paper_is_proved_and_its_two_remarks_are_refuted()
    {
        var claims = tool.Run("check", "--json").Json().GetProperty("claims").EnumerateArray().ToLookup(claim => claim.GetProperty("verdict").GetString());
        claims["proved"].Count(claim => claim.GetProperty("cases").GetInt32() > 0).ShouldBe(28);
        claims["refuted"].Select(claim => (claim.GetProperty("name").GetString(), claim.GetProperty("witness").GetProperty("sites").GetArrayLength()))
            .ShouldBe([("distance_below_diameter", 2), ("rank_is_saturated", 2)]);
    }

    [Fact]
    public void A_modification_saved_on_Windows_shows_what_broke_and_what_was_not_declared()
    {
        Directory.CreateDirectory(tool.PathOf("parts"));
        tool.Write("parts/pole.theory", "extends paper\r\nlet f(w) = prod((w - z)^(-p))\r\nbreaks rank_bound\r\n", Encoding.Unicode);
        tool.Write("mine.theory", "extends parts\\pole.theory\r\nbreaks curvature\r\n", Encoding.UTF8);
        var outcome = tool.Run("check", "mine.theory", "--only", "kernel", "--only", "log_derivative,curvature");
        outcome.ExitCode.ShouldBe(1);
        outcome.Output.ShouldContain("2 survive and 1 break");
        outcome.Output.ShouldContain("not declared in 'breaks': log_derivative");
        outcome.Output.ShouldContain("but not broken: curvature");
    }

    [Fact]
    public void A_proof_is_explained_with_its_lemmas()
    {
        var proof = tool.Run("check", "--explain", "connes_distance", "--json").Json().GetProperty("claims")[0].GetProperty("proof");
        proof.GetProperty("lemmas")[0].GetString().ShouldStartWith("Duality");
        proof.GetProperty("steps").EnumerateArray().Last().GetString().ShouldEndWith("holds on its face.");

        var latex = tool.Run("check", "--explain", "overlap_bound", "--latex").Output;
        latex.ShouldContain(@"\paragraph{overlap\_bound}");
        latex.ShouldContain("Cauchy-Schwarz");
    }

    [Fact]
    public void Eval_prints_the_digits_asked_for()
    {
        var value = tool.Run("eval", "B(w)", "--set", "w=0.35-0.2i", "--digits", "25", "--json").Json();
        (value.GetProperty("re").GetString(), value.GetProperty("im").GetString()).ShouldBe(("0.09183918966540202675851108", "-0.1860618214232841986055274"));
    }

    [Fact]
    public void Bad_input_is_refused_with_its_place()
    {
        tool.Write("a.theory", "extends b.theory\n");
        tool.Write("b.theory", "# second\nextends a.theory\n");
        tool.Run("check", "a.theory").ShouldBeRefused("b.theory:2:9", "cycle");
        tool.Run("check", tool.Write("empty.theory", "# nothing\n")).ShouldBeRefused("no claims");
        tool.Run("check", "--only", "curvture").ShouldBeRefused("Did you mean curvature?");
        tool.Run("eval", "Fxx(1)").ShouldBeRefused("undefined");
        tool.Run("search", "K(w, w) > 0", "--lattice", "chain:3", "--set", "w0=1").ShouldBeRefused("off the sites");
    }
}
