using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>An exact complex number (a + bi)/d. Identities hold on it with <c>==</c>.</summary>
public readonly struct GaussianRational : IScalar<GaussianRational>, IEquatable<GaussianRational>
{
    // One denominator serves both parts, which halves the gcds. Zero in the default value, where it stands for 1.
    private readonly BigInteger denominator;

    public GaussianRational(Rational real, Rational imaginary)
    {
        this = Reduced(real.Numerator * imaginary.Denominator, imaginary.Numerator * real.Denominator, real.Denominator * imaginary.Denominator);
    }

    private GaussianRational(BigInteger a, BigInteger b, BigInteger d) => (RealNumerator, ImaginaryNumerator, denominator) = (a, b, d);

    public static GaussianRational Zero => default;

    public static GaussianRational One => 1;

    public static GaussianRational I => new(BigInteger.Zero, BigInteger.One, BigInteger.One);

    public Rational Real => new(RealNumerator, Denominator);

    public Rational Imaginary => new(ImaginaryNumerator, Denominator);

    public bool IsZero => RealNumerator.IsZero && ImaginaryNumerator.IsZero;

    public bool IsReal => ImaginaryNumerator.IsZero;

    internal BigInteger RealNumerator { get; }

    internal BigInteger ImaginaryNumerator { get; }

    internal BigInteger Denominator => denominator.IsZero ? BigInteger.One : denominator;

    /// <summary>The length of the longest of the three integers.</summary>
    internal long Bits => Math.Max(Denominator.GetBitLength(), Math.Max(RealNumerator.GetBitLength(), ImaginaryNumerator.GetBitLength()));

    public static implicit operator GaussianRational(long value) => new(value, BigInteger.Zero, BigInteger.One);

    public static implicit operator GaussianRational(Rational value) => new(value.Numerator, BigInteger.Zero, value.Denominator);

    public static GaussianRational operator +(GaussianRational left, GaussianRational right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        var (d, e) = (left.Denominator, right.Denominator);
        if (d == e)
        {
            return Reduced(left.RealNumerator + right.RealNumerator, left.ImaginaryNumerator + right.ImaginaryNumerator, d);
        }

        // Only a factor shared by the two denominators can cancel from the sum (Knuth, TAOCP 4.5.1).
        var shared = BigInteger.GreatestCommonDivisor(d, e);
        var (s, t) = (e / shared, d / shared);
        return Reduced((left.RealNumerator * s) + (right.RealNumerator * t), (left.ImaginaryNumerator * s) + (right.ImaginaryNumerator * t), d * s, shared);
    }

    public static GaussianRational operator -(GaussianRational value) => new(-value.RealNumerator, -value.ImaginaryNumerator, value.Denominator);

    public static GaussianRational operator -(GaussianRational left, GaussianRational right) => left + -right;

    public static GaussianRational operator *(GaussianRational left, GaussianRational right) => Reduced(
        (left.RealNumerator * right.RealNumerator) - (left.ImaginaryNumerator * right.ImaginaryNumerator),
        (left.RealNumerator * right.ImaginaryNumerator) + (left.ImaginaryNumerator * right.RealNumerator),
        left.Denominator * right.Denominator);

    public static GaussianRational operator /(GaussianRational left, GaussianRational right)
    {
        var (a, b, d) = (right.RealNumerator, right.ImaginaryNumerator, right.Denominator);
        return right.IsZero ? throw new DivideByZeroException()
            : right.IsReal ? left * new GaussianRational(d * a.Sign, BigInteger.Zero, BigInteger.Abs(a))
            : left * new GaussianRational(a * d, -b * d, (a * a) + (b * b));
    }

    public static bool operator ==(GaussianRational left, GaussianRational right) => left.Equals(right);

    public static bool operator !=(GaussianRational left, GaussianRational right) => !left.Equals(right);

    /// <summary>The exact value of a finite complex double.</summary>
    public static GaussianRational FromComplex(Complex value) => new(Rational.FromDouble(value.Real), Rational.FromDouble(value.Imaginary));

    public GaussianRational Conjugate() => new(RealNumerator, -ImaginaryNumerator, Denominator);

    /// <summary>The nearest complex double.</summary>
    public Complex ToComplex() => Bits <= 53
        ? new((long)RealNumerator / (double)(long)Denominator, (long)ImaginaryNumerator / (double)(long)Denominator)
        : new(Real.ToDouble(), Imaginary.ToDouble());

    public bool Equals(GaussianRational other) =>
        RealNumerator == other.RealNumerator && ImaginaryNumerator == other.ImaginaryNumerator && Denominator == other.Denominator;

    public override bool Equals(object? obj) => obj is GaussianRational other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(RealNumerator, ImaginaryNumerator, Denominator);

    /// <summary>The number as the theory language writes it, such as <c>1/2-3*i/4</c>.</summary>
    public override string ToString()
    {
        if (IsReal)
        {
            return Real.ToString();
        }

        var y = Imaginary.Abs();
        var imaginary = (y.Numerator.IsOne ? "i" : $"{(Rational)y.Numerator}*i") + (y.IsInteger ? "" : $"/{(Rational)y.Denominator}");
        return RealNumerator.IsZero
            ? (ImaginaryNumerator.Sign < 0 ? "-" : "") + imaginary
            : Real + (ImaginaryNumerator.Sign < 0 ? "-" : "+") + imaginary;
    }

    private static GaussianRational Reduced(BigInteger a, BigInteger b, BigInteger d) => Reduced(a, b, d, d);

    private static GaussianRational Reduced(BigInteger a, BigInteger b, BigInteger d, BigInteger suspect)
    {
        if (a.IsZero && b.IsZero)
        {
            return default;
        }

        var common = suspect.IsOne ? suspect : BigInteger.GreatestCommonDivisor(a, suspect);
        common = common.IsOne ? common : BigInteger.GreatestCommonDivisor(b, common);
        return common.IsOne ? new(a, b, d) : new(a / common, b / common, d / common);
    }
}
