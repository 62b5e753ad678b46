using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>
/// A complex double with a running estimate of its rounding error, for screening. It tells a violation from noise well enough
/// to steer a search, and never decides a case. NaN stands for undefined, overflowed and lost alike.
/// </summary>
internal readonly record struct Estimate(ComplexDouble Value, double Error) : IEvaluable<Estimate>
{
    private const double Epsilon = 2.3e-16, Underflow = 1e-300;

    public static Estimate Zero => default;

    public static Estimate One => 1;

    public static Estimate I => new(ComplexDouble.I, 0);

    public static Estimate Undefined => new(new(double.NaN, double.NaN), double.NaN);

    public bool IsZero => Value.IsZero && Error == 0;

    public bool IsDefined => double.IsFinite(Size + Error);

    public bool ExcludesZero => Size > 3 * Error;

    /// <summary>|re| + |im|.</summary>
    public double Size => Math.Abs(Value.Real) + Math.Abs(Value.Imaginary);

    public static implicit operator Estimate(long value) => new(value, 0);

    public static Estimate operator +(Estimate left, Estimate right) => Rounded(left.Value + right.Value, left.Error + right.Error);

    public static Estimate operator -(Estimate value) => new(-value.Value, value.Error);

    public static Estimate operator -(Estimate left, Estimate right) => left + -right;

    public static Estimate operator *(Estimate left, Estimate right)
    {
        var (a, b) = (left.Size + left.Error, right.Size + right.Error);
        return new(left.Value * right.Value, (a * right.Error) + (b * left.Error) + (Epsilon * a * b) + (a > 0 && b > 0 ? Underflow : 0));
    }

    public static Estimate operator /(Estimate left, Estimate right)
    {
        if (!right.ExcludesZero)
        {
            return Undefined;
        }

        var inverse = ComplexDouble.One / right.Value;
        return left * Rounded(inverse, 3 * right.Error / right.Size / right.Size);
    }

    public static Estimate From(GaussianRational value) =>
        value.Denominator.IsOne && value.Bits <= 52 ? new(value.ToComplex(), 0) : Rounded(value.ToComplex(), Underflow);

    public long? AsInteger() => Value.Imaginary == 0 && double.IsInteger(Value.Real) && Size < 1e15 && Error < 1e-9 ? (long)Value.Real : null;

    public Estimate Conjugate() => new(Value.Conjugate(), Error);

    public Estimate RealPart() => new(Value.Real, Error);

    public Estimate ImaginaryPart() => new(Value.Imaginary, Error);

    public Estimate SquaredModulus() => (this * Conjugate()).RealPart();

    public Estimate Modulus() => Rounded(Value.Magnitude, Error);

    public Estimate Sqrt() => Rounded(Value.Sqrt(), ExcludesZero ? Error / Math.Sqrt(Size) : 2 * Math.Sqrt(Error));

    public Estimate Exp()
    {
        var value = Value.Exp();
        return Error < 0.5 ? Rounded(value, (2 * Error * value.Magnitude) + Underflow) : Undefined;
    }

    public Estimate Log() => ExcludesZero ? Rounded(Value.Log(), (3 * Error / Size) + Epsilon) : Undefined;

    public Estimate Arg() => Log().ImaginaryPart();

    public Estimate Provided(Estimate domain) => domain.IsDefined ? this : Undefined;

    public Complex ToComplex() => Value;

    private static Estimate Rounded(ComplexDouble value, double error) => new(value, error + (Epsilon * (Math.Abs(value.Real) + Math.Abs(value.Imaginary))));
}
