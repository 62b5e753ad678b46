using System.Numerics;
using System.Runtime.CompilerServices;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>Φ(w) as a coefficient vector of a <see cref="NodeKernel"/>. x₀ is the nearest node, so every coefficient is regular at w and at most 1.</summary>
internal sealed class NodeState
{
    private readonly NodeKernel kernel;
    private readonly Complex[] coefficients, image;
    private readonly double bulk;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeState(NodeKernel kernel, PreciseComplex w)
    {
        this.kernel = kernel;
        var (size, least) = (kernel.Nodes.Length, double.PositiveInfinity);
        (Offsets, coefficients) = (new Complex[size], new Complex[size]);
        for (var k = 0; k < size; k++)
        {
            Offsets[k] = w.Minus(kernel.Nodes[k]);
            if (Math.Abs(Offsets[k].Real) + Math.Abs(Offsets[k].Imaginary) is var distance && distance < least)
            {
                (Nearest, least) = (k, distance);
            }
        }

        for (var k = 0; k < size; k++)
        {
            coefficients[k] = k == Nearest ? Complex.One : Offsets[Nearest] / Offsets[k];
        }

        (image, bulk) = (kernel.Apply(coefficients), kernel.Bulk(coefficients));
        Norm = NodeKernel.Dot(coefficients, image).Real;
        NormError = Norm > 0 ? kernel.Rounding * bulk * bulk / Norm : double.NaN;
    }

    /// <summary>w − x_k.</summary>
    public Complex[] Offsets { get; }

    public int Nearest { get; }

    public double Norm { get; }

    /// <summary>The relative error of <see cref="Norm"/>.</summary>
    public double NormError { get; }

    /// <summary>log Z(w).</summary>
    public double LogNorm => kernel.LogWeight + Math.Log(Norm) + Offsets.Select((offset, k) => k == Nearest ? 0 : Chart.LogSquaredLength(offset)).Sum();

    /// <summary>
    /// step × (ρ(v) − ρ(w))/(v − w), given the offsets of v; for v = w it is the derivative. It subtracts nothing,
    /// so it keeps its digits for near points and far from the lattice.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex[] Difference(Complex[] otherOffsets, Complex step)
    {
        var difference = new Complex[Offsets.Length];
        for (var k = 0; k < difference.Length; k++)
        {
            difference[k] = k == Nearest ? Complex.Zero : kernel.Nodes[Nearest].Minus(kernel.Nodes[k]) * (step / otherOffsets[k]) / Offsets[k];
        }

        return difference;
    }

    /// <summary>The multiple of Φ(w) in a vector, with its absolute error.</summary>
    public (Complex Value, double Error) Along(Complex[] vector)
    {
        var along = NodeKernel.Dot(image, vector) / Norm;
        return (along, (kernel.Rounding * bulk * kernel.Bulk(vector) / Norm) + (NormError * along.Magnitude));
    }

    /// <summary>The squared norm of what is left of the vector, over Z, with its relative error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Error) Across(Complex[] vector, Complex along)
    {
        var rest = new Complex[vector.Length];
        for (var k = 0; k < rest.Length; k++)
        {
            rest[k] = vector[k] - (along * coefficients[k]);
        }

        var (square, restBulk) = (NodeKernel.Dot(rest, kernel.Apply(rest)).Real, kernel.Bulk(rest));
        return (square / Norm, square > 1e-280 ? NormError + (kernel.Rounding * restBulk * Math.Max(restBulk, kernel.Bulk(vector)) / square) : double.NaN);
    }
}
