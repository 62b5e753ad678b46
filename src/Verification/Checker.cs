using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>Gives verdicts. The tool's <c>check</c> and <c>search</c> and the test suite all come through here.</summary>
public static class Checker
{
    /// <summary>The cases for a claim that is proved, one that is not, and one that is expected to be false, unless the options say.</summary>
    internal const int ProvedCases = 15, UsualCases = 200, StubbornCases = 2000;

    private const int GlanceCases = 5;

    /// <summary>Ends a search that was given neither cases nor a time.</summary>
    private static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(60);

    /// <summary>Tries to prove a claim, and tests it either way. If it is cancelled, it gives the verdict on what it has seen.</summary>
    /// <exception cref="InputException">The options leave no case to try.</exception>
    public static ClaimResult Check(Claim claim, SearchOptions? options = null, CancellationToken cancellation = default) => Test(claim, prove: true, options ?? new(), cancellation);

    /// <summary>Hunts for a counterexample, and attempts no proof.</summary>
    /// <inheritdoc cref="Check" path="/exception"/>
    public static ClaimResult Search(Claim claim, SearchOptions? options = null, CancellationToken cancellation = default) => Test(claim, prove: false, options ?? new(), cancellation);

    /// <summary>Hunts for a counterexample to a claim that is written in C#.</summary>
    /// <inheritdoc cref="Check" path="/exception"/>
    public static ClaimResult SearchCoded(ICodedClaim claim, SearchOptions? options = null, CancellationToken cancellation = default) =>
        Test(new CodedConjecture(claim), new(claim.Name, claim.Name, ClaimKind.Own, null), null, options ?? new(), cancellation);

    /// <summary>The verdict on a search that found no counterexample.</summary>
    internal static Verdict Unrefuted(Coverage coverage, long requested) => coverage.Decided > 0 && 10 * coverage.Decided >= requested ? Verdict.Holds : Verdict.Inconclusive;

    private static ClaimResult Test(Claim claim, bool prove, SearchOptions options, CancellationToken cancellation) =>
        Test(new FormulaConjecture(claim.Meaning), new(claim.Name, claim.Formula, claim.Kind, claim), prove ? claim.Meaning : null, options, cancellation);

    private static ClaimResult Test(Conjecture conjecture, Subject subject, Formula? toProve, SearchOptions options, CancellationToken cancellation)
    {
        if (options.Cases < 1 || options.Time <= TimeSpan.Zero || options.Time > TimeSpan.FromDays(40) || options.Threads < 1)
        {
            throw new InputException("The cases and the threads must be at least 1, and the time above 0 and at most 40 days.");
        }

        var (terrain, campaign) = (new Terrain(conjecture, options.Space), new Campaign(options.Seed, options.Threads, options.Shard));

        // Most false claims fail at a glance, while a proof attempt on one may spend its whole budget.
        var glance = toProve is null ? Findings.None : campaign.Run(terrain, GlanceCases, hunt: false, null, cancellation);
        var proof = toProve is null || glance.Refutes || cancellation.IsCancellationRequested ? null : Prover.Prove(toProve);
        var requested = options.Cases ?? (proof is null ? UsualCases : ProvedCases);
        long cases = options.Cases is not null || proof is not null ? requested
            : options.Time is not null ? int.MaxValue
            : subject.Kind is ClaimKind.Breaks or ClaimKind.Refute ? StubbornCases
            : requested;
        using var clock = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var time = options.Time ?? (options.Cases is null ? UsualTime : null);
        clock.CancelAfter(time ?? Timeout.InfiniteTimeSpan);
        var findings = glance.Refutes ? glance : campaign.Run(terrain, cases, hunt: proof is null || conjecture.Relations.Length > 1, options.Progress, clock.Token);

        Witness Present(Decision decision) => new(decision, subject.Claim, conjecture.ReadsShots);
        if (findings.Nearest is { Fails: true } failure)
        {
            using var overtime = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            overtime.CancelAfter(time is { } limit ? TimeSpan.FromSeconds(Math.Max(limit.TotalSeconds / 2, 5)) : Timeout.InfiniteTimeSpan);
            var inquest = new Inquest(terrain, campaign, failure, overtime.Token);
            inquest.Run(findings.Rounds, options.Survey);
            return new(subject.Name, subject.Formula, subject.Kind, Verdict.Refuted, findings.Coverage)
            {
                Witness = Present(inquest.Simplest),
                Extreme = Present(inquest.Worst),
                Observations = inquest.Observations,
                Proof = proof,
                Note = proof is null ? null : "The prover accepted this claim, yet a case refutes it. That is a fault in Quasihole: please report it.",
            };
        }

        // A search for a time has asked for as many cases as it got round to.
        requested = options is { Cases: null, Time: not null } ? Math.Min(requested, findings.Rounds) : requested;

        // A proof speaks of the cases in which the claim is defined and its conditions hold, so it needs one such case to mean anything.
        var verdict = proof is not null && findings.Coverage.Decided > 0 ? Verdict.Proved : Unrefuted(findings.Coverage, requested);
        return new(subject.Name, subject.Formula, subject.Kind, verdict, findings.Coverage)
        {
            Extreme = findings.Nearest is { } nearest && verdict == Verdict.Holds ? Present(nearest) : null,
            Proof = verdict == Verdict.Proved ? proof : null,
            Note = cancellation.IsCancellationRequested ? "The search was interrupted."
                : verdict == Verdict.Inconclusive ? WhyInconclusive(terrain, findings.Coverage, clock.IsCancellationRequested)
                : options.Time is null && clock.IsCancellationRequested && verdict == Verdict.Holds ? $"The search stopped after {UsualTime.TotalSeconds} s."
                : null,
        };
    }

    private static string WhyInconclusive(Terrain terrain, Coverage coverage, bool outOfTime) =>
        terrain.Shapes.IsEmpty ? $"No size up to {terrain.Space.MaxSites} sites and p = {terrain.Space.MaxP} meets the conditions and is small enough to evaluate."
        : coverage.Undecided > Math.Max(coverage.Decided, coverage.Excluded + coverage.Undefined) ? "The highest precision could not tell the two sides apart, or could not bound them."
        : coverage.Excluded > Math.Max(coverage.Decided, coverage.Undefined) ? "The conditions were almost never met."
        : coverage.Undefined > coverage.Decided || !outOfTime ? "A side was almost always undefined."
        : "The time ran out.";

    private sealed record Subject(string Name, string Formula, ClaimKind Kind, Claim? Claim);
}
