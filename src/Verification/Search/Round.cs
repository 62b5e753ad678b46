using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>
/// The unit of search: it decides one random case, screens many in doubles, climbs from the best and confirms what looks promising.
/// Its result depends on its number and its random stream alone. Every 2ᵏ-th round may work 2ᵏ times harder, on larger systems.
/// </summary>
internal sealed class Round(Terrain terrain, int number, SeededRandom random, CancellationToken cancellation)
{
    private const int Redraws = 40, Confirmations = 6, SweptShapes = 3, SweepRedraws = 3;

    /// <summary>Operations for random draws, and for the shortest climb.</summary>
    private const double DrawBudget = 150_000, ClimbBudget = 150_000;

    private readonly Conjecture conjecture = terrain.Conjecture;
    private readonly Screen screen = new(terrain.Conjecture, PickAim(terrain.Conjecture.Relation, random), cancellation);
    private readonly int level = BitOperations.TrailingZeroCount(number + 1);
    private Coverage coverage = new();
    private Decision? nearest;
    private int confirmations;

    private bool Refuted => nearest?.Fails == true;

    public Findings Play(bool hunt)
    {
        DecideOne();
        if (hunt && !Refuted)
        {
            Sweep();
        }

        if (hunt && !Refuted && conjecture.Relation == Relation.Equal)
        {
            LookBelowRounding();
        }
        else if (hunt && !Refuted && level >= 2)
        {
            Resize();
        }

        if (hunt && !Refuted && Scatter() is { } start && !Refuted)
        {
            Climb(start);
        }

        return new(coverage with { Screened = screen.Readings }, nearest, 1);
    }

    private static Aim PickAim(Relation relation, SeededRandom random) => (Aim)(random.Below(2) + (relation == Relation.Equal ? 2 : 0));

    /// <summary>Draws again for an excluded or undefined case. Now and then the scales go beyond the range of doubles.</summary>
    private void DecideOne()
    {
        for (var (draw, evaluations) = (0, 0); draw < Redraws && evaluations < 3 && coverage.Decided == 0 && !Refuted; draw++)
        {
            var shape = number < 8 && draw == 0 ? terrain.Shapes[Math.Min(number / 2, terrain.Shapes.Length - 1)]
                : terrain.Pick(random, 1.7 * Math.Pow(2, level), level < 2 ? 2 : 0.3);
            var c = terrain.Draw(shape, random, plain: random.Chance(number < 8 ? 0.5 : 0.15), decades: level > 1 || random.Chance(0.8) ? 9 : random.Chance(0.7) ? 60 : 600);
            if (conjecture.Relations.Length > 1 && Read(c).Look == Look.Excluded)
            {
                coverage = coverage.Count(Outcome.Excluded, shape);
                continue;
            }

            evaluations++;
            var decision = conjecture.Decide(c, cancellation);
            coverage = coverage.Count(decision.Outcome, shape);
            Note(decision);
        }
    }

    /// <summary>Goes through every size in turn, and takes one from the far end, so that no size is left to chance.</summary>
    private void Sweep()
    {
        var shapes = terrain.Shapes;
        var budget = DrawBudget * Math.Pow(2, level);
        var inTurn = Enumerable.Range(0, SweptShapes).Select(k => shapes[(int)((((long)number * SweptShapes) + k) % shapes.Length)]).Where(s => terrain.DrawCost(s) <= 20 * DrawBudget);
        foreach (var shape in inTurn.Append(terrain.Pick(random, budget / terrain.DrawCost(shapes[0]), 0.2)).TakeWhile(_ => !Refuted))
        {
            // A size has not been seen until doubles could tell the sides apart on it. Those of an equality they never should.
            var look = Try(terrain.Draw(shape, random, plain: random.Chance(0.3), 9), simple: false).Look;
            for (var again = 0; again < SweepRedraws && (look == Look.Undefined || (look == Look.Tight && conjecture.Relation != Relation.Equal)); again++)
            {
                look = Try(terrain.Draw(shape, random, plain: random.Chance(0.5), 1), simple: false).Look;
            }
        }
    }

    /// <summary>Walks to neighbouring sizes while the margin falls, for a claim that fails in a few sizes only.</summary>
    private void Resize()
    {
        var budget = DrawBudget * Math.Pow(2, level);
        var (shape, best) = (terrain.Pick(random, budget / 30 / terrain.DrawCost(terrain.Shapes[0]), 0.5), new Reading(Look.Undefined, 0));
        for (var (spent, failures) = (0.0, 0); spent < budget && failures < 40 && !Refuted; failures++)
        {
            if (terrain.Neighbour(shape, random) is { } next && terrain.DrawCost(next) <= budget)
            {
                spent += terrain.DrawCost(next);
                var reading = Try(terrain.Draw(next, random, plain: random.Chance(0.5), 1), simple: false);
                (shape, best, failures) = reading.IsBetterThan(best) ? (next, reading, 0) : (shape, best, failures);
            }
        }
    }

