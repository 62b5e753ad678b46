namespace Quasihole.Verification;

/// <summary>The system and the values that a plan is evaluated on.</summary>
internal interface IFrame<T>
{
    int SiteCount { get; }

    int Particles { get; }

    /// <summary>The occupied sites of each configuration in turn.</summary>
    int[] Occupied { get; }

    /// <summary>The configuration of each shot.</summary>
    int[] ShotIndices { get; }

    /// <summary>The values of a site, a variable or the rank.</summary>
    ReadOnlySpan<T> Input(Term leaf);
}

/// <summary>The values of several expressions on one case.</summary>
internal interface ISides<T>
{
    /// <summary>The number of configurations, or 1 if no value depends on them.</summary>
    int Count { get; }

    T this[int root, int configuration] { get; }
}
