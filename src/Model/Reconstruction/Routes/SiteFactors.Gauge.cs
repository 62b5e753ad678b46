using System.Numerics;

namespace Quasihole.Model;

// Every true shot has N_p particles. So any one factor h(w) may be taken out of every site's, and h^N_p put into the common part.
internal sealed partial class SiteFactors
{
    /// <summary>How large the logarithm of a partial product may typically grow, with room for κ² and for its scatter.</summary>
    private const double MaxLog = 250;

    /// <summary>Takes out the geometric mean, which keeps products of many factors near 1.</summary>
    /// <param name="apart">A site so near the target that it would swamp the mean, or −1.</param>
    private SiteFactors Levelled(double[] density, int particles, int apart)
    {
        var (sum, count) = (0.0, 0.0);
        for (var j = 0; j < density.Length; j++)
        {
            (sum, count) = j == apart ? (sum, count) : (sum + (density[j] * LogRatio[j].Real), count + density[j]);
        }

        var (mean, partial, overflows, levelled) = (count > 0 ? sum / count : 0, 0.0, false, new Complex[density.Length]);
        for (var j = 0; j < density.Length; j++)
        {
            var log = 2 * (levelled[j] = LogRatio[j] - mean).Real;
            partial += j == apart ? 0 : density[j] * log;
            overflows |= Math.Abs(partial) > MaxLog || log is > MaxLog or < -2 * MaxLog;
        }

        return new(levelled, X, Y, LogCommon + (particles * mean)) { Overflows = overflows, SlopeSize = SlopeSize };
    }

    /// <summary>
    /// The choice that makes a lost or invented particle matter least. It leaves the corrected sums unbiased, and can shrink their variance
    /// by orders of magnitude. |h| is the fugacity at which independent sites, reweighted to the target, would hold N_p particles. The phase
    /// and the slopes of h are means over the sites, each counted by the variance of its occupation.
    /// </summary>
    private SiteFactors Balanced(Readout readout, double[] density, int particles)
    {
        // A site under the target is all but empty. Left so, it could drag the fugacity with it when there is only one hole.
        var floor = LogRatio.Select(x => 2 * x.Real).Order().ElementAt(density.Length / 2) - 6;
        var logOdds = density.Select((seen, j) => Math.Clamp((readout.Occupation(j, false) * (1 - seen)) + (readout.Occupation(j, true) * seen), 1e-3, 1 - 1e-3))
            .Select((n, j) => Math.Log(n / (1 - n)) + Math.Max(2 * LogRatio[j].Real, floor)).ToArray();
        var (low, high) = (logOdds.Min() - 20, logOdds.Max() + 20);
        double Filling(double odds) => 1 / (1 + Math.Exp(((low + high) / 2) - odds));
        for (var step = 0; step < 30; step++)
        {
            (low, high) = logOdds.Sum(Filling) > particles ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        var shares = logOdds.Select((odds, j) => Filling(odds) * (1 - Filling(odds)) * Math.Exp(Math.Min(0, (2 * LogRatio[j].Real) - floor))).ToArray();
        Complex Mean(IEnumerable<Complex> values) => values.Zip(shares, (x, share) => x * share).Aggregate(Complex.Add) / Math.Max(shares.Sum(), 1e-300);
        static Complex[] Less(Complex[] values, Complex common) => Array.ConvertAll(values, x => x - common);
        var log = new Complex((low + high) / 4, Mean(LogRatio.Select(x => Complex.FromPolarCoordinates(1, x.Imaginary))).Phase);
        return new(Less(LogRatio, log), Less(X, Mean(X)), Y is null ? null : Less(Y, Mean(Y)), LogCommon + (particles * log)) { SlopeSize = SlopeSize };
    }
}
