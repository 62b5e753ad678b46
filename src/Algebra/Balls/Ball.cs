using System.Globalization;
using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>
/// A complex number known to lie within a rigorous distance of a midpoint, at any precision. One contract: the result of
/// every operation contains the true result for all numbers in its operands. Across a branch cut it covers both sides,
/// and where the true result may not exist (1/x or log x about 0) it is not <see cref="IsFinite"/>.
/// </summary>
public readonly struct Ball : IAnalytic<Ball>
{
    // Each part has its own radius, so a real number stays exactly real and can lie on a branch cut without straddling it.
    internal Ball(RealBall real, RealBall imaginary) =>
        (Real, Imaginary) = real.IsFinite && imaginary.IsFinite ? (real, imaginary) : (RealBall.Indeterminate, RealBall.Indeterminate);

    public static Ball Zero => default;

    public static Ball One => 1;

    public static Ball I => new(0, 1);

    /// <summary>False if nothing is known of the value, not even that it exists.</summary>
    public bool IsFinite => Real.IsFinite;

    public bool IsZero => Real.IsZero && Imaginary.IsZero;

    public GaussianRational Midpoint => new(Real.Midpoint, Imaginary.Midpoint);

    /// <summary>A bound on the distance from the midpoint to the true value.</summary>
    /// <exception cref="ArithmeticException">The ball is not finite.</exception>
    public Rational Radius => IsFinite ? (Real.Radius + Imaginary.Radius).ToRational() : throw new ArithmeticException("The ball is not finite.");

    internal RealBall Real { get; }

    internal RealBall Imaginary { get; }

    internal bool ExcludesZero => Real.CertainSign != 0 || Imaginary.CertainSign != 0;

    /// <summary>An upper bound on the modulus.</summary>
    internal Magnitude Upper => Real.Upper + Imaginary.Upper;

    private int Bits => Math.Max(Real.Bits, Imaginary.Bits);

    public static implicit operator Ball(long value) => new(value, default);

    public static Ball operator +(Ball left, Ball right) => new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    public static Ball operator -(Ball value) => new(-value.Real, -value.Imaginary);

    public static Ball operator -(Ball left, Ball right) => left + -right;

    public static Ball operator *(Ball left, Ball right) =>
        right.Imaginary.IsZero ? new(left.Real * right.Real, left.Imaginary * right.Real)
        : left.Imaginary.IsZero ? right * left
        : new((left.Real * right.Real) - (left.Imaginary * right.Imaginary), (left.Real * right.Imaginary) + (left.Imaginary * right.Real));

    public static Ball operator /(Ball left, Ball right)
    {
        var (top, bottom) = right.Imaginary.IsZero ? (left, right.Real) : (left * right.Conjugate(), right.SquaredModulus().Real);
        return new(top.Real / bottom, top.Imaginary / bottom);
    }

    /// <summary>A ball about <paramref name="value"/>. Whatever is computed from it is computed to <paramref name="bits"/> bits.</summary>
    public static Ball From(GaussianRational value, int bits)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bits, 8);
        return new(RealBall.From(value.RealNumerator, value.Denominator, bits), RealBall.From(value.ImaginaryNumerator, value.Denominator, bits));
    }

    public static Ball Pi(int bits)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bits, 8);
        return new(RealFunctions.Pi(bits), default);
    }

    public bool Contains(GaussianRational value) => Real.Contains(value.Real) && Imaginary.Contains(value.Imaginary);

    public Ball Conjugate() => new(Real, -Imaginary);

    public Ball RealPart() => new(Real, default);

    public Ball ImaginaryPart() => new(Imaginary, default);

    public Ball Sqrt()
    {
        if (Imaginary.IsZero && Real.CertainSign != 0)
        {
            return Real.CertainSign > 0 ? new(RealFunctions.Sqrt(Real), default) : new(default, RealFunctions.Sqrt(-Real));
        }

        if (Real.CertainSign <= 0 && Imaginary.CertainSign == 0)
        {
            var any = RealBall.Around(Upper.Sqrt(), Bits);
            return new(any, any);
        }

        // The larger part is √((|z| + |x|)/2), free of cancellation, and the smaller is y over twice that.
        var left = Real.Mantissa.Sign < 0;
        var larger = RealFunctions.Sqrt((RealFunctions.Sqrt(SquaredModulus().Real) + (left ? -Real : Real)).ScaleB(-1));
        var smaller = Imaginary / larger.ScaleB(1);
        return !left ? new(larger, smaller) : Imaginary.CertainSign > 0 ? new(smaller, larger) : new(-smaller, -larger);
    }

    public Ball Exp()
    {
        var modulus = RealFunctions.Exp(Real.WithBits(Bits));
        if (Imaginary.IsZero)
        {
            return new(modulus, default);
        }

        var (cos, sin) = RealFunctions.CosSin(Imaginary.WithBits(Bits));
        return new(modulus * cos, modulus * sin);
    }

    public Ball Log() => new(RealFunctions.Log(SquaredModulus().Real).ScaleB(-1), Arg().Real);

    /// <summary>The argument, in (−π, π].</summary>
    public Ball Arg()
    {
        if (!ExcludesZero)
        {
            return new(RealBall.Indeterminate, default);
        }

        var pi = RealFunctions.Pi(Bits == 0 ? RealBall.DefaultBits : Bits);
        var side = Imaginary.CertainSign;
        var angle = Imaginary.IsZero ? (Real.CertainSign > 0 ? default : pi)
            : Imaginary.Lower > Real.Lower ? (side * pi.ScaleB(-1)) - RealFunctions.Atan(Real / Imaginary)
            : Real.CertainSign > 0 ? RealFunctions.Atan(Imaginary / Real)
            : side != 0 ? (side * pi) + RealFunctions.Atan(Imaginary / Real)
            : RealBall.Around(pi.Upper, Bits);
        return new(angle, default);
    }

    public Complex ToComplex() => new(Real.ToDouble(), Imaginary.ToDouble());

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{(ComplexDouble)ToComplex()} ± 2^{(Real.Radius + Imaginary.Radius).Log2:F0}");

    /// <summary>|z|², with an imaginary part of exactly 0.</summary>
    internal Ball SquaredModulus() => new((Real * Real) + (Imaginary * Imaginary), default);
}
