using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>How long and where to look for a counterexample.</summary>
public sealed record SearchOptions
{
    /// <summary>The same seed and <see cref="Cases"/> give the same result on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The cases to decide. With neither this nor <see cref="Time"/>, a few hundred.</summary>
    public int? Cases { get; init; }

    /// <summary>When to stop looking. Simplifying a witness may take half as long again, or 5 s.</summary>
    public TimeSpan? Time { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CaseSpace Space { get; init; } = new();

    /// <summary>Told of the coverage after each round, from the searching threads.</summary>
    public IProgress<Coverage>? Progress { get; init; }

    internal Shard Shard { get; init; } = new(0, 1);

    /// <summary>After a refutation, look for the worst violation and for classes of cases that are spared.</summary>
    internal bool Survey { get; init; } = true;
}
