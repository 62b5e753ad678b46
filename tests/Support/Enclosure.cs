using Quasihole.Algebra;

namespace Quasihole.Support;

/// <summary>Assertions on balls. A wide ball contains anything, so each one also bounds the radius.</summary>
public static class Enclosure
{
    private static readonly Rational Narrow = Rational.Parse("1e-40");

    /// <summary>The ball holds <paramref name="expected"/>, and is narrower than 1e-40 of it (or of 1, if it is 0).</summary>
    public static void ShouldEnclose(this Ball actual, GaussianRational expected)
    {
        var size = expected.IsZero ? 1 : expected.Real.Abs() + expected.Imaginary.Abs();
        if (!(actual.IsFinite && actual.Contains(expected) && actual.Radius <= Narrow * size))
        {
            throw new ShouldAssertException($"{actual} should be a narrow ball about {expected.ToComplex()}.");
        }
    }

    /// <summary>Every number in the ball is within half a unit in the last place of the decimal <paramref name="printed"/>.</summary>
    public static void ShouldRoundTo(this Ball actual, string printed)
    {
        var decimals = printed.Length - printed.IndexOf('.', StringComparison.Ordinal) - 1;
        if (!(actual.IsFinite && Distance(actual, Rational.Parse(printed)) <= Rational.Parse($"5e-{decimals + 1}")))
        {
            throw new ShouldAssertException($"{actual} should round to {printed}.");
        }
    }

    private static Rational Distance(Ball ball, Rational x) => (ball.Midpoint.Real - x).Abs() + ball.Midpoint.Imaginary.Abs() + ball.Radius;
}
