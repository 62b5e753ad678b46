using System.Globalization;
using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>A complex double that generic formulas accept. It converts to and from <see cref="Complex"/> implicitly.</summary>
public readonly record struct ComplexDouble(double Real, double Imaginary) : IAnalytic<ComplexDouble>
{
    public static ComplexDouble Zero => default;

    public static ComplexDouble One => new(1, 0);

    public static ComplexDouble I => new(0, 1);

    public bool IsZero => Real == 0 && Imaginary == 0;

    public double Magnitude => double.Hypot(Real, Imaginary);

    public static implicit operator ComplexDouble(long value) => new(value, 0);

    public static implicit operator ComplexDouble(double value) => new(value, 0);

    public static implicit operator ComplexDouble(Complex value) => new(value.Real, value.Imaginary);

    public static implicit operator Complex(ComplexDouble value) => value.ToComplex();

    public static ComplexDouble operator +(ComplexDouble left, ComplexDouble right) => new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    public static ComplexDouble operator -(ComplexDouble left, ComplexDouble right) => new(left.Real - right.Real, left.Imaginary - right.Imaginary);

    public static ComplexDouble operator -(ComplexDouble value) => new(-value.Real, -value.Imaginary);

    public static ComplexDouble operator *(ComplexDouble left, ComplexDouble right) => new(
        (left.Real * right.Real) - (left.Imaginary * right.Imaginary),
        (left.Real * right.Imaginary) + (left.Imaginary * right.Real));

    public static ComplexDouble operator /(ComplexDouble left, ComplexDouble right) => right.Imaginary == 0
        ? new(left.Real / right.Real, left.Imaginary / right.Real)
        : left.ToComplex() / right.ToComplex();

    public ComplexDouble Conjugate() => new(Real, -Imaginary);

    public ComplexDouble Sqrt() => Complex.Sqrt(AboveTheCut());

    public ComplexDouble Exp() => Imaginary == 0 ? Math.Exp(Real) : Complex.Exp(ToComplex());

    public ComplexDouble Log() => Complex.Log(AboveTheCut());

    public ComplexDouble RealPart() => Real;

    public ComplexDouble ImaginaryPart() => Imaginary;

    public Complex ToComplex() => new(Real, Imaginary);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Real}{(Imaginary < 0 ? '-' : '+')}{Math.Abs(Imaginary)}i");

    // IEEE's −0 would put a negative real number below the branch cut.
    private Complex AboveTheCut() => new(Real, Imaginary == 0 ? 0 : Imaginary);
}
