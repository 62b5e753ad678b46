using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quasihole.Model;

/// <summary>Evaluates m†Hm, m†Hv and v†Hv for many row-major matrices H, with one pair (m, v) in each lane.</summary>
internal sealed class HermitianForm(Complex[][] m, Complex[][] v)
{
    private const double Epsilon = 2.3e-16;

    private readonly (Vector<double> MRe, Vector<double> MIm, Vector<double> VRe, Vector<double> VIm)[] entries = [.. m[0].Select((_, k) =>
        (Across(m, k, z => z.Real), Across(m, k, z => z.Imaginary), Across(v, k, z => z.Real), Across(v, k, z => z.Imaginary)))];

    public static Complex[] Sum(Complex[][] matrices)
    {
        var sum = new Complex[matrices[0].Length];
        foreach (var matrix in matrices)
        {
            for (var k = 0; k < sum.Length; k++)
            {
                sum[k] += matrix[k];
            }
        }

        return sum;
    }

    /// <summary>x†Hx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Value(Complex[] h, Complex[] x)
    {
        var value = 0.0;
        for (var k = 0; k < x.Length; k++)
        {
            var row = h[(k * x.Length) + k] * x[k] / 2;
            for (var l = 0; l < k; l++)
            {
                row += h[(k * x.Length) + l] * x[l];
            }

            value += 2 * ((x[k].Real * row.Real) + (x[k].Imaginary * row.Imaginary));
        }

        return value;
    }

    /// <summary>The relative error that rounding H could make in x†Hx, as |H_kl|² ≤ H_kk H_ll. NaN if the form is not a positive number.</summary>
    public static double Rounding(Complex[] h, Complex[] x)
    {
        var (size, value) = (0.0, Value(h, x));
        for (var k = 0; k < x.Length; k++)
        {
            size += x[k].Magnitude * Math.Sqrt(h[(k * x.Length) + k].Real);
        }

        return value is > 1e-250 and < 1e250 ? Epsilon * size * size / value : double.NaN;
    }

    /// <summary>Writes m†Hm, the real and imaginary parts of m†Hv, and v†Hv.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(Complex[] h, Span<Vector<double>> forms)
    {
        var x = entries;
        Vector<double> mm = default, mvRe = default, mvIm = default, vv = default;
        for (var k = 0; k < x.Length; k++)
        {
            Vector<double> mRe = default, mIm = default, vRe = default, vIm = default;
            var row = h.AsSpan(k * x.Length, x.Length);
            for (var l = 0; l < row.Length; l++)
            {
                Vector<double> re = new(row[l].Real), im = new(row[l].Imaginary);
                ref var right = ref x[l];
                mRe += Vector.MultiplyAddEstimate(re, right.MRe, -im * right.MIm);
                mIm += Vector.MultiplyAddEstimate(re, right.MIm, im * right.MRe);
                vRe += Vector.MultiplyAddEstimate(re, right.VRe, -im * right.VIm);
                vIm += Vector.MultiplyAddEstimate(re, right.VIm, im * right.VRe);
            }

            ref var left = ref x[k];
            (mm, vv) = (mm + (left.MRe * mRe) + (left.MIm * mIm), vv + (left.VRe * vRe) + (left.VIm * vIm));
            (mvRe, mvIm) = (mvRe + (left.MRe * vRe) + (left.MIm * vIm), mvIm + (left.MRe * vIm) - (left.MIm * vRe));
        }

        (forms[0], forms[1], forms[2], forms[3]) = (mm, mvRe, mvIm, vv);
    }

    private static Vector<double> Across(Complex[][] vectors, int k, Func<Complex, double> part)
    {
        Span<double> lanes = stackalloc double[Route.Lanes];
        for (var lane = 0; lane < vectors.Length; lane++)
        {
            lanes[lane] = part(vectors[lane][k]);
        }

        return new(lanes);
    }
}
