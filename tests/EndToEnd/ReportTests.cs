using System.Text.Json;
using System.Xml.Linq;

namespace Quasihole.EndToEnd;

public sealed class ReportTests : IDisposable
{
    private const string Factor = "let f(w) = prod((w - z)^(2*p))\nlet Phi(w) = Phi0*f(w)\n";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Report_on_the_paper_is_one_offline_page_with_every_verdict_number_and_panel()
    {
        var json = tool.Run("report", "--out", "paper.html", "--plot", "figure.svg", "--json").Json();
        var page = XDocument.Load(tool.PathOf("paper.html"));
        OfClass(page, "verdict proved").Count.ShouldBe(28);
        (OfClass(page, "verdict refuted").Count, OfClass(page, "lattice").Count, OfClass(page, "surprise").Count).ShouldBe((2, 2, 0));
        page.Descendants("code").Select(code => code.Value).ShouldContain("rank <= p*Np + 1");
        page.Descendants("style").Single().Value.ShouldContain(".verdict");
        page.Descendants().Attributes().Where(a => a.Name.LocalName is "href" or "src").ShouldAllBe(link => link.Value.StartsWith("data:image/png", StringComparison.Ordinal));
        XElement.Load(tool.PathOf("figure.svg")).Elements().First().Value.ShouldBe("(a) Exact metric G(w); (b) G from 4,000 shots at w₀; (c) Singular values");

        json.GetProperty("values").EnumerateArray().Count(value => value.GetProperty("agrees").GetBoolean()).ShouldBe(18);
        Value(json, "Bargmann phase of the triangle", "recomputed").ShouldBeCloseTo(0.34237023133379833, Tolerance.Rounding);
        Value(json, "G at that maximum", "recomputed").ShouldBeCloseTo(1.3015769349993026, Tolerance.Metric);
        page.Descendants("tr").Select(row => string.Join('|', row.Elements().Select(cell => cell.Value))).ShouldContain("D₂ at t = 2.4|0.6929|0.692920|✓ as printed");
    }

    [Fact]
    public void Report_on_a_theory_uses_its_factor_draws_its_witnesses_and_keeps_its_text_as_text()
    {
        var theory = tool.Write("a&b.theory", Factor + "claim wrong: abs2(f(w)) < 1 if abs2(w) > 1\nclaim empty: Np > 0 if Ns < 0\n");
        var json = tool.Run("report", theory, "--json").Json(exitCode: 1);
        var page = XDocument.Load(tool.PathOf("report.html"));
        page.Descendants("h1").Single().Value.ShouldEndWith("a&b.theory");
        OfClass(page, "summary unexpected").Single().Value.ShouldEndWith("Not as expected: wrong.");
        OfClass(page, "verdict inconclusive").Count.ShouldBe(1);
        var witness = json.GetProperty("claims")[0].GetProperty("witness");
        (OfClass(page, "site").Count, OfClass(page, "site occupied").Count, OfClass(page, "point").Count).ShouldBe((witness.GetProperty("sites").GetArrayLength() - 1, 1, 1));

        // Squaring the factor is p = 2 at the benchmark's η.
        var expected = tool.Run("geometry", "-p", "2", "--eta", "7/8", "--at", "0.35-0.2i", "--json").Json().GetProperty("points")[0].GetProperty("G").GetDouble();
        Value(json, "G(0.35 − 0.2i)", "modified").ShouldBeCloseTo(expected, Tolerance.Metric);
    }

    [Fact]
    public void Theory_without_a_known_factor_gets_its_verdicts_and_the_papers_figure_with_the_reason()
    {
        tool.Write("free.theory", "param c in real(1, 2)\n" + Factor.Replace("w - z", "c*w - z", StringComparison.Ordinal) + "claim sizes: Np < Ns\n");
        tool.Run("report", "--theory", "free.theory", "-p", "2").Output.ShouldContain("Wrote report.html");
        var notices = OfClass(XDocument.Load(tool.PathOf("report.html")), "notice");
        notices.Count.ShouldBe(2);
        notices[0].Value.ShouldContain("--set c=");
        notices[1].Value.ShouldContain("-p 2");
    }

    [Fact]
    public void Report_refuses_to_overwrite_its_theory_or_to_start_without_a_place_to_write()
    {
        var theory = tool.Write("mine.theory", "extends paper\n");
        tool.Run("report", theory, "--out", "./mine.theory").ShouldBeRefused("named twice");
        tool.Run("report", "--out", "nowhere/page.html").ShouldBeRefused("folder does not exist");
        File.ReadAllText(tool.PathOf(theory)).ShouldBe("extends paper\n");
    }

    private static List<XElement> OfClass(XDocument page, string name) => [.. page.Descendants().Where(e => e.Attribute("class")?.Value == name)];

    private static double Value(JsonElement json, string quantity, string column) =>
        json.GetProperty("values").EnumerateArray().Single(value => value.GetProperty("quantity").GetString() == quantity).GetProperty(column).GetDouble();
}
