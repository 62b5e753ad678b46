using System.Text.Json;

namespace Quasihole.EndToEnd;

/// <summary>What is known of the paper's system without the tool, and ways to hold the tool's JSON to it.</summary>
internal static class Benchmark
{
    public const string W0 = "--w0=0.6-0.3i";

    /// <summary>The corners 0.55 exp(i(0.25 + 2πj/3)).</summary>
    public const string Triangle = "--loop=0.532902+0.136072i,-0.384293+0.393470i,-0.148609-0.529543i";

    public const double TrianglePhase = 0.342370;

    /// <summary>Z = Σ a_k |w|^2k, and H is the diagonal matrix of the a_k.</summary>
    public static double[] Coefficients { get; } = [1, 0.5109565469490634, 0.3638223195981782, 0.3686507669534626];

    /// <summary>G = ∂∂̄ log Z is the variance of k under the terms of Z, over |w|².</summary>
    public static double Metric(double x, double y)
    {
        var r2 = (x * x) + (y * y);
        double Moment(int power) => Coefficients.Select((a, k) => Math.Pow(k, power) * a * Math.Pow(r2, k)).Sum();
        return ((Moment(2) / Moment(0)) - Math.Pow(Moment(1) / Moment(0), 2)) / r2;
    }

    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();

    public static JsonElement[] List(this JsonElement json, string name) => [.. json.GetProperty(name).EnumerateArray()];

    /// <summary>Reliable, within four of its errors, and with an error small enough for that to mean something.</summary>
    public static void ShouldMeasure(this JsonElement result, string name, double exact)
    {
        result.GetProperty("reliable").GetBoolean().ShouldBeTrue(result.GetRawText());
        result.Number(name).ShouldBeCloseTo(exact, Tolerance.Sigmas(4, result.Number(name + "_error")));
        result.Number(name + "_error").ShouldBeLessThan(0.08 * Math.Abs(exact));
    }
}
