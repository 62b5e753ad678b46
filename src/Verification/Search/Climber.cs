using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>
/// Lowers a claim's margin from a starting case. Bold moves cross orders of magnitude and land on special positions; then the
/// (1+1) covariance-matrix evolution strategy of Igel, Suttorp and Hansen follows narrow valleys to the bottom.
/// </summary>
internal sealed class Climber
{
    private const int MaxDimension = 40;

    private readonly Draft draft;
    private readonly Screen screen;
    private readonly SeededRandom random;
    private readonly bool stopAtViolation;
    private Complex[] best;

    public Climber(Draft draft, Screen screen, SeededRandom random, bool stopAtViolation)
    {
        (this.draft, this.screen, this.random, this.stopAtViolation) = (draft, screen, random, stopAtViolation);
        best = [.. draft.Start];
        Reading = draft.Read(screen, best);
    }

    public Reading Reading { get; private set; }

    public LatticeCase? Case => draft.ToCase(best);

    private bool IsDone => (stopAtViolation && Reading.Look == Look.Violated) || draft.Points.Length + draft.Weights.Length == 0;

    public void Climb(int steps)
    {
        for (var left = steps; left > 0 && !IsDone;)
        {
            var before = Reading;
            left -= Leap(Math.Min(left, Math.Min((steps / 3) + 1, 400)));
            left -= Polish(left);
            if (!Reading.IsBetterThan(before))
            {
                break;
            }
        }
    }

    private bool Try(Complex[] x)
    {
        var reading = draft.Read(screen, x);
        var better = reading.IsBetterThan(Reading);
        (best, Reading) = better ? (x, reading) : (best, Reading);
        return better;
    }

    private int Leap(int steps)
    {
        var (move, improved) = (NewMove(), false);
        for (var step = 0; step < steps && !IsDone; step++)
        {
            move = improved ? move : NewMove();
            Complex[] x = [.. best];
            move(x);
            improved = Try(x);
        }

        return steps;
    }

    private Action<Complex[]> NewMove()
    {
        var factor = Math.Exp(random.Normal() * Math.Pow(10, random.Uniform(-1.5, 0.8)));
        var nudge = new Complex(random.Normal(), random.Normal()) * Math.Pow(10, random.Uniform(-2, 0.5));
        if (draft.Points.Length == 0 || (draft.Weights.Length > 0 && random.Chance(0.3)))
        {
            var chosen = random.Chance(0.7) ? [random.Pick(draft.Weights)] : Array.FindAll(draft.Weights, _ => random.Chance(0.5));
            var change = random.Chance(0.8) ? factor : Complex.Exp(nudge);
            return x => Array.ForEach(chosen, k => x[k] *= change);
        }

        var (i, j, third) = (random.Pick(draft.Points), random.Pick(draft.Landmarks), random.Pick(draft.Landmarks));
        return random.Below(12) switch
        {
            0 => x => x[i] = x[j],
            1 => x => x[i] = (x[j] + x[third]) / 2,
            2 or 3 => x => Array.ForEach(draft.Points, k => x[k] *= factor),
            4 => x => x[i] *= factor,
            5 => x => Array.ForEach(draft.Points, k => x[k] += nudge * x[j].Magnitude),
            6 or 7 or 8 => x => x[i] = x[j] + (factor * (x[i] - x[j])),
            _ => x => x[i] += nudge * draft.Reach(x, i),
        };
    }

    /// <summary>Steps are σAz for normal z. Success widens σ, and stretches A along the step that succeeded.</summary>
    private int Polish(int steps)
    {
        var axes = Axes();
        var n = axes.Length;
        var a = Enumerable.Range(0, n).Select(i => Enumerable.Range(0, n).Select(j => i == j ? 1.0 : 0).ToArray()).ToArray();
        var (sigma, successRate, keep) = (0.1, 2 / 11.0, Math.Sqrt(1 - (2.0 / ((n * n) + 6))));
        var (z, move, step) = (new double[n], new double[n], 0);
        for (; step < steps && sigma is > 1e-13 and < 1e3 && !IsDone; step++)
        {
            Complex[] x = [.. best];
            var length = 0.0;
            for (var i = 0; i < n; i++)
            {
                z[i] = random.Normal();
                length += z[i] * z[i];
            }

            for (var i = 0; i < n; i++)
            {
                move[i] = 0;
                for (var j = 0; j < n; j++)
                {
                    move[i] += a[i][j] * z[j];
                }

                var (index, direction, byFactor) = axes[i];
                x[index] = byFactor ? x[index] * Complex.Exp(sigma * move[i] * direction) : x[index] + (sigma * move[i] * direction);
            }

            var success = Try(x);
            successRate += ((success ? 1 : 0) - successRate) / 12;
            sigma *= Math.Exp((successRate - (2 / 11.0)) / (9 / 11.0) / (1 + (n / 2.0)));
            var stretch = keep / length * (Math.Sqrt(1 + ((1 - (keep * keep)) * length / (keep * keep))) - 1);
            for (var k = 0; k < n * n && success && successRate < 0.44; k++)
            {
                a[k / n][k % n] = (keep * a[k / n][k % n]) + (stretch * move[k / n] * z[k % n]);
            }
        }

        return step;
    }

    /// <summary>The directions to polish: all of them or, if there are many or by chance, a random part.</summary>
    private (int Index, Complex Direction, bool ByFactor)[] Axes()
    {
        (int, Complex, bool)[] axes =
        [
            .. draft.Points.SelectMany(i => (draft.IsReal(i) ? [Complex.One] : new[] { Complex.One, Complex.ImaginaryOne }).Select(unit => (i, unit * draft.Reach(best, i), false))),
            .. draft.Weights.SelectMany(i => (best[i].Imaginary == 0 ? [Complex.One] : new[] { Complex.One, Complex.ImaginaryOne }).Select(unit => (i, unit, true))),
        ];
        if (random.Chance(0.3))
        {
            // Moving one number alone leaves the others as simple as they were, which helps a snap to land on an exact equality.
            var alone = random.Pick(axes).Item1;
            return Array.FindAll(axes, axis => axis.Item1 == alone);
        }

        random.Shuffle<(int, Complex, bool)>(axes);
        return axes[..Math.Min(axes.Length, MaxDimension)];
    }
}
