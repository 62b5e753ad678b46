using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>A complex double times a power of two: 53 bits of precision, and no overflow in a long product of distances.</summary>
internal readonly struct WideComplex : IAnalytic<WideComplex>
{
    private const long ExponentLimit = 1L << 40;

    public WideComplex(ComplexDouble mantissa, long exponent = 0)
    {
        var size = Math.Max(Math.Abs(mantissa.Real), Math.Abs(mantissa.Imaginary));
        if (size == 0 || !double.IsFinite(size) || Math.Abs(exponent) > ExponentLimit)
        {
            Mantissa = size == 0 ? default : new(double.NaN, double.NaN);
            return;
        }

        var shift = size is > 1e-30 and < 1e30 ? 0 : Math.ILogB(size);
        (Mantissa, Exponent) = (Shifted(mantissa, -shift), exponent + shift);
    }

    public static WideComplex Zero => default;

    public static WideComplex One => 1;

    public static WideComplex I => new(ComplexDouble.I);

    /// <summary>Zero, NaN, or within 30 decades of 1.</summary>
    public ComplexDouble Mantissa { get; }

    public long Exponent { get; }

    public bool IsZero => Mantissa.IsZero;

    public bool IsFinite => !double.IsNaN(Mantissa.Real);

    /// <summary>log₂ of the modulus.</summary>
    public double Log2Magnitude => Math.Log2(Mantissa.Magnitude) + Exponent;

    public static implicit operator WideComplex(long value) => new((ComplexDouble)value);

    public static WideComplex operator +(WideComplex left, WideComplex right) =>
        left.Exponent == right.Exponent ? new(left.Mantissa + right.Mantissa, left.Exponent)
        : left.IsZero ? right
        : right.IsZero ? left
        : left.Exponent > right.Exponent ? new(left.Mantissa + Shifted(right.Mantissa, right.Exponent - left.Exponent), left.Exponent)
        : right + left;

    public static WideComplex operator -(WideComplex value) => new(-value.Mantissa, value.Exponent);

    public static WideComplex operator -(WideComplex left, WideComplex right) => left + -right;

    public static WideComplex operator *(WideComplex left, WideComplex right) => new(left.Mantissa * right.Mantissa, left.Exponent + right.Exponent);

    public static WideComplex operator /(WideComplex left, WideComplex right) => new(left.Mantissa / right.Mantissa, left.Exponent - right.Exponent);

    public static WideComplex From(GaussianRational value)
    {
        var (x, y) = (value.Real.ToScaledDouble(), value.Imaginary.ToScaledDouble());
        return new WideComplex(x.Mantissa, x.Exponent) + new WideComplex(new(0, y.Mantissa), y.Exponent);
    }

    /// <summary>This number times 2^<paramref name="power"/>.</summary>
    public WideComplex ScaleB(long power) => new(Mantissa, Exponent + power);

    public WideComplex Conjugate() => new(Mantissa.Conjugate(), Exponent);

    public WideComplex Sqrt() => new(Shifted(Mantissa, Exponent & 1).Sqrt(), Exponent >> 1);

    public WideComplex Exp()
    {
        var z = Shifted(Mantissa, Exponent);
        var twos = Math.Round(z.Real / Math.Log(2));
        return Math.Abs(twos) < ExponentLimit ? new((z - (twos * Math.Log(2))).Exp(), (long)twos) : new(double.NaN);
    }

    public WideComplex Log() => new(Math.Abs(Exponent) < 800 ? Shifted(Mantissa, Exponent).Log() : Mantissa.Log() + (Exponent * Math.Log(2)));

    public WideComplex RealPart() => new(Mantissa.Real, Exponent);

    public WideComplex ImaginaryPart() => new(Mantissa.Imaginary, Exponent);

    public Complex ToComplex() => Shifted(Mantissa, Exponent);

    private static ComplexDouble Shifted(ComplexDouble z, long power)
    {
        var n = (int)Math.Clamp(power, -4000, 4000);
        return n == 0 ? z : new(Math.ScaleB(z.Real, n), Math.ScaleB(z.Imaginary, n));
    }
}
