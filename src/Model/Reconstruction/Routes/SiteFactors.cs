using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// A factor that is a product over the occupied sites, at one target: what each site gives to log r(w), and to X = ∂ log f and Y = ∂̄ log f.
/// On a site the zero of f is replaced by a number far below rounding. Then κ|X|² is that site's |f′|², as it is in the limit.
/// </summary>
internal sealed partial class SiteFactors
{
    private SiteFactors(Complex[] logRatio, Complex[] x, Complex[]? y, Complex logCommon) => (LogRatio, X, Y, LogCommon) = (logRatio, x, y, logCommon);

    public Complex[] LogRatio { get; }

    public Complex[] X { get; }

    /// <summary>Null for Laughlin's factor, which is holomorphic.</summary>
    public Complex[]? Y { get; }

    /// <summary>The part of log r(w) that no site changes.</summary>
    public Complex LogCommon { get; }

    /// <summary>Products of these factors could leave the range of a double.</summary>
    public bool Overflows { get; private init; }

    /// <summary>How large the numbers were of which X and Y are differences. A shot's X is known only to the rounding of this.</summary>
    public double SlopeSize { get; private init; }

    /// <summary>Null if the factor is not such a product. Where it is undefined, the parts are NaN.</summary>
    /// <param name="density">The mean recorded occupation of each site.</param>
    /// <param name="trials">Some shots, on which a factor that is not Laughlin's must be seen to be a product.</param>
    public static SiteFactors? Of(Experiment experiment, Complex w0, Complex w, double[] density, int[][] trials)
    {
        var z = experiment.Lattice.Points;
        var distances = Array.ConvertAll([.. z], site => (w - site).Magnitude / experiment.Unit);
        var raw = experiment.Factor is { } factor ? OfAnyFactor(experiment, factor, w0, w, distances, trials) : OfLaughlin(experiment, w0, w, distances);
        return experiment.Readout is { } readout
            ? raw?.Balanced(readout, density, experiment.Particles)
            : raw?.Levelled(density, experiment.Particles, distances.Min() is var least && least < 1e-4 ? Array.IndexOf(distances, least) : -1);
    }

    private static SiteFactors OfLaughlin(Experiment experiment, Complex w0, Complex w, double[] distances)
    {
        var z = experiment.Lattice.Points;

        // Far away every pole is nearly p/w. That part is the same for every shot, and is taken out before it can round the rest away.
        var (logRatio, x, centred) = (new Complex[z.Length], new Complex[z.Length], experiment.Scaled(w));
        var far = centred.Magnitude > 1000;
        for (var j = 0; j < z.Length; j++)
        {
            var offset = distances[j] < WideRoute.Negligible ? WideRoute.Negligible : (w - z[j]) / experiment.Unit;
            logRatio[j] = experiment.P * Complex.Log(offset / ((w0 - z[j]) / experiment.Unit));
            x[j] = experiment.P / offset * (far ? experiment.Scaled(z[j]) / centred : 1);
        }

        return new(logRatio, x, null, 0);
    }

    private static SiteFactors? OfAnyFactor(Experiment experiment, IKnownFactor<WideComplex> factor, Complex w0, Complex w, double[] distances, int[][] trials)
    {
        WideComplex[] Positions(int[] occupied) => [.. occupied.Order().Select(j => new WideComplex(experiment.Lattice.Points[j]))];
        int[] order = [.. Enumerable.Range(0, distances.Length).OrderByDescending(j => distances[j])];
        if (factor.Evaluate(Positions(order[^experiment.Particles..]), new(w)) is var jet && !(jet.Value.IsFinite && jet.D.IsFinite && jet.Dbar.IsFinite))
        {
            Complex[] undefined = [.. order.Select(_ => Complex.NaN)];
            return new(undefined, undefined, undefined, Complex.NaN);
        }

        // A zero has no logarithm. The wide route can take it, but cannot correct a readout: for that, step just off it.
        if (jet.Value.IsZero && experiment.Readout is null)
        {
            return null;
        }

        w += jet.Value.IsZero ? Math.Max(1e-9 * experiment.Unit, 1e-14 * w.Magnitude) : 0;
        Complex[] Logs(int[] occupied)
        {
            var z = Positions(occupied);
            var (f, x, y) = WideRoute.LogDerivatives(factor.Evaluate(z, new(w)), experiment.Unit);
            return [(f / factor.Evaluate(z, new(w0)).Value).Log().ToComplex(), x, y];
        }

        return ProductForm.Of(order, experiment.Particles, Logs, trials) is { } form
            ? new(form.Part(0), form.Part(1), form.Part(2), form.Common[0]) { SlopeSize = Math.Sqrt(experiment.Particles) * (form.Sizes[1] + form.Sizes[2]) }
            : null;
    }
}
