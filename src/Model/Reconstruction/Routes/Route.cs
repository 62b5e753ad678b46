using System.Numerics;
using System.Runtime.InteropServices;

namespace Quasihole.Model;

/// <summary>
/// A way to sum over shots, for a few targets at once, the weight κ = |r(w)|² and the first and second moments of some real variables under it.
/// For a point they are the parts of X = ∂ log f, followed by those of ∂̄ log f if f may not be holomorphic. For the edge from w to v they are
/// the parts of r(v)/r(w). Each is taken about a shift near its mean, so that no variance is a difference of near equals.
/// </summary>
internal abstract class Route(int targets, int variables)
{
    /// <summary>The most targets of one route.</summary>
    public static int Lanes => Vector<double>.Count;

    public int Targets => targets;

    public int Variables => variables;

    /// <summary>A target's sums are κ, κx_a, κx_a x_b for a ≤ b, and κ².</summary>
    public int Width => Moments.WidthFor(variables);

    /// <summary>The shift of each variable of each target.</summary>
    public double[][] Shifts { get; } = [.. Enumerable.Range(0, targets).Select(_ => new double[variables])];

    /// <summary>Writes each target's sums over some rows, target after target.</summary>
    /// <param name="weights">Empty, or gets κ of each row, target after target.</param>
    public abstract void Sum(ShotSet shots, Range rows, Span<double> sums, Span<double> weights = default);

    /// <summary>Sets the shifts to the means over a sample, and returns its weights.</summary>
    public virtual double[] Calibrate(ShotSet sample)
    {
        var (sums, weights) = (new double[targets * Width], new double[targets * sample.Rows]);
        Sum(sample, 0..sample.Rows, sums, weights);
        for (var t = 0; t < targets; t++)
        {
            for (var a = 0; a < variables; a++)
            {
                var mean = sums[(t * Width) + 1 + a] / sums[t * Width];
                Shifts[t][a] = double.IsFinite(mean) ? mean : 0;
            }
        }

        return weights;
    }

    /// <summary>One number for each target, in the lanes of a vector. Spare lanes repeat the last.</summary>
    protected Vector<double> Across(Func<int, double> value)
    {
        Span<double> lanes = stackalloc double[Lanes];
        for (var lane = 0; lane < Lanes; lane++)
        {
            lanes[lane] = value(Math.Min(lane, targets - 1));
        }

        return new(lanes);
    }

    /// <summary>Writes component k of target t at <c>t × stride + offset + k</c>.</summary>
    protected void Scatter(ReadOnlySpan<Vector<double>> components, Span<double> into, int stride, int offset = 0)
    {
        var values = MemoryMarshal.Cast<Vector<double>, double>(components);
        for (var t = 0; t < targets; t++)
        {
            for (var k = 0; k < components.Length; k++)
            {
                into[(t * stride) + offset + k] = values[(k * Lanes) + t];
            }
        }
    }
}
