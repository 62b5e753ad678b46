using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Golden;

/// <summary>The system of the paper's figure, and the positions that it uses.</summary>
internal static class PaperBenchmark
{
    public const int Bits = 400;

    /// <summary>The radius at which G is largest.</summary>
    public const string PeakRadius = "0.90671986914833240526003645665039";

    public static Family<Ball> Balls { get; } = NcsSystem.Benchmark.ToFamily(z => Ball.From(z, Bits));

    public static Family<ComplexDouble> Doubles { get; } = NcsSystem.Benchmark.ToFamily();

    public static Ball W0 => Number("0.6", "-0.3");

    /// <summary>The point at which the paper prints G.</summary>
    public static Ball TestPoint => Number("0.35", "-0.2");

    public static Ball[] Triangle => [.. Enumerable.Range(0, 3).Select(j => Number("0.55") * Turn(Number("0.25") + (2 * j * Ball.Pi(Bits) / 3)))];

    public static Ball Number(string real, string imaginary = "0") => Ball.From(new(Rational.Parse(real), Rational.Parse(imaginary)), Bits);

    public static Ball Turn(Ball angle) => (Ball.I * angle).Exp();

    public static Ball Ray(Ball t) => W0 + (t * Turn(Number("0.7")));

    /// <summary>Evenly spaced points of the ray, from t = 0 to t = 2.4.</summary>
    public static ComplexDouble[] RayPoints(int count) =>
        [.. Enumerable.Range(0, count).Select(k => (ComplexDouble)(W0.ToComplex() + Complex.FromPolarCoordinates(2.4 * k / (count - 1), 0.7)))];
}
