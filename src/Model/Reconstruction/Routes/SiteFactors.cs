using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// A factor that is a product over the occupied sites, at one target: what each site gives to log r(w), and to X = ∂ log f and Y = ∂̄ log f.
/// On a site the zero of f is replaced by a number far below rounding. Then κ|X|² is that site's |f′|², as it is in the limit.
/// </summary>
internal sealed class SiteFactors
{
    /// <summary>How large the logarithm of a partial product may typically grow, with room for κ² and for its scatter.</summary>
    private const double MaxLog = 250;

    private SiteFactors(Complex[] logRatio, Complex[] x, Complex[]? y, double commonPhase, double[] density, int apart)
    {
        (LogRatio, X, Y, CommonPhase) = (logRatio, x, y, commonPhase);
        var (sum, particles, partial) = (0.0, 0.0, 0.0);
        for (var j = 0; j < density.Length; j++)
        {
            (sum, particles) = (sum + (j == apart ? 0 : density[j] * 2 * logRatio[j].Real), particles + (j == apart ? 0 : density[j]));
        }

        LogGauge = particles > 0 ? sum / particles : 0;
        for (var j = 0; j < density.Length; j++)
        {
            var log = (2 * logRatio[j].Real) - LogGauge;
            partial += j == apart ? 0 : density[j] * log;
            Overflows |= Math.Abs(partial) > MaxLog || log is > MaxLog or < -2 * MaxLog;
        }
    }

    public Complex[] LogRatio { get; }

    public Complex[] X { get; }

    /// <summary>Null for Laughlin's factor, which is holomorphic.</summary>
    public Complex[]? Y { get; }

    /// <summary>The phase of the part of r(w) that no site changes.</summary>
    public double CommonPhase { get; }

    /// <summary>The mean of log |r|² for each particle. Every shot has N_p of them, so dividing it out of each only rescales all weights.</summary>
    public double LogGauge { get; }

    /// <summary>Products of these factors could leave the range of a double.</summary>
    public bool Overflows { get; }

    /// <summary>Null if the factor is not such a product, or is undefined here.</summary>
    /// <param name="sample">Shots on which a factor other than Laughlin's is tested for being a product.</param>
    public static SiteFactors? Of(Experiment experiment, Complex w0, Complex w, double[] density, ShotSet sample)
    {
        var z = experiment.Lattice.Points;
        var distances = Array.ConvertAll([.. z], site => (w - site).Magnitude / experiment.Unit);
        var apart = distances.Min() is var least && least < 1e-4 ? Array.IndexOf(distances, least) : -1;
        if (experiment.Factor is { } factor)
        {
            return OfAnyFactor(experiment, factor, w0, w, density, apart, sample);
        }

        // Far away every pole is nearly p/w. That part is the same for every shot, and is taken out before it can round the rest away.
        var (logRatio, x, centred) = (new Complex[z.Length], new Complex[z.Length], experiment.Scaled(w));
        var far = centred.Magnitude > 1000 && experiment.Readout is null;
        for (var j = 0; j < z.Length; j++)
        {
            var offset = distances[j] < WideRoute.Negligible ? WideRoute.Negligible : (w - z[j]) / experiment.Unit;
            logRatio[j] = experiment.P * Complex.Log(offset / ((w0 - z[j]) / experiment.Unit));
            x[j] = experiment.P / offset * (far ? experiment.Scaled(z[j]) / centred : 1);
        }

        return new(logRatio, x, null, 0, density, apart);
    }

    private static SiteFactors? OfAnyFactor(Experiment experiment, IKnownFactor<WideComplex> factor, Complex w0, Complex w, double[] density, int apart, ShotSet sample)
    {
        Complex[] Logs(int[] occupied)
        {
            var z = Array.ConvertAll(occupied, j => new WideComplex(experiment.Lattice.Points[j]));
            var (f, x, y) = WideRoute.LogDerivatives(factor.Evaluate(z, new(w)), experiment.Unit);
            return [(f / factor.Evaluate(z, new(w0)).Value).Log().ToComplex(), x, y];
        }

        var empty = Logs([]);
        var single = Enumerable.Range(0, density.Length).Select(j => Logs([j]).Zip(empty, Complex.Subtract).ToArray()).ToArray();
        for (var row = 0; row < sample.Rows; row += 1 + (sample.Rows / 8))
        {
            var occupied = sample.Occupied(row);
            foreach (var (k, whole) in Logs(occupied).Index())
            {
                var rest = occupied.Aggregate(whole - empty[k], (left, j) => left - single[j][k]);
                var size = 1 + empty[k].Magnitude + occupied.Sum(j => single[j][k].Magnitude);
                if (!((k == 0 ? Complex.Exp(rest) - 1 : rest).Magnitude <= 1e-11 * size) && !occupied.Contains(experiment.SiteAt(w)))
                {
                    return null;
                }
            }
        }

        Complex[] Part(int k) => Array.ConvertAll(single, logs => logs[k]);
        return single.All(logs => logs.All(Complex.IsFinite)) ? new(Part(0), Part(1), Part(2), empty[0].Imaginary, density, apart) : null;
    }
}
