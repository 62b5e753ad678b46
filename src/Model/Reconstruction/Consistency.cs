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

    /// <summary>The least eigenvalue of the quantities' correlation matrix whose axis is compared.</summary>
    private const double LeastVariance = 0.01;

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
        Batches[] batches = [.. pair.Zip(quantities, (estimator, own) => Batches.Of(estimator.Blocks, own))];
        var covariance = batches[0].Covariance + batches[1].Covariance;
        var scale = CreateMatrix.DenseOfDiagonalVector(covariance.Diagonal().MapIndexed((k, variance) =>
            Math.Sqrt(variance) > quantities[0][k].Rounding + quantities[1][k].Rounding ? 1 / Math.Sqrt(variance) : 0));
        var axes = (scale * covariance * scale).Evd(Symmetricity.Symmetric);

        // Along an axis with next to no variance the quantities are tied to each other, and what is left there is of second order.
        var kept = Enumerable.Range(0, difference.Count).Where(k => axes.EigenValues[k].Real > LeastVariance).ToArray();
        if (kept.Length == 0)
        {
            return (double.NaN, 0, double.NaN);
        }

        // The covariance is itself estimated. Its degrees of freedom are those of a Wishart matrix that scatters as much.
        var whitening = CreateMatrix.DenseOfRowVectors(kept.Select(k => axes.EigenVectors.Column(k) / Math.Sqrt(axes.EigenValues[k].Real))) * scale;
        var (statistic, freedom) = (Math.Pow((whitening * difference).L2Norm(), 2), kept.Length * (kept.Length + 1) / batches.Sum(own => own.Scatter(whitening)));
        var rest = freedom - kept.Length + 1;
        return (statistic, kept.Length, rest > 0 ? Beta.CDF(rest / 2, kept.Length / 2.0, freedom / (freedom + statistic)) : double.NaN);
    }

    /// <summary>The quantities' changes in batches of blocks that are long beside the autocorrelation time, one batch to a column.</summary>
    /// <param name="Terms">How many independent terms the batches stand for.</param>
    private sealed record Batches(ShotBlocks Blocks, Matrix<double> Changes, double Terms)
    {
        public Matrix<double> Covariance { get; } = Changes.TransposeAndMultiply(Changes) * (Terms / (Terms - 1));

        public static Batches Of(ShotBlocks blocks, Influence[] quantities)
        {
            var time = blocks.IsOrdered ? quantities.Max(quantity => Autocorrelation.Time(quantity.Blocks)) : 1;
            var length = (int)Math.Clamp(Math.Ceiling(25 * (time - 1)), 1, Math.Max(1, blocks.Count / 16));
            var changes = CreateMatrix.DenseOfRowArrays(quantities.Select(quantity => quantity.Blocks.Chunk(length).Select(batch => batch.Sum()).ToArray()));
            return new(blocks, changes, blocks.IsTallied ? blocks.Shots.Total : changes.ColumnCount);
        }

        /// <summary>The summed variances of the whitened covariance's entries: as for normal terms, or as measured if a few large ones make it more.</summary>
        public double Scatter(Matrix<double> whitening)
        {
            var own = whitening * Covariance * whitening.Transpose();
            var measured = (whitening * Changes).ColumnNorms(2).Select((size, b) => Math.Pow(size, 4) / Blocks.Multiplicity(b)).Sum() - ((own * own).Trace() / Terms);
            return Math.Max(measured, ((own * own).Trace() + Math.Pow(own.Trace(), 2)) / (Terms - 1));
        }
    }
}
