using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>One point or edge for any factor at all, evaluated shot by shot in numbers that cannot overflow. The slow route, and the last resort.</summary>
internal sealed class WideRoute(Experiment experiment, Complex w0, Complex w, Complex? to) : Route(1, to is null && experiment.Factor is not null ? 4 : 2)
{
    /// <summary>A relative size far below rounding, which stands in for an exact zero of f.</summary>
    public const double Negligible = 1e-20;

    private const int MaxRemembered = 1 << 16;

    private readonly IKnownFactor<WideComplex> factor = experiment.Factor ?? new LaughlinFactor<WideComplex>(experiment.P);
    private readonly Dictionary<ulong, (WideComplex, WideComplex, Complex)> remembered = [];
    private long weightExponent, ratioExponent;
    private bool seenNonzero, vanishes;

    /// <summary>f, and ∂ log f and ∂̄ log f in units of <paramref name="unit"/>. A zero with a slope becomes negligibly small, so κ|X|² stays |f′|².</summary>
    public static (WideComplex F, Complex X, Complex Y) LogDerivatives(Dual<WideComplex> jet, double unit)
    {
        var (d, dbar) = (jet.D * new WideComplex(unit), jet.Dbar * new WideComplex(unit));
        var f = jet.Value.IsZero ? (d.Abs2() + dbar.Abs2()).Sqrt() * new WideComplex(Negligible) : jet.Value;
        return f.IsZero ? default : (f, (d / f).ToComplex(), (dbar / f).ToComplex());
    }

    public override double[] Calibrate(ShotSet sample)
    {
        var terms = Enumerable.Range(0, sample.Rows).Select(row => Term(sample, row)).ToArray();
        long Largest(IEnumerable<WideComplex> values) => (long)values.Select(x => x.Log2Magnitude).Where(double.IsFinite).DefaultIfEmpty().Max();
        weightExponent = Largest(terms.Select(term => term.R));
        ratioExponent = to is null ? 0 : Largest(terms.Select(term => term.R * term.First)) - weightExponent;

        // Where f vanishes on every shot there is no state, only the stand-ins for its zeros.
        vanishes = !seenNonzero;
        return base.Calibrate(sample);
    }

    public override void Sum(ShotSet shots, Range rows, Span<double> sums, Span<double> weights = default)
    {
        sums.Clear();
        Span<double> x = stackalloc double[4];
        for (var row = rows.Start.Value; row < rows.End.Value; row++)
        {
            var (r, wide, second) = Term(shots, row);
            var (kappa, first) = (r.ScaleB(-weightExponent).Abs2().ToComplex().Real, wide.ScaleB(-ratioExponent).ToComplex());
            (x[0], x[1], x[2], x[3]) = (first.Real, first.Imaginary, second.Real, second.Imaginary);
            for (var a = 0; a < Variables; a++)
            {
                x[a] -= Shifts[0][a];
            }

            Moments.Add(sums, shots.Count(row), vanishes ? double.NaN : kappa, x[..Variables]);
            if (!weights.IsEmpty)
            {
                weights[row - rows.Start.Value] = kappa;
            }
        }
    }

    /// <summary>r(w) and the complex variables of one row. Small lattices repeat their patterns, so those are remembered.</summary>
    private (WideComplex R, WideComplex First, Complex Second) Term(ShotSet shots, int row)
    {
        if (shots.Words == 1 && remembered.TryGetValue(shots[row][0], out var known))
        {
            return known;
        }

        var z = Array.ConvertAll(shots.Occupied(row), j => new WideComplex(experiment.Lattice.Points[j]));
        var (jet, reference) = (factor.Evaluate(z, new(w)), factor.Evaluate(z, new(w0)).Value);
        var (f, x, y) = LogDerivatives(jet, experiment.Unit);
        seenNonzero |= !jet.Value.IsZero;
        var term = (f / reference, new WideComplex(x), y);
        if (to is { } v)
        {
            var other = factor.Evaluate(z, new(v)).Value;
            f = jet.Value.IsZero ? other * new WideComplex(Negligible * Negligible) : jet.Value;
            term = (f / reference, f.IsZero ? f : other / f, 0);
        }

        if (shots.Words == 1 && remembered.Count < MaxRemembered)
        {
            remembered[shots[row][0]] = term;
        }

        return term;
    }
}
