using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Cli;

/// <summary>The target options as typed. Points are exact, so a grid point that should be a site is one.</summary>
internal sealed record Targets(
    IReadOnlyList<GaussianRational> At,
    IReadOnlyList<GaussianRational> Ray,
    TargetGrid? Grid,
    IReadOnlyList<GaussianRational> Loop,
    double? Lambda,
    bool Fisher,
    bool Csv)
{
    public const int MaxPoints = 4_000_000;

    public bool IsEmpty => At.Count + Ray.Count + Loop.Count == 0 && Grid is null;

    /// <summary>The points to report: those of <c>--at</c>, then the ray, then the grid. The loop's corners are not among them.</summary>
    public GaussianRational[] Points() => [.. At, .. Ray, .. Grid?.Points() ?? []];

    /// <summary>The same points, rounded to doubles.</summary>
    public Complex[] Positions() => [.. At.Concat(Ray).Select(w => w.ToComplex()), .. Grid?.Positions() ?? []];
}

/// <summary>The points (x, y) of two axes, with x running fastest.</summary>
internal sealed record TargetGrid(Rational[] X, Rational[] Y)
{
    public GaussianRational[] Points() => Product(X, Y, (x, y) => new GaussianRational(x, y));

    public Complex[] Positions() => Product(Array.ConvertAll(X, x => x.ToDouble()), Array.ConvertAll(Y, y => y.ToDouble()), (x, y) => new Complex(x, y));

    private static TPoint[] Product<T, TPoint>(T[] xs, T[] ys, Func<T, T, TPoint> point)
    {
        var points = new TPoint[xs.Length * ys.Length];
        for (var k = 0; k < points.Length; k++)
        {
            points[k] = point(xs[k % xs.Length], ys[k / xs.Length]);
        }

        return points;
    }
}
