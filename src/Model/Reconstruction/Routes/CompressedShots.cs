using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Quasihole.Model;

/// <summary>Each block of shots as its matrix H. A target then costs the same however many shots there are.</summary>
internal sealed class CompressedShots
{
    /// <summary>The highest degree at which all the blocks' matrices are kept.</summary>
    public const int MaxDegree = 62;

    private const int Groups = 16;

    /// <summary>The largest relative error that this route may make in a sum.</summary>
    private const double Tolerance = 1e-8;

    private readonly Experiment experiment;
    private readonly ShotBlocks blocks;
    private readonly Complex w0;
    private readonly double logUnit;
    private readonly Complex[] fourth;

    /// <param name="forTargets">Also keeps the fourth moment, which <see cref="TryFill"/> needs.</param>
    public CompressedShots(Experiment experiment, ShotBlocks blocks, Complex w0, double[] density, bool forTargets, ParallelOptions parallel)
    {
        (this.experiment, this.blocks, this.w0, Size) = (experiment, blocks, w0, (int)experiment.Degree + 1);
        logUnit = experiment.Lattice.Points.Select((z, j) => density[j] * Math.Log((w0 - z).Magnitude / experiment.Unit)).Sum() / density.Sum();
        var (matrices, fourths) = (new Complex[blocks.Count][], new Complex[Groups][]);
        Parallel.For(0, Groups, parallel, group =>
        {
            var polynomials = new ShotPolynomials(experiment, w0, logUnit);
            fourths[group] = new Complex[forTargets ? ((2 * Size) - 1) * ((2 * Size) - 1) : 0];
            for (var b = group; b < blocks.Count; b += Groups)
            {
                matrices[b] = polynomials.Compress(blocks.Shots, blocks[b], forTargets ? fourths[group] : null);
            }
        });
        (Blocks, Total, fourth) = (matrices, HermitianForm.Sum(matrices), HermitianForm.Sum(fourths));
    }

    /// <summary>d + 1.</summary>
    public int Size { get; }

    public Complex[][] Blocks { get; }

    public Complex[] Total { get; }

    /// <summary>The matrices of other sets of shots, on the same scale.</summary>
    public Complex[][] Compress(IEnumerable<ShotSet> sets)
    {
        var polynomials = new ShotPolynomials(experiment, w0, logUnit);
        return [.. sets.Select(shots => polynomials.Compress(shots, 0..shots.Rows))];
    }

    /// <summary>
    /// Fills in the block sums that <paramref name="route"/> would, but with the two squares as one, and Σκ² all in the first block.
    /// False if digits were lost: if the terms of a form cancel too far, or the first block differs from the route's own sums.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFill(ProductRoute route, SiteFactors[] factors, Complex[] points, TargetSums[] sums)
    {
        var (values, slopes, squares) = (new Complex[points.Length][], new Complex[points.Length][], new Complex[points.Length][]);
        for (var t = 0; t < points.Length; t++)
        {
            var (zeta, shift) = (experiment.Scaled(points[t]), new Complex(route.Shifts[t][0], route.Shifts[t][1]));
            var scale = Math.Exp((-experiment.Degree * logUnit) - factors[t].LogCommon.Real);
            (values[t], squares[t], slopes[t]) = (Powers(scale, zeta, Size), Powers(scale * scale, zeta, (2 * Size) - 1), new Complex[Size]);
            for (var k = 0; k < Size; k++)
            {
                slopes[t][k] = (k == 0 ? 0 : k * values[t][k - 1]) - (shift * values[t][k]);
            }

            if (HermitianForm.Rounding(Total, values[t]) is not <= Tolerance / 10
                || HermitianForm.Rounding(Total, slopes[t]) is not <= Tolerance / 10
                || HermitianForm.Rounding(fourth, squares[t]) is not <= Tolerance * 10)
            {
                return false;
            }
        }

        var (form, forms) = (new HermitianForm(values, slopes), new Vector<double>[4]);
        var lanes = MemoryMarshal.Cast<Vector<double>, double>(forms.AsSpan());
        for (var b = 0; b < Blocks.Length; b++)
        {
            form.Evaluate(Blocks[b], forms);
            for (var t = 0; t < points.Length; t++)
            {
                for (var c = 0; c < forms.Length; c++)
                {
                    sums[t].Block(b)[c] = lanes[(c * Route.Lanes) + t];
                }
            }
        }

        var direct = new double[points.Length * route.Width];
        route.Sum(blocks.Shots, blocks[0], direct);
        for (var t = 0; t < points.Length; t++)
        {
            var ours = sums[t].Block(0);
            var theirs = direct.AsSpan(t * route.Width, route.Width);
            ours[^1] = HermitianForm.Value(fourth, squares[t]);
            if (!(Math.Abs((ours[0] / theirs[0]) - 1) <= Tolerance && Math.Abs((ours[3] / (theirs[3] + theirs[5])) - 1) <= Tolerance))
            {
                return false;
            }
        }

        return true;
    }

    private static Complex[] Powers(double first, Complex ratio, int count)
    {
        var powers = new Complex[count];
        for (var k = 0; k < count; k++)
        {
            powers[k] = k == 0 ? first : powers[k - 1] * ratio;
        }

        return powers;
    }
}
