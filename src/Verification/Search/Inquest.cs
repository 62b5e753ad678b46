using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>A simple class of cases in which a refuted claim was not seen to fail. It is an observation, and no verdict.</summary>
public sealed record Observation(string Class, long Cases);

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
                Deepen();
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
        (string Name, Func<Shape, bool> Sizes, bool Collinear)[] classes =
        [
            ("p = 1", s => s.P == 1, false),
            ("one particle", s => s.Particles == 1, false),
            ("one hole", s => s.Particles == s.Sites - 1, false),
            ("collinear sites", s => terrain.Space.Lattice is null, true),
        ];
        bool Failed(Func<Shape, bool> sizes, bool collinear) => failures.Exists(c => sizes(c.Shape) && (!collinear || c.IsCollinear));
        var tried = classes.Select(k => (k, Cases: Failed(k.Sizes, k.Collinear) ? 0 : Hunt(terrain.Where(k.Sizes, k.Collinear), cases).Coverage.Decided)).ToList();
        Shrink();
        Observations = [.. tried.Where(t => t.Cases >= cases / 2 && !Failed(t.k.Sizes, t.k.Collinear)).Select(t => new Observation(t.k.Name, t.Cases))];
    }

    /// <summary>Climbs on from the worst failure.</summary>
    private void Deepen()
    {
        var climber = new Climber(new(Worst.Case, terrain.Space), screen, new SeededRandom(campaign.Seed, -2), stopAtViolation: false);
        climber.Climb((int)(1e6 / (conjecture.Cost(Worst.Case.Shape) + 200)));
        if (climber.Reading.Look == Look.Violated && climber.Case is { } summit && conjecture.Decide(summit, cancellation) is { Fails: true } failure && failure.Margin < Worst.Margin)
        {
            Worst = failure;
        }
    }
}
