using System.Numerics;
using System.Runtime.CompilerServices;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// H as an inner product on coefficient vectors, with a bound on the rounding in each product. Up to a common factor,
/// Φ(w) has the coefficients ρ_k = (w − x₀)/(w − x_k), for any one node x₀; the barycentric weights are folded into H.
/// </summary>
internal sealed class NodeKernel
{
    private readonly Complex[] h;
    private readonly double[] envelopes;

    public NodeKernel(NodeMoments moments)
    {
        Nodes = moments.Nodes;
        var (size, largest) = (Nodes.Length, double.NegativeInfinity);
        var wide = new WideComplex[size];
        for (var k = 0; k < size; k++)
        {
            wide[k] = moments.Scales[k];
            for (var l = 0; l < size; l++)
            {
                wide[k] = l == k ? wide[k] : wide[k] / new WideComplex(Nodes[k].Minus(Nodes[l]));
            }

            largest = Math.Max(largest, wide[k].Log2Magnitude);
        }

        (h, envelopes) = (new Complex[size * size], new double[size]);
        (LogWeight, Rounding) = (moments.LogWeight + (2 * Math.Log(2) * (long)largest), Math.ScaleB(8 + size, -53));
        for (int k = 0, pair = 0; k < size; k++)
        {
            var weight = wide[k].ScaleB(-(long)largest).ToComplex();
            envelopes[k] = weight.Magnitude is > 1e-100 and var modulus ? modulus * Math.Sqrt(moments.Envelopes[k].High) : double.NaN;
            for (var l = k; l < size; l++, pair++)
            {
                var entry = Complex.Conjugate(weight) * wide[l].ScaleB(-(long)largest).ToComplex() * new Complex(moments.Real[pair].High, moments.Imaginary[pair].High);
                (h[(k * size) + l], h[(l * size) + k]) = (entry, Complex.Conjugate(entry));
            }
        }
    }

    public PreciseComplex[] Nodes { get; }

    /// <summary>False if the sum overflowed.</summary>
    public bool IsFinite => Array.TrueForAll(envelopes, double.IsFinite);

    /// <summary>Z(w) = e^LogWeight ρ†Hρ Π_{k≠0} |w − x_k|².</summary>
    public double LogWeight { get; }

    /// <summary>The error in a†Hb is about Rounding · Bulk(a) · Bulk(b) at worst.</summary>
    public double Rounding { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex Dot(Complex[] left, Complex[] right)
    {
        var sum = Complex.Zero;
        for (var k = 0; k < left.Length; k++)
        {
            sum += Complex.Conjugate(left[k]) * right[k];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex[] Apply(Complex[] vector)
    {
        var image = new Complex[vector.Length];
        for (var k = 0; k < image.Length; k++)
        {
            var sum = Complex.Zero;
            for (var l = 0; l < vector.Length; l++)
            {
                sum += h[(k * vector.Length) + l] * vector[l];
            }

            image[k] = sum;
        }

        return image;
    }

    /// <summary>Σ |a_k| e_k: the norm that the vector would have if nothing in it cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Bulk(Complex[] vector)
    {
        var sum = 0.0;
        for (var k = 0; k < vector.Length; k++)
        {
            sum += Math.Sqrt(Chart.SquaredLength(vector[k])) * envelopes[k];
        }

        return sum;
    }
}
