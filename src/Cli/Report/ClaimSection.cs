using Quasihole.Verification;
using static Quasihole.Cli.ReportPage;

namespace Quasihole.Cli;

/// <summary>One claim of the report. It unfolds to its proof or its evidence, and a witness is shown from the start.</summary>
internal static class ClaimSection
{
    /// <summary>A proof can run to megabytes of expanded sums, which nobody reads in a browser.</summary>
    private const int MaxProofLength = 20_000;

    public static string ToHtml(ClaimResult result)
    {
        var (verdict, unfolded) = (ResultText.Word(result.Verdict), result.Witness is not null || !result.AsExpected);
        var evidence = string.Join('\n', ResultText.Evidence(result, full: !unfolded || result.Witness is null));
        return $"""
            <details class="claim"{(unfolded ? " open=\"open\"" : "")}>
            <summary><span class="verdict {verdict}">{verdict}</span><span class="name">{Text(result.Name)}</span><code>{Text(result.Formula)}</code>{Remark(result)}</summary>
            <div class="evidence">{(result.Witness is { } witness ? WitnessDrawing.ToSvg(witness) : "")}<pre>{Text(Proof(result) + evidence)}</pre></div>
            </details>
            """;
    }

    private static string Remark(ClaimResult result) => result switch
    {
        { AsExpected: true, Verdict: Verdict.Refuted } => "<span class=\"quiet\">as declared</span>",
        { AsExpected: true, Verdict: Verdict.Holds } => $"<span class=\"quiet\">{result.Coverage.Decided:N0} cases</span>",
        { AsExpected: true } or { Verdict: Verdict.Inconclusive } => "",
        { Verdict: Verdict.Refuted } => "<span class=\"surprise\">expected to be true</span>",
        _ => "<span class=\"surprise\">declared false</span>",
    };

    private static string Proof(ClaimResult result) => result is not { Verdict: Verdict.Proved, Proof: { } proof } ? ""
        : new Explanation(proof, latex: false).Write(result.Name, result.Formula) is { Length: <= MaxProofLength } text ? text + "\n"
        : $"The proof is long. 'quasihole check --explain {result.Name}' prints it.\n\n";
}
