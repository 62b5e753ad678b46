using System.Net;
using Quasihole.Verification;

namespace Quasihole.Cli;

/// <summary>The report as one HTML page with no script, and no reference to any other file. All text passes through <see cref="Text"/>.</summary>
/// <param name="Paper">The benchmark with the paper's factor.</param>
/// <param name="Modified">The benchmark with the theory's factor, if that is another.</param>
internal sealed record ReportPage(Theory Theory, IReadOnlyList<ClaimResult> Results, Recomputation Paper, Recomputation? Modified)
{
    /// <summary>What to know of the factor that the figure uses.</summary>
    public string? FactorNote { get; init; }

    public required string CommandLine { get; init; }

    /// <summary>Whether options fixed a part of every case.</summary>
    public bool IsPinned { get; init; }

    public string Figure { get; } = PaperFigure.ToSvg(Modified ?? Paper);

    public string Summary =>
        string.Join(", ", Results.CountBy(r => r.Verdict).OrderByDescending(count => count.Value).Select(count => $"{count.Value} {ResultText.Word(count.Key)}"))
        + ResultText.ExitCodeOf(Results) switch
        {
            ExitCode.AsExpected => ". Every verdict is as expected.",
            ExitCode.Unexpected => $". Not as expected: {string.Join(", ", Results.Where(ResultText.IsUnexpected).Select(r => r.Name))}.",
            _ => ". No verdict is unexpected, but not every claim is settled.",
        };

    private static string Style
    {
        get
        {
            using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css") ?? Stream.Null);
            return reader.ReadToEnd();
        }
    }

    public static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    public string ToHtml() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Quasihole report: {Text(Path.GetFileName(Theory.Name))}</title>
        <style>
        {Style}</style>
        </head>
        <body>
        <h1>Quasihole report: {Text(Path.GetFileName(Theory.Name))}</h1>
        <p class="quiet">{(Theory.Parent is { } parent ? $"This theory extends <code>{Text(parent)}</code>. " : "")}The paper is
        <i>Laughlin quasihole geometry from a single snapshot ensemble</i> (arXiv:2608.22384).</p>
        <p class="summary {ResultText.Word(ResultText.ExitCodeOf(Results))}">{Text(Summary)}</p>
        <h2>The benchmark, recomputed{(Modified is null ? "" : " with this theory's factor")}</h2>
        {(FactorNote is null ? "" : $"<p class=\"notice\">{Text(FactorNote)}</p>")}
        <figure>
        {Figure}<figcaption>The Nielsen–Cirac–Sierra state on the 8-site carpet, with q = 2, three particles, p = 1 and η = 7/8.
        (a) G, half the trace of the Fubini–Study metric, with the reference w₀ = 0.6 − 0.3i, the ray w₀ + t·exp(0.7i), and the triangle of the phase test.
        (b) G along the ray from one ensemble taken at w₀. (c) Each singular value above the floor of doubles shows one dimension of the family's span.</figcaption>
        </figure>
        <h2>Claims</h2>
        <p class="quiet"><b>proved</b>: derived symbolically, for every size. <b>holds</b>: no counterexample among the cases decided.
        <b>refuted</b>: a counterexample, confirmed in exact or ball arithmetic. <b>inconclusive</b>: too few cases could be decided.</p>
        {(IsPinned ? $"<p class=\"notice\">Options fixed a part of every case, and the verdicts speak of those cases: <code>{Text(CommandLine)}</code></p>" : "")}
        {string.Join('\n', Results.Select(ClaimSection.ToHtml))}
        <h2>The paper's numbers</h2>
        <div class="wide"><table>
        <tr><th>Quantity</th><th>Printed</th><th>Recomputed</th><th>Agreement</th>{(Modified is null ? "" : "<th>With this theory's factor</th>")}</tr>
        {string.Join('\n', PrintedValue.All.Select(Row))}
        </table></div>
        <h2>Definitions</h2>
        <pre>{string.Join('\n', Theory.Definitions.Values.OrderBy(d => d.Place.Source != Theory.Name).ThenBy(d => d.Place.Source, StringComparer.Ordinal).ThenBy(d => d.Place.Line).Select(Definition))}</pre>
        <p class="quiet">Made by <code>{Text(CommandLine)}</code></p>
        </body>
        </html>

        """;

    /// <summary>What a modification defines itself stands out from what it inherits.</summary>
    private string Definition(Statement statement) =>
        Theory.Parent is not null && statement.Place.Source == Theory.Name ? $"<mark>{Text(statement.Text)}</mark>" : Text(statement.Text);

    private string Row(PrintedValue value)
    {
        static string Number(string text) => $"<td class=\"number\">{Text(text)}</td>";
        var ours = value.Compute(Paper);
        var agreement = value.Agrees(ours) ? $"<td class=\"agrees\">✓ {Text(value.Basis)}</td>" : $"<td class=\"surprise\">✗ not {Text(value.Basis)}</td>";
        return $"<tr><td>{Text(value.Quantity)}</td>{Number(value.Printed)}{Number(value.Show(ours))}{agreement}{(Modified is null ? "" : Number(value.Show(value.Compute(Modified))))}</tr>";
    }
}
