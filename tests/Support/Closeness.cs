using System.Numerics;

namespace Quasihole.Support;

/// <summary>A named bound on the difference of two floating-point numbers.</summary>
public sealed record Tolerance(string Name, double Relative, double Absolute = 0)
{
    /// <summary>A few well-conditioned operations in doubles.</summary>
    public static Tolerance Rounding { get; } = new("rounding", 1e-12);

    /// <summary>The accuracy that <c>geometry</c> promises for G.</summary>
    public static Tolerance Metric { get; } = new("metric", 1e-9);

    /// <summary>The accuracy that <c>geometry</c> promises for a loop's phase.</summary>
    public static Tolerance Phase { get; } = new("phase", 0, 1e-8);

    /// <summary>Half a unit in the last of <paramref name="decimals"/> printed places.</summary>
    public static Tolerance Printed(int decimals) => new($"{decimals} decimals", 0, 0.5 * Math.Pow(10, -decimals));

    /// <summary>A multiple of a statistic's standard deviation.</summary>
    public static Tolerance Sigmas(double count, double sigma) => new($"{count} sigma", 0, count * sigma);

    /// <summary>The same relative error, of a stated scale: for values that may cancel to 0.</summary>
    public Tolerance OfScale(double scale) => this with { Absolute = Absolute + (Relative * scale) };
}

/// <summary>The one comparer of floating-point results. NaN and infinity are close to nothing.</summary>
public static class Closeness
{
    public static void ShouldBeCloseTo(this double actual, double expected, Tolerance tolerance) =>
        new Complex(actual, 0).ShouldBeCloseTo(expected, tolerance);

    public static void ShouldBeCloseTo(this Complex actual, Complex expected, Tolerance tolerance)
    {
        var allowed = tolerance.Absolute + (tolerance.Relative * expected.Magnitude);
        var difference = (actual - expected).Magnitude;
        if (!(Complex.IsFinite(actual) && Complex.IsFinite(expected) && double.IsFinite(allowed) && difference <= allowed))
        {
            throw new ShouldAssertException($"{actual} should be {expected}: they differ by {difference:G3}, and '{tolerance.Name}' allows {allowed:G3}.");
        }
    }
}
