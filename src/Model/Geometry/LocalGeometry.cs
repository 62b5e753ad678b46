using System.Numerics;

namespace Quasihole.Model;

/// <summary>The geometry at one position of the quasihole. NaN stands for a value that is undefined or out of reach.</summary>
public sealed record LocalGeometry
{
    internal LocalGeometry(PlaneForm metric, double omega, PlaneForm? fisher) => (Metric, Omega, Fisher) = (metric, omega, fisher);

    /// <summary>The Fubini–Study metric Re Q, which is G times the identity for a holomorphic factor.</summary>
    public PlaneForm Metric { get; }

    /// <summary>The Berry curvature.</summary>
    public double Omega { get; }

    /// <summary>The occupation Fisher matrix; null on a site, out of reach, or if it was not asked for.</summary>
    public PlaneForm? Fisher { get; internal init; }

    /// <summary>Half the trace of the metric.</summary>
    public double G => (Metric.Xx / 2) + (Metric.Yy / 2);

    internal static LocalGeometry Unknown { get; } = new(new(double.NaN, double.NaN, double.NaN), double.NaN, null);

    internal static LocalGeometry Holomorphic(double g, Complex? anisotropy) => new(new(g, 0, g), 0 - (2 * g), anisotropy is { } b ? PlaneForm.OfScores(g, b) : null);
}

/// <summary>A real symmetric matrix on the directions x and y.</summary>
public sealed record PlaneForm(double Xx, double Xy, double Yy)
{
    /// <summary>The covariance of (2 Re X, −2 Im X), from G = ⟨|ΔX|²⟩ and B = ⟨(ΔX)²⟩.</summary>
    internal static PlaneForm OfScores(double g, Complex b) => new(2 * Math.Max(g + b.Real, 0), 0 - (2 * b.Imaginary), 2 * Math.Max(g - b.Real, 0));
}
