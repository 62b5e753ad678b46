namespace Quasihole.Verification;

/// <summary>What a search went through.</summary>
public sealed record Coverage
{
    internal Coverage()
    {
    }

    /// <summary>Cases decided in exact or ball arithmetic.</summary>
    public long Decided { get; internal init; }

    /// <summary>Cases in which a side was undefined.</summary>
    public long Undefined { get; internal init; }

    /// <summary>Cases in which a condition was false.</summary>
    public long Excluded { get; internal init; }

    /// <summary>Cases that the highest precision left open.</summary>
    public long Undecided { get; internal init; }

    /// <summary>Evaluations in doubles. They steer the search, and decide nothing.</summary>
    public long Screened { get; internal init; }

    /// <summary>The most sites in a decided case.</summary>
    public int DecidedSites { get; internal init; }

    /// <summary>The largest p in a decided case.</summary>
    public int DecidedP { get; internal init; }

    /// <summary>The most sites in a screened case.</summary>
    public int ScreenedSites { get; internal init; }

    /// <summary>The largest p in a screened case.</summary>
    public int ScreenedP { get; internal init; }

    internal Coverage Plus(Coverage other) => new()
    {
        Decided = Decided + other.Decided,
        Undefined = Undefined + other.Undefined,
        Excluded = Excluded + other.Excluded,
        Undecided = Undecided + other.Undecided,
        Screened = Screened + other.Screened,
        DecidedSites = Math.Max(DecidedSites, other.DecidedSites),
        DecidedP = Math.Max(DecidedP, other.DecidedP),
        ScreenedSites = Math.Max(ScreenedSites, other.ScreenedSites),
        ScreenedP = Math.Max(ScreenedP, other.ScreenedP),
    };

    internal Coverage Count(Outcome outcome, Shape shape) => Plus(outcome switch
    {
        Outcome.Undefined => new() { Undefined = 1 },
        Outcome.Excluded => new() { Excluded = 1 },
        Outcome.Undecided => new() { Undecided = 1 },
        _ => new() { Decided = 1, DecidedSites = shape.Sites, DecidedP = shape.P },
    });
}

/// <summary>The result of one round or of many.</summary>
/// <param name="Nearest">The first case that failed or, if none did, the one that passed with the least margin.</param>
internal sealed record Findings(Coverage Coverage, Decision? Nearest, int Rounds)
{
    public static Findings None { get; } = new(new(), null, 0);

    public bool Refutes => Nearest?.Fails == true;

    public Findings Then(Findings later) => new(Coverage.Plus(later.Coverage), Nearer(Nearest, later.Nearest), Rounds + later.Rounds);

    public static Decision? Nearer(Decision? first, Decision? second) =>
        first is null || (second is not null && !first.Fails && (second.Fails || second.Margin < first.Margin)) ? second : first;
}