    /// <summary>An equality may fail by less than doubles can see, and only in larger systems than most decided cases are.</summary>
    private void LookBelowRounding()
    {
        var shape = terrain.Pick(random, DrawBudget / 4 * Math.Pow(2, level / 2.0) / terrain.DrawCost(terrain.Shapes[0]), 0.5);
        var c = terrain.Draw(shape, random, plain: false, 3);
        var agree = conjecture.Relations.Length > 1 && Read(c).Look == Look.Excluded ? true : conjecture.SidesAgreeModuloAPrime(c, cancellation);
        if (agree == false || (agree is null && 30 * conjecture.Cost(shape) <= DrawBudget * Math.Pow(2, level)))
        {
            Confirm(c);
        }
    }

    /// <summary>Screens random cases, and gives the most promising of those that are cheap enough to climb from.</summary>
    private LatticeCase? Scatter()
    {
        (LatticeCase? Case, Reading Reading) best = (null, new(Look.Undefined, 0));
        var (reach, contenders) = (1.5 * Math.Pow(2, level / 2.0), 1 << random.Below(6));
        for (var spent = 0.0; spent < DrawBudget && !Refuted;)
        {
            var (shape, plain) = (terrain.Pick(random, reach, 2), random.Chance(0.5));
            var c = terrain.Draw(shape, random, plain, random.Chance(0.5) ? 3 : random.Chance(0.7) ? 9 : 40);
            var reading = Try(c, plain);

            // The best of a few keeps the starts varied; the best of all would be the same dead end each time.
            best = reading.IsBetterThan(best.Reading) && (contenders-- > 0 || best.Reading.Look >= Look.Excluded) ? (c, reading) : best;
            contenders -= random.Below(2);
            spent += terrain.DrawCost(shape);
        }

        return best.Case;
    }

    private void Climb(LatticeCase start)
    {
        var climber = new Climber(new(start, terrain.Space), screen, random, stopAtViolation: true);
        climber.Climb((int)(ClimbBudget * Math.Pow(2, Math.Min(level, 6)) / (conjecture.Cost(start.Shape) + 200)));
        if (climber.Reading.Look > Look.Excluded || climber.Case is not { } summit)
        {
            return;
        }

        confirmations = 0;
        if (climber.Reading.Look == Look.Violated || (climber.Reading.Look < Look.Excluded && (conjecture.Relation != Relation.Equal || coverage.Decided == 0)))
        {
            Confirm(summit);
        }

        foreach (var snapped in conjecture.Relation == Relation.Equal && coverage.Decided > 0 ? [] : Snapping.Near(summit, terrain.Space).TakeWhile(_ => !Refuted))
        {
            Try(conjecture.Fit(snapped, terrain.Space, random), simple: true);
        }
    }

    /// <param name="simple">The case has short numbers, so a tie in doubles may well be exact.</param>
    private Reading Try(LatticeCase c, bool simple)
    {
        var reading = Read(c);
        var tie = reading.Look == Look.Tight && simple && conjecture.Relation != Relation.Equal && confirmations < (conjecture.Relation.IsStrict() ? Confirmations - 2 : 2);
        if (tie || (reading.Look == Look.Violated && confirmations < Confirmations) || (reading.Look < Look.Excluded && coverage.Decided == 0 && confirmations < 2))
        {
            Confirm(c);
        }

        return reading;
    }

    private Reading Read(LatticeCase c)
    {
        coverage = coverage with { ScreenedSites = Math.Max(coverage.ScreenedSites, c.Lattice.Count), ScreenedP = Math.Max(coverage.ScreenedP, c.P) };
        return screen.Read(c);
    }

    /// <summary>A round counts one decided case, however many it confirms.</summary>
    private void Confirm(LatticeCase c)
    {
        confirmations++;
        var decision = conjecture.Decide(c, cancellation);
        coverage = coverage.Decided == 0 && decision.Outcome is Outcome.Passes or Outcome.Fails ? coverage.Count(decision.Outcome, c.Shape) : coverage;
        Note(decision);
    }

    private void Note(Decision decision) =>
        nearest = decision.Fails || (decision.Outcome == Outcome.Passes && conjecture.Relation != Relation.Equal) ? Findings.Nearer(nearest, decision) : nearest;
}
