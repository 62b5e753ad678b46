using System.Collections.Immutable;

namespace Quasihole.Verification;

public enum Verdict
{
    /// <summary>Too few cases could be decided to say anything.</summary>
    Inconclusive,

    /// <summary>No counterexample among the decided cases.</summary>
    Holds,

    /// <summary>Derived symbolically, for every size.</summary>
    Proved,

    /// <summary>A counterexample, confirmed in exact or ball arithmetic.</summary>
    Refuted,
}

/// <summary>The verdict on a claim, with its evidence.</summary>
public sealed record ClaimResult
{
    internal ClaimResult(string name, string formula, ClaimKind kind, Verdict verdict, Coverage coverage) =>
        (Name, Formula, Kind, Verdict, Coverage) = (name, formula, kind, verdict, coverage);

    public string Name { get; }

    public string Formula { get; }

    public ClaimKind Kind { get; }

    public Verdict Verdict { get; }

    /// <summary>Whether the verdict is the one that the claim's kind expects. An inconclusive one never is.</summary>
    public bool AsExpected => Verdict != Verdict.Inconclusive && (Verdict == Verdict.Refuted) == (Kind is ClaimKind.Breaks or ClaimKind.Refute);

    public Coverage Coverage { get; }

    /// <summary>For a refuted claim, the simplest counterexample found.</summary>
    public Witness? Witness { get; internal init; }

    /// <summary>The case with the least margin: the worst violation of a refuted claim, or the nearest miss of one that holds.</summary>
    public Witness? Extreme { get; internal init; }

    /// <summary>For a refuted claim, the simple classes of cases in which it was not seen to fail.</summary>
    public ImmutableArray<Observation> Observations { get; internal init; } = [];

    /// <summary>Why the verdict is inconclusive, or what cut the search short.</summary>
    public string? Note { get; internal init; }

    internal Goal.Proof? Proof { get; init; }
}
