using System.Collections.Immutable;
using System.CommandLine;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Cli;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string?> file = new("THEORY") { Description = "A theory file; the paper by default.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string[]> only = new("--only") { Description = "Check only this claim. Repeatable.", HelpName = "NAME" };
    private readonly Option<string> explain = new("--explain") { Description = "Check this claim, and show its proof or its evidence in full.", HelpName = "NAME" };
    private readonly Option<bool> latex = new("--latex") { Description = "With --explain, write the proof in LaTeX." };
    private readonly EffortOptions effort;
    private readonly TheoryOptions theoryOptions;

    public CheckCommand()
        : base("check", "Give a verdict on every claim of a theory: proved, holds, refuted or inconclusive.", "theories/modifications/quasielectron.theory")
    {
        Add(file);
        Add(only);
        Add(explain);
        Add(latex);
        (effort, theoryOptions) = (new(this), new(this, null));
    }

    /// <summary>Claims run side by side, unless each has a time to use all the threads in. The results come in the claims' order.</summary>
    public static IEnumerable<ClaimResult> CheckAll(IReadOnlyList<Claim> claims, SearchOptions options, LongRun run)
    {
        var abreast = options.Time is null ? Math.Clamp(claims.Count / 2, 1, options.Threads) : 1;
        var (results, next) = (claims.Select(_ => new TaskCompletionSource<ClaimResult>()).ToList(), -1);
        void Work()
        {
            for (var k = Interlocked.Increment(ref next); k < claims.Count; k = Interlocked.Increment(ref next))
            {
                try
                {
                    results[k].SetResult(Checker.Check(claims[k], options with { Threads = options.Threads / abreast, Progress = run.ProgressOf(claims[k].Name) }, run.Interrupted));
                }
                catch (Exception error)
                {
                    results[k].SetException(error);
                    return;
                }
            }
        }

        for (var worker = 0; worker < abreast; worker++)
        {
            new Thread(Work, maxStackSize: 16 << 20) { IsBackground = true }.Start();
        }

        return results.Select(result => result.Task.GetAwaiter().GetResult());
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var (theory, options, explained) = (TheoryOptions.Load(parsed.GetValue(file)), effort.Read(parsed, common), parsed.GetValue(explain));
        if (parsed.GetValue(latex) && explained is null)
        {
            throw new InputException("--latex writes a proof. Name the claim with --explain NAME.");
        }

        var pinning = theoryOptions.ReadPinning(parsed, theory, options.Space.Lattice);
        var claims = Chosen(theory, [.. (parsed.GetValue(only) ?? []).SelectMany(names => names.Split(',')), .. explained is null ? [] : new[] { explained }]).Select(pinning.Apply).ToList();
        using var run = new LongRun();
        var results = new List<ClaimResult>();
        Explanation? ProofOf(ClaimResult result) => result is { Verdict: Verdict.Proved, Proof: { } proof } && result.Name == explained ? new(proof, parsed.GetValue(latex)) : null;
        foreach (var result in CheckAll(claims, options with { Space = options.Space with { Pinned = pinning.Exact } }, run))
        {
            results.Add(result);
            if (!common.Json)
            {
                Console.WriteLine(ProofOf(result) is { } proof
                    ? (parsed.GetValue(latex) ? "" : "proved  ") + proof.Write(result.Name, result.Formula).TrimEnd()
                    : Describe(result, Math.Min(40, claims.Max(c => c.Name.Length)), result.Name == explained));
            }
        }

        if (common.Json)
        {
            JsonOutput.Print(writer =>
            {
                writer.WriteString("theory", theory.Name);
                writer.WriteStartArray("claims");
                foreach (var result in results)
                {
                    writer.WriteStartObject();
                    ResultJson.WriteFields(writer, result);
                    if (ProofOf(result) is { } proof)
                    {
                        ResultJson.WriteProof(writer, proof);
                    }

                    writer.WriteEndObject();
                }

                writer.WriteEndArray();
            });
        }
        else if (explained is null)
        {
            Console.WriteLine($"\n{string.Join('\n', Summary(theory, results))}");
        }

        return ResultText.ExitCodeOf(results);
    }

    private static ImmutableArray<Claim> Chosen(Theory theory, string[] names)
    {
        if (names.Except(theory.Claims.Select(c => c.Name)).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"{theory.Name} has no claim '{unknown}'.{Suggestion.For(unknown, theory.Claims.Select(c => c.Name))}");
        }

        return theory.Claims.IsEmpty
            ? throw new InputException($"{theory.Name} has no claims to check. Add a line 'claim NAME: FORMULA', or start it with 'extends paper'.")
            : [.. theory.Claims.Where(c => names.Length == 0 || names.Contains(c.Name))];
    }

    private static string Describe(ClaimResult result, int nameWidth, bool full)
    {
        var evidence = ResultText.Evidence(result, full).ToList();
        return string.Join("\n    ", [ResultText.Headline(result, nameWidth), .. evidence.Count > 0 ? evidence.Prepend(result.Formula) : []]);
    }

    private static IEnumerable<string> Summary(Theory theory, List<ClaimResult> results)
    {
        IEnumerable<string> Listed(string title, Func<ClaimResult, bool> which) =>
            results.Exists(r => which(r)) ? [$"{title}: {string.Join(", ", results.Where(which).Select(r => r.Name))}"] : [];
        var inherited = results.Where(r => r.Kind is ClaimKind.Inherited or ClaimKind.Breaks).ToList();
        var counts = ((Verdict[])[Verdict.Proved, Verdict.Holds, Verdict.Refuted, Verdict.Inconclusive]).Select(v => (Word: ResultText.Word(v), Count: results.Count(r => r.Verdict == v)));
        return
        [
            .. inherited.Count == 0 ? Array.Empty<string>() :
                [$"Of {inherited.Count} claims inherited from {theory.Parent}, {inherited.Count(r => r.Verdict is Verdict.Proved or Verdict.Holds)} survive and {inherited.Count(r => r.Verdict == Verdict.Refuted)} break."],
            .. Listed("Broken, as declared", r => r is { Kind: ClaimKind.Breaks, Verdict: Verdict.Refuted }),
            .. Listed("Broken, and not declared in 'breaks'", r => r is { Kind: ClaimKind.Inherited, Verdict: Verdict.Refuted }),
            .. Listed("Declared in 'breaks', but not broken", r => r is { Kind: ClaimKind.Breaks, Verdict: Verdict.Proved or Verdict.Holds }),
            string.Join(", ", counts.Where(c => c.Count > 0).Select(c => $"{c.Count} {c.Word}")) + ResultText.ExitCodeOf(results) switch
            {
                ExitCode.AsExpected => ". All as expected.",
                ExitCode.Unexpected => $". {results.Count(ResultText.IsUnexpected)} not as expected.",
                _ => ". None is unexpected, but not all are settled.",
            },
        ];
    }
}
