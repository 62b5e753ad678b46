using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Random exact numbers. They are short, so that exact arithmetic on them stays quick.</summary>
internal static class NumberDraws
{
    private static readonly GaussianRational[] Units = [1, -1, GaussianRational.I, -GaussianRational.I];

    public static GaussianRational Unit(this SeededRandom random) => random.Pick(Units);

    /// <summary>A fraction in [−3, 3].</summary>
    public static Rational Fraction(this SeededRandom random)
    {
        var denominator = random.Between(1, 12);
        return new(random.Between(-3 * denominator, 3 * denominator), denominator);
    }

    /// <summary>A point with both parts in [−3, 3], in general position.</summary>
    public static GaussianRational Point(this SeededRandom random)
    {
        var denominator = random.Between(1, 12);
        return random.GridPoint(3 * denominator) / denominator;
    }

    public static GaussianRational NonZeroPoint(this SeededRandom random) => random.Point() is { IsZero: false } point ? point : random.Unit();

    /// <summary>A Gaussian integer with both parts within <paramref name="reach"/> of 0.</summary>
    public static GaussianRational GridPoint(this SeededRandom random, int reach) => new(random.Between(-reach, reach), random.Between(-reach, reach));

    /// <summary>A rational point of the unit circle.</summary>
    public static GaussianRational Phase(this SeededRandom random) => random.GridPoint(5) is { IsZero: false } z ? z / z.Conjugate() : 1;

    /// <summary>10^k, with k uniform between the two exponents.</summary>
    public static GaussianRational PowerOfTen(this SeededRandom random, int low, int high)
    {
        var k = random.Between(low, high);
        return k >= 0 ? (Rational)BigInteger.Pow(10, k) : new Rational(1, BigInteger.Pow(10, -k));
    }
}
