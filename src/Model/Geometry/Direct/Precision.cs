using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>A known factor that can be evaluated in any number type.</summary>
internal interface IFactorSource
{
    /// <summary>The result is used by one thread.</summary>
    IKnownFactor<T> In<T>(Func<GaussianRational, T> convert)
        where T : IAnalytic<T>;
}

/// <summary>A number type that carries its own error, at one working precision.</summary>
/// <param name="Distance">The offset between two places, in the units of their <see cref="Chart"/>.</param>
/// <param name="Exactly">The midpoint, with no error.</param>
/// <param name="Read">The midpoint, and log₂ of the error; NaN if nothing is known.</param>
internal sealed record Precision<T>(Func<GaussianRational, T> Convert, Func<Place, Place, T> Distance, Func<T, T> Exactly, Func<T, (WideComplex Value, double Log2Error)> Read);

internal static class Precision
{
    public static Precision<RoughBall> Rough(Chart chart) => new(
        RoughBall.From, (a, b) => RoughBall.Rounded(chart.Offset(a, b), double.Epsilon, 0, 2), x => x, x => (x.Centre, x.Log2Radius));

    public static Precision<Ball> Balls(int bits) => new(
        z => Ball.From(z, bits),
        (a, b) => Ball.From(a.Exact - b.Exact, bits),
        x => new(x.Real.Centre(bits), x.Imaginary.Centre(bits)),
        x => (Wide(x.Real) + (WideComplex.I * Wide(x.Imaginary)), x.IsFinite ? (x.Real.Radius + x.Imaginary.Radius).Log2 : double.NaN));

    private static WideComplex Wide(RealBall x) => WideComplex.From((Rational)x.Mantissa).ScaleB(x.Exponent);
}
