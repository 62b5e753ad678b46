using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Quasihole.Model;

/// <summary>
/// The two-reference test: normalised overlaps must not depend on the ensemble that gave them. It compares the phases and lengths of the three
/// edges of a triangle midway between two references by Hotelling's T². The triangle depends on the references alone, never on the shots' verdict.
/// </summary>
/// <param name="PValue">NaN if the two do not both reach the triangle, so that nothing was tested.</param>
internal sealed record Consistency(int First, int Second, double Statistic, int DegreesOfFreedom, double PValue)
{
    /// <summary>The level at which the references count as inconsistent, and their joint results as unreliable.</summary>
    public const double Level = 0.001;

    /// <summary>The p-value of all the pairs that could be tested, by Šidák's correction of the least; NaN if there are none.</summary>
    public static double Overall(IEnumerable<Consistency> pairs) => pairs.Select(pair => pair.PValue).Where(double.IsFinite).ToArray() is { Length: > 0 } tested
        ? tested.Min() < 1e-8 ? tested.Min() * tested.Length : 1 - Math.Pow(1 - tested.Min(), tested.Length)
        : double.NaN;

    public static Consistency Of(Estimator[] estimators, int first, int second)
    {
        Estimator[] pair = [estimators[first], estimators[second]];
        var (a, b) = (pair[0].Reference.W0, pair[1].Reference.W0);
        var middle = (a + b) / 2;

        // About half a lattice spacing across, or less if that is out of reach.
        var z = pair[0].Experiment.Lattice.Points;
        var nearest = z.MinBy(site => (site - middle).Magnitude);
        var spacing = z.Where(site => site != nearest).Min(site => (site - nearest).Magnitude);
        foreach (var radius in (double[])[0.3 * spacing, 0.1 * spacing])
        {
            Complex[] corners = [.. Enumerable.Range(0, 3).Select(k => middle + Complex.FromPolarCoordinates(radius, (b - a).Phase + (k * Math.Tau / 3)))];
            var views = Array.ConvertAll(pair, estimator => LoopEstimate.View(estimator, corners));
            if (views.All(view => view.All(edge => edge.Doubts == Doubts.None)))
            {
                var (statistic, freedom, p) = Compare(pair, Array.ConvertAll(views, view => view.SelectMany(edge => new[] { edge.Influence.Phase, edge.Influence.Infidelity }).ToArray()));
                return new(first, second, statistic, freedom, p);
            }
        }

        return new(first, second, double.NaN, 0, double.NaN);
    }

    private static (double Statistic, int Freedom, double PValue) Compare(Estimator[] pair, Influence[][] quantities)
    {
        var difference = CreateVector.Dense([.. quantities[0].Zip(quantities[1], (x, y) => Math.IEEERemainder(x.Value - y.Value, Math.Tau))]);
        var (a, b) = (Covariance(pair[0].Blocks, quantities[0]), Covariance(pair[1].Blocks, quantities[1]));
        var scale = CreateMatrix.DenseOfDiagonalVector((a.Matrix + b.Matrix).Diagonal().Map(variance => variance > 1e-24 ? 1 / Math.Sqrt(variance) : 0));
        var axes = (scale * (a.Matrix + b.Matrix) * scale).Evd(Symmetricity.Symmetric);

        // Along an axis with next to no variance the quantities are tied to each other, and what is left there is of second order.
        var kept = Enumerable.Range(0, difference.Count).Where(k => axes.EigenValues[k].Real > 1e-3).ToArray();
        var statistic = kept.Sum(k => Math.Pow(axes.EigenVectors.Column(k) * (scale * difference), 2) / axes.EigenValues[k].Real);

        // The covariance is itself estimated, with Welch's degrees of freedom.
        var share = (scale * a.Matrix * scale).Trace() / (scale * (a.Matrix + b.Matrix) * scale).Trace();
        var freedom = 1 / ((share * share / a.Freedom) + ((1 - share) * (1 - share) / b.Freedom));
        var rest = freedom - kept.Length + 1;
        return (statistic, kept.Length, kept.Length > 0 && rest > 0 ? Beta.CDF(rest / 2, kept.Length / 2.0, freedom / (freedom + statistic)) : double.NaN);
    }

    /// <summary>From batches of blocks that are long beside the autocorrelation time.</summary>
    private static (Matrix<double> Matrix, double Freedom) Covariance(ShotBlocks blocks, Influence[] quantities)
    {
        var time = blocks.IsOrdered ? quantities.Max(quantity => Autocorrelation.Time(quantity.Blocks)) : 1;
        var length = (int)Math.Clamp(Math.Ceiling(25 * (time - 1)), 1, Math.Max(1, blocks.Count / 16));
        var batches = CreateMatrix.DenseOfRowArrays(quantities.Select(quantity => quantity.Blocks.Chunk(length).Select(batch => batch.Sum()).ToArray()));
        var terms = blocks.IsTallied ? blocks.Shots.Total : batches.ColumnCount;
        return (batches.TransposeAndMultiply(batches) * (terms / (terms - 1)), terms - 1);
    }
}
