using Quasihole.Verification;

namespace Quasihole.Cli;

/// <summary>Verdicts for people, and the exit code that they add up to.</summary>
internal static class ResultText
{
    public static string Word<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static bool IsUnexpected(ClaimResult result) => !result.AsExpected && result.Verdict != Verdict.Inconclusive;

    public static ExitCode ExitCodeOf(params IReadOnlyList<ClaimResult> results) =>
        results.Any(IsUnexpected) ? ExitCode.Unexpected
        : results.Count == 0 || results.Any(r => r.Verdict == Verdict.Inconclusive) ? ExitCode.Inconclusive
        : ExitCode.AsExpected;

    /// <summary>One line: the verdict, and whether that is a surprise.</summary>
    public static string Headline(ClaimResult result, int nameWidth) => $"{Word(result.Verdict),-12}  {result.Name.PadRight(nameWidth)}  {result switch
    {
        { Verdict: Verdict.Inconclusive } => result.Note,
        { Verdict: Verdict.Refuted, AsExpected: true } => "as declared",
        { Verdict: Verdict.Refuted, Kind: ClaimKind.Inherited } => "UNEXPECTED: not declared in 'breaks'",
        { Verdict: Verdict.Refuted } => "UNEXPECTED",
        { AsExpected: false } => $"UNEXPECTED: declared false by '{Word(result.Kind)}'",
        { Verdict: Verdict.Holds } => $"{result.Coverage.Decided:N0} cases",
        _ => "",
    }}".TrimEnd();

    /// <summary>The evidence for a verdict; in <paramref name="full"/>, also the extreme case and the coverage.</summary>
    public static IEnumerable<string> Evidence(ClaimResult result, bool full)
    {
        var (c, lines) = (result.Coverage, new List<string>());
        lines.AddRange(result.Witness?.Describe() ?? []);
        if (!result.Observations.IsEmpty)
        {
            lines.Add($"Observed, not proved: it held in every case tried with {string.Join(", and with ", result.Observations.Select(o => $"{o.Class} ({o.Cases} cases)"))}.");
        }

        if (full && result.Extreme is { } extreme)
        {
            var scale = extreme.Decision.Left.IsZero || extreme.Decision.Right.IsZero ? "absolute" : "relative";
            var repeats = extreme.Case == result.Witness?.Case || extreme.Margin == result.Witness?.Margin;
            lines.Add($"{(extreme.Refutes ? "Worst violation seen" : "Tightest margin")}: {Math.Abs(extreme.Margin):G4} ({scale}){(repeats ? ", as above." : ", at")}");
            lines.AddRange(repeats ? [] : extreme.Describe().Select(line => "  " + line));
        }

        if (full)
        {
            lines.Add($"Cases: {c.Decided:N0} decided{Sizes(c.DecidedSites, c.DecidedP)}, {c.Undefined:N0} undefined, {c.Excluded:N0} excluded, {c.Undecided:N0} undecided; "
                + $"{c.Screened:N0} screened in doubles{Sizes(c.ScreenedSites, c.ScreenedP)}.");
        }

        return result.Note is { } note && (full || result.Verdict != Verdict.Inconclusive) ? lines.Append(note) : lines;
    }

    /// <summary>The result of one search, as text or JSON.</summary>
    public static ExitCode Print(ClaimResult result, bool json)
    {
        if (json)
        {
            JsonOutput.Print(writer => ResultJson.WriteFields(writer, result));
        }
        else
        {
            Console.WriteLine(string.Join("\n  ", Evidence(result, full: true).Prepend($"{Word(result.Verdict)}: {result.Formula}")));
        }

        return ExitCodeOf(result);
    }

    private static string Sizes(int sites, int p) => sites == 0 ? "" : $" (up to {sites} sites, p = {p})";
}
