using System.Numerics;
using MathNet.Numerics.Integration;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>∫ G dx dy over a disc or its outside, by Gauss–Legendre in the radius and the trapezoid rule in the angle.</summary>
internal static class Flux
{
    public static double Inside(Family<ComplexDouble> family, Complex centre, double radius, int order) =>
        GaussLegendreRule.Integrate(r => r * AroundCircle(family, centre, r, 2 * order), 0, radius, order);

    /// <summary>In the variable s = 1/r, where the integrand is smooth because G falls as r⁻⁴.</summary>
    public static double Outside(Family<ComplexDouble> family, Complex centre, double radius, int order) =>
        GaussLegendreRule.Integrate(s => AroundCircle(family, centre, 1 / s, 2 * order) / (s * s * s), 0, 1 / radius, order);

    /// <summary>The corners of a regular polygon, anticlockwise.</summary>
    public static ComplexDouble[] Polygon(Complex centre, double radius, int corners) =>
        [.. Enumerable.Range(0, corners).Select(k => (ComplexDouble)(centre + Complex.FromPolarCoordinates(radius, Math.Tau * k / corners)))];

    private static double AroundCircle(Family<ComplexDouble> family, Complex centre, double radius, int points) =>
        Math.Tau * Polygon(centre, radius, points).Average(w => family.Metric(w).Real);
}
