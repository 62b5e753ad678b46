using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>
/// A complex double of any range, with a running bound on its error: the disc (Centre ± Radius) × 2^Exponent. It is far faster than
/// <see cref="Ball"/>, and tells when doubles were enough. The radius is itself rounded, so it is an estimate and proves nothing.
/// </summary>
internal readonly struct RoughBall : IAnalytic<RoughBall>
{
    private const double Rounding = 1.0 / (1L << 53);

    private readonly ComplexDouble centre;
    private readonly double radius;
    private readonly long exponent;

    public RoughBall(ComplexDouble centre, double radius, long exponent = 0)
    {
        var size = SizeOf(centre) + radius;
        this.centre = centre;
        (this.radius, this.exponent) = (radius, size == 0 ? 0 : exponent);
        if (size is not ((> 1e-60 and < 1e60) or 0))
        {
            var shift = double.IsFinite(size) ? Math.ILogB(size) : 0;
            (this.centre, this.radius, this.exponent) = (Shifted(centre, -shift), double.IsFinite(size) ? Math.ScaleB(radius, -shift) : double.NaN, exponent + shift);
        }
    }

    public static RoughBall Zero => default;

    public static RoughBall One => 1;

    public static RoughBall I => new(ComplexDouble.I, 0);

    public bool IsZero => centre.IsZero && radius == 0;

    public WideComplex Centre => new(centre, exponent);

    /// <summary>NaN if nothing is known of the value.</summary>
    public double Log2Radius => Math.Log2(radius) + exponent;

    private static RoughBall Unknown => new(double.NaN, double.NaN);

    public static implicit operator RoughBall(long value) => new(value, Math.Abs((double)value) < 1 / Rounding ? 0 : Math.Abs(value * Rounding));

    public static RoughBall operator +(RoughBall left, RoughBall right)
    {
        if (left.exponent == right.exponent)
        {
            return Rounded(left.centre + right.centre, left.radius + right.radius, left.exponent, 1);
        }

        var (high, low) = right.IsZero || (left.exponent > right.exponent && !left.IsZero) ? (left, right) : (right, left);
        var gap = (int)Math.Clamp(low.exponent - high.exponent, -4000, 0);
        return low.IsZero ? high : Rounded(high.centre + Shifted(low.centre, gap), high.radius + Math.ScaleB(low.radius, gap), high.exponent, 1);
    }

    public static RoughBall operator -(RoughBall value) => new(-value.centre, value.radius, value.exponent);

    public static RoughBall operator -(RoughBall left, RoughBall right) => left + -right;

    public static RoughBall operator *(RoughBall left, RoughBall right) => Rounded(
        left.centre * right.centre, (left.radius * (ModulusOf(right.centre) + right.radius)) + (right.radius * ModulusOf(left.centre)), left.exponent + right.exponent, 2.3);

    public static RoughBall operator /(RoughBall left, RoughBall right)
    {
        var (quotient, least) = (left.centre / right.centre, ModulusOf(right.centre) - right.radius);
        return least > 0 ? Rounded(quotient, (left.radius + (right.radius * ModulusOf(quotient))) / least, left.exponent - right.exponent, 5) : Unknown;
    }

    public static RoughBall From(GaussianRational value)
    {
        var wide = WideComplex.From(value);
        return Rounded(wide.Mantissa, 0, wide.Exponent, value.Denominator.IsPowerOfTwo && value.Bits <= 53 ? 0 : 1);
    }

    /// <summary>A value that came from so many <paramref name="roundings"/>, on top of an error of <paramref name="radius"/>.</summary>
    public static RoughBall Rounded(ComplexDouble centre, double radius, long exponent, double roundings) => new(centre, radius + (roundings * Rounding * SizeOf(centre)), exponent);

    public RoughBall Conjugate() => new(centre.Conjugate(), radius, exponent);

    public RoughBall Sqrt() => IsZero ? this : Relatively(Centre.Sqrt(), ErrorOffTheCut());

    public RoughBall Exp() => Relatively(Centre.Exp(), (double.Exp2(Log2Radius) * Math.Exp(double.Exp2(Log2Radius))) + (2 * Rounding * ToComplex().Magnitude));

    public RoughBall Log() => Rounded(Centre.Log().ToComplex(), ErrorOffTheCut() + (2 * Rounding), 0, 4);

    public RoughBall RealPart() => new(centre.Real, radius, exponent);

    public RoughBall ImaginaryPart() => new(centre.Imaginary, radius, exponent);

    public Complex ToComplex() => Centre.ToComplex();

    private static double SizeOf(ComplexDouble z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    private static double ModulusOf(ComplexDouble z) => z.Imaginary == 0 ? Math.Abs(z.Real) : Math.Sqrt((z.Real * z.Real) + (z.Imaginary * z.Imaginary));

    private static ComplexDouble Shifted(ComplexDouble z, int power) => new(Math.ScaleB(z.Real, power), Math.ScaleB(z.Imaginary, power));

    private static RoughBall Relatively(WideComplex value, double error) => Rounded(value.Mantissa, error * ModulusOf(value.Mantissa), value.Exponent, 4);

    // The relative error, or NaN for a disc that meets 0 or the negative real axis.
    private double ErrorOffTheCut() =>
        (centre.Real > 0 || radius == 0 ? ModulusOf(centre) : Math.Abs(centre.Imaginary)) > radius ? radius / (ModulusOf(centre) - radius) : double.NaN;
}
