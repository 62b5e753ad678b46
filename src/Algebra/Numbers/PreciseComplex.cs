using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quasihole.Algebra;

/// <summary>A complex number of about 32 digits, with the range of a double.</summary>
internal readonly record struct PreciseComplex(DoubleDouble Real, DoubleDouble Imaginary = default) : IScalar<PreciseComplex>
{
    public static PreciseComplex Zero => default;

    public static PreciseComplex One => new(1);

    public static PreciseComplex I => new(0, 1);

    public bool IsZero => Real.High == 0 && Imaginary.High == 0;

    /// <summary>The larger part, which is within √2 of the modulus.</summary>
    public double Size => Math.Max(Math.Abs(Real.High), Math.Abs(Imaginary.High));

    public DoubleDouble SquaredModulus => (Real * Real) + (Imaginary * Imaginary);

    public static implicit operator PreciseComplex(long value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PreciseComplex operator +(PreciseComplex left, PreciseComplex right) => new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    public static PreciseComplex operator -(PreciseComplex value) => new(-value.Real, -value.Imaginary);

    public static PreciseComplex operator -(PreciseComplex left, PreciseComplex right) => new(left.Real - right.Real, left.Imaginary - right.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PreciseComplex operator *(PreciseComplex left, PreciseComplex right) => new(
        (left.Real * right.Real) - (left.Imaginary * right.Imaginary),
        (left.Real * right.Imaginary) + (left.Imaginary * right.Real));

    public static PreciseComplex operator /(PreciseComplex left, PreciseComplex right)
    {
        var (product, inverse) = (left * right.Conjugate(), 1 / right.SquaredModulus);
        return new(product.Real * inverse, product.Imaginary * inverse);
    }

    /// <summary>The exact number times 2^<paramref name="power"/>.</summary>
    public static PreciseComplex From(GaussianRational value, int power = 0) =>
        new(DoubleDouble.From(value.RealNumerator, value.Denominator, power), DoubleDouble.From(value.ImaginaryNumerator, value.Denominator, power));

    /// <summary>This − <paramref name="other"/> as a double, which keeps its digits however near the two are, down to 1e-16 of their size.</summary>
    public Complex Minus(in PreciseComplex other) => new(
        (Real.High - other.Real.High) + (Real.Low - other.Real.Low),
        (Imaginary.High - other.Imaginary.High) + (Imaginary.Low - other.Imaginary.Low));

    public PreciseComplex ScaleB(int power) => new(Real.ScaleB(power), Imaginary.ScaleB(power));

    public PreciseComplex Conjugate() => new(Real, -Imaginary);

    public Complex ToComplex() => new(Real.High, Imaginary.High);
}
