using System.Globalization;
using System.Numerics;
using MathNet.Numerics.Optimization;

namespace Quasihole.Cli;

/// <summary>A number that the paper prints, and how to compute it again.</summary>
/// <param name="Tolerance">The difference that counts as agreement; by default, half a unit in the last printed place.</param>
internal sealed record PrintedValue(string Quantity, string Printed, Func<Recomputation, double> Compute, double? Tolerance = null, string Basis = "as printed")
{
    /// <summary>The spread of the triangle's phase, and the scatter of its estimate from 160 ensembles, as measured on 80,000 ensembles.</summary>
    private const double PhaseSpread = 0.00982, ScatterOfSpread = 0.00053;

    /// <summary>The largest relative standard error, along the ray, of the mean of 160 estimates of G.</summary>
    private const double RayError = 0.0026;

    private const string Statistical = "within 4σ";

    private static readonly Complex TestPoint = new(0.35, -0.2);

    public static IReadOnlyList<PrintedValue> All { get; } =
    [
        new("G(0.35 − 0.2i)", "0.7043156995", r => r.Metric(TestPoint)),
        new("∂∂̄ log Z there; the paper's is a finite difference", "0.7043157000", r => r.LaplacianOfLogNorm(TestPoint), 6e-9, "within 6e-9"),
        new("−Ω/2 there; the paper's is a finite difference", "0.7043156936", r => -r.Curvature(TestPoint) / 2, 6e-9, "within 6e-9"),
        new("|w| at the ray's maximum of G", "0.907", r => Recomputation.OnRay(Peak(r)).Magnitude),
        new("G at that maximum", "1.302", r => r.Metric(Recomputation.OnRay(Peak(r)))),
        new("t at that maximum", "0.40", Peak),
        new("D₂ at t = 0.40", "0.2907", r => r.Renyi2(Recomputation.OnRay(0.4))),
        new("Effective share of the shots at t = 0.40", "0.748", r => Math.Exp(-r.Renyi2(Recomputation.OnRay(0.4)))),
        new("D₂ at t = 2.4", "0.6929", r => r.Renyi2(Recomputation.OnRay(2.4))),
        new("Effective share of the shots at t = 2.4", "0.50", r => Math.Exp(-r.Renyi2(Recomputation.OnRay(2.4)))),
        new("Bargmann phase of the triangle", "0.342370", r => r.ExactPhase),
        new("Its mean over 160 ensembles", "0.3424", r => r.SampledPhase.Mean, 4 * PhaseSpread * Math.Sqrt(2.0 / Recomputation.Ensembles), Statistical),
        new("Its standard deviation", "0.0104", r => r.SampledPhase.StandardDeviation, 4 * ScatterOfSpread * Math.Sqrt(2), Statistical),
        new("Largest relative error of the mean G on the ray", "below 0.005", r => r.LargestBias, 4 * RayError, "0 within 4σ"),
        new("Second singular value", "0.6622864", r => r.SingularValues[1]),
        new("Third singular value", "0.5232412", r => r.SingularValues[2]),
        new("Fourth singular value", "0.4879987", r => r.SingularValues[3]),
        new("Largest of the other 36", "about 1e-16", r => r.SingularValues[4], 1e-14, "0 within 1e-14"),
    ];

    private int Decimals => Printed.Length - Printed.IndexOf('.', StringComparison.Ordinal) - 1;

    /// <summary>Null where the paper gives, in words, only the size of something that should vanish.</summary>
    private double? Number => double.TryParse(Printed, CultureInfo.InvariantCulture, out var number) ? number : null;

    public bool Agrees(double value) => Math.Abs(value - (Number ?? 0)) <= (Tolerance ?? (0.5 * Math.Pow(10, -Decimals)));

    /// <summary>Two places more than the paper, short of the digits that rounding spoils.</summary>
    public string Show(double value) => !double.IsFinite(value) ? "undefined"
        : value.ToString(Number is null ? "g2" : $"F{Math.Min(Decimals + 2, 10)}", CultureInfo.InvariantCulture);

    /// <summary>The t of the largest G on the ray: the best of a scan, refined by golden section.</summary>
    private static double Peak(Recomputation r)
    {
        const int Steps = 48;
        const double Step = Recomputation.RayLength / Steps;
        double Height(double t) => r.Metric(Recomputation.OnRay(t));
        var best = Step * Enumerable.Range(0, Steps + 1).MaxBy(k => Height(Step * k));
        return best is > 0 and < Recomputation.RayLength - (Step / 2) && Height(best) > Height(best - Step) && Height(best) > Height(best + Step)
            ? GoldenSectionMinimizer.Minimum(ObjectiveFunction.ScalarValue(t => -Height(t)), best - Step, best + Step, 1e-8).MinimizingPoint
            : double.NaN;
    }
}
