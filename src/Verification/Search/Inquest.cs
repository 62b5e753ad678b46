using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Looks into a refutation: for the simplest witness, the worst violation, and the classes of cases that seem to be spared.</summary>
internal sealed class Inquest(Terrain terrain, Campaign campaign, Decision first, CancellationToken cancellation)
{
    /// <summary>Operations in doubles, each of which is about 200 times cheaper than one with balls.</summary>
    private const double ShrinkBudget = 6e8, CertainCost = 200;

    private readonly Conjecture conjecture = terrain.Conjecture;
    private readonly Screen screen = new(terrain.Conjecture, Aim.Difference, cancellation);
    private readonly List<LatticeCase> failures = [first.Case];
    private double spent;

    public Decision Simplest { get; private set; } = first;

    public Decision Worst { get; private set; } = first;

    public ImmutableArray<Observation> Observations { get; private set; } = [];

    /// <param name="rounds">The rounds that the first witness took, which is how hard the next ones are looked for.</param>
    /// <param name="survey">Also look for the worst violation and for spared classes.</param>
    public void Run(int rounds, bool survey)
    {
        var cases = Math.Clamp(2 * rounds, 16, 128);
        try
        {
            do
            {
                Shrink();
            }
            while (Hunt(terrain.Where(s => (s.Sites, s.Particles, s.P).CompareTo((Simplest.Case.Lattice.Count, Simplest.Case.Particles, Simplest.Case.P)) < 0), cases).Refutes);

            if (survey)
            {
                Survey(Math.Max(cases, 24));
            }
        }
        catch (OperationCanceledException)
        {
            // The witness in hand is confirmed, however far it has been simplified.
        }
    }

    private Findings Hunt(Terrain part, int cases)
    {
        var findings = campaign.Run(part, cases, hunt: true, null, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return findings.Nearest is { Fails: true } failure && !Record(failure) ? findings with { Nearest = null, Coverage = new() } : findings;
    }

    /// <returns>Whether the failure is the simplest so far.</returns>
    private bool Record(Decision failure)
    {
        failures.Add(failure.Case);
        Worst = failure.Margin < Worst.Margin ? failure : Worst;

        // A witness that is defined on every configuration is the more convincing, even if it is larger.
        var simpler = (!failure.IsPartlyUndefined || Simplest.IsPartlyUndefined) && CaseShrinker.Complexity(failure.Case).CompareTo(CaseShrinker.Complexity(Simplest.Case)) < 0;
        Simplest = simpler ? failure : Simplest;
        return simpler;
    }

    private void Shrink()
    {
        bool Improves(LatticeCase c)
        {
            spent += terrain.DrawCost(c.Shape);
            if (screen.Read(c).Look is Look.Clear or Look.Excluded)
            {
                return false;
            }

            spent += CertainCost * conjecture.Cost(c.Shape);
            return conjecture.Decide(c, cancellation) is { Fails: true } failure && Record(failure);
        }

        IEnumerable<LatticeCase> Candidates(LatticeCase c) => CaseShrinker.Shrink(c, terrain.Space).Concat(Snapping.Near(c, terrain.Space));
        while (Candidates(Simplest.Case).TakeWhile(_ => spent < ShrinkBudget).Any(Improves))
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private void Survey(int cases)
    {
        bool Failed(CaseClass kind) => failures.Exists(kind.Contains);
        var tried = CaseClass.All.Where(kind => !kind.Collinear || terrain.Space.Lattice is null)
            .Select(kind => (Kind: kind, Cases: Failed(kind) ? 0 : Hunt(terrain.Where(kind.Sizes, kind.Collinear), cases).Coverage.Decided)).ToList();
        Shrink();
        Deepen();
        Observations = [.. tried.Where(t => t.Cases >= cases / 2 && !Failed(t.Kind)).Select(t => new Observation(t.Kind.Name, t.Cases))];
    }

    /// <summary>Climbs on from the worst failure.</summary>
    private void Deepen()
    {
        var climber = new Climber(new(Worst.Case, terrain.Space), screen, new SeededRandom(campaign.Seed, -2), stopAtViolation: false);
        climber.Climb((int)(1e6 / (conjecture.Cost(Worst.Case.Shape) + 200)));
        if (climber.Reading.Look == Look.Violated && climber.Case is { } summit && conjecture.Decide(summit, cancellation) is { Fails: true } failure && failure.Margin < Worst.Margin)
        {
            Record(failure);
        }
    }
}
