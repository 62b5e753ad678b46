using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>
/// An exact number c·√r, with c a Gaussian rational and r a positive integer that is 1 or no square. Normalised states, overlaps
/// and distances stay of this form, so an exact equality among them is seen as one.
/// </summary>
internal sealed class Surd(GaussianRational coefficient, BigInteger radicand)
{
    private RoundedTo? rounded;

    public GaussianRational Coefficient { get; } = coefficient;

    public BigInteger Radicand { get; } = radicand;

    public bool IsRational => Radicand.IsOne;

    public long Bits => Math.Max(Coefficient.Bits, Radicand.GetBitLength());

    /// <summary>log₂ of the modulus, to within 2.</summary>
    public double Log2Size => Coefficient.IsZero ? double.NegativeInfinity
        : Math.Max(Coefficient.RealNumerator.GetBitLength(), Coefficient.ImaginaryNumerator.GetBitLength()) - Coefficient.Denominator.GetBitLength() + (Radicand.GetBitLength() / 2);

    public static Surd Of(GaussianRational value) => new(value, BigInteger.One);

    /// <summary>The principal root of a real number.</summary>
    public static Surd Root(Rational value)
    {
        var (top, bottom) = (Split(BigInteger.Abs(value.Numerator)), Split(value.Denominator));
        return new Surd(value.Sign < 0 ? GaussianRational.I : 1, 1).Times(top).Times(bottom.Inverse());
    }

    /// <summary>The sum, if it has this form.</summary>
    public Surd? Plus(Surd other) =>
        Coefficient.IsZero ? other
        : other.Coefficient.IsZero ? this
        : Radicand == other.Radicand ? With(Coefficient + other.Coefficient)
        : !IsRational && !other.IsRational && Split(Radicand * other.Radicand) is { IsRational: true } root
            ? With(Coefficient + (other.Coefficient * root.Coefficient / (Rational)Radicand))
            : null;

    public Surd Times(Surd other)
    {
        var product = Coefficient * other.Coefficient;
        if (IsRational || other.IsRational)
        {
            return (IsRational ? other : this).With(product);
        }

        var shared = BigInteger.GreatestCommonDivisor(Radicand, other.Radicand);
        var root = Split(Radicand / shared * (other.Radicand / shared));
        return root.With(product * root.Coefficient * (Rational)shared);
    }

    public Surd Inverse() => With(1 / (Coefficient * (Rational)Radicand));

    public Surd With(GaussianRational factor) => new(factor, factor.IsZero ? BigInteger.One : Radicand);

    /// <summary>The last rounding is kept, as one exact factor often meets a ball for each configuration.</summary>
    public Ball ToBall(int bits)
    {
        if (rounded is not { } known || known.Bits != bits)
        {
            var ball = Ball.From(Coefficient, bits);
            rounded = known = new(bits, IsRational ? ball : ball * Ball.From((Rational)Radicand, bits).Sqrt());
        }

        return known.Ball;
    }

    private static Surd Split(BigInteger square) =>
        RealFunctions.IntegerRoot(square) is var root && root * root == square ? Of((Rational)root) : new(1, square);

    private sealed record RoundedTo(int Bits, Ball Ball);
}
