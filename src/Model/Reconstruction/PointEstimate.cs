using System.Numerics;

namespace Quasihole.Model;

/// <summary>The local geometry at one target, from shots.</summary>
/// <param name="Tensor">The metric's xx, xy and yy entries; null for Laughlin's factor, whose metric is G times 1.</param>
/// <param name="Fisher">The occupation Fisher matrix's xx, xy and yy entries; null unless asked for, and on a site.</param>
/// <param name="Reach">The doubts that come from the weights alone, and so touch every estimate at this target.</param>
internal sealed record PointEstimate(Complex W, Estimate G, Estimate Omega, Estimate[]? Tensor, Estimate[]? Fisher, double EffectiveShots, double ParetoK, Doubts Reach)
{
    /// <summary>The fewest effective shots, after dividing by the autocorrelation time.</summary>
    public const double MinEffectiveShots = 50;

    public Doubts Doubts => (Fisher ?? []).Concat(Tensor ?? []).Aggregate(Reach | G.Doubts | Omega.Doubts, (all, entry) => all | entry.Doubts);

    public bool IsReliable => Doubts == Doubts.None;

    /// <summary>The sums came from the blocks' matrices H, and not shot by shot.</summary>
    public bool WasCompressed { get; init; }

    /// <summary>
    /// With X = ∂ log f and Y = ∂̄ log f, the geometric tensor is the covariance of X + Y and i(X − Y). So G = Var X + Var Y and
    /// Ω = −2(Var X − Var Y). The scores of the occupation law are 2 Re(X + Y) and −2 Im(X − Y).
    /// </summary>
    /// <param name="noise">The rounding in one shot's X and Y.</param>
    public static PointEstimate Of(Estimator estimator, Complex w, TargetSums sums, double noise, ParetoTail tail, bool fisher)
    {
        var (experiment, total, site) = (estimator.Experiment, sums.Total, estimator.Experiment.SiteAt(w));
        if (!(total[0] > 0) || (site >= 0 && estimator.Density[site] > 1 - 1e-14 && experiment is { Factor: null, Readout: null }))
        {
            return new(w, Estimate.Undefined, Estimate.Undefined, null, null, double.NaN, double.NaN, Doubts.Undefined);
        }

        var general = experiment.Factor is not null;
        var square = Enumerable.Range(0, general ? 4 : 2).Sum(a => Math.Abs(Moments.Product(total, a, a)));
        var rounding = (1e-14 * square) + Influence.RoundingOfASquare(square, noise + (site >= 0 ? 1000 * WideRoute.Negligible : 0));
        Estimate Measure(Statistic statistic, double contributors = 2) =>
            Influence.Of(statistic, sums, estimator.Blocks, rounding).ToEstimate(estimator.Blocks, estimator.RareSites, contributors) * (1 / experiment.Unit) * (1 / experiment.Unit);
        double Cross(ReadOnlySpan<double> s, int a, int b) => general ? Moments.Covariance(s, a, b) : 0;
        static double Metric(ReadOnlySpan<double> s) => Moments.Variance(s, 0) + Moments.Variance(s, 2);

        var g = Measure(Metric, Influence.ContributorsToAVariance);
        g = experiment.Readout is null && g.Value < 0 ? g with { Value = 0 } : g;
        var isRounded = 1.5 * rounding / experiment.Unit / experiment.Unit > g.Error;
        g = g with { Doubts = g.Doubts | (isRounded ? Doubts.Rounding : Doubts.None) | (g.Value < -g.Error ? Doubts.Negative : Doubts.None) };

        // A factor without winding has Ω = 0 shot by shot. Its scatter is then rounding, which says nothing of the shots.
        Estimate Beside(Statistic statistic) => Measure(statistic) is var entry && entry.Error < 1e-9 * g.Value ? entry with { Doubts = Doubts.None } : entry;
        var omega = general ? Beside(s => -2 * (Moments.Variance(s, 0) - Moments.Variance(s, 2))) : g * -2;
        Estimate[]? tensor = !general ? null :
        [
            Beside(s => Metric(s) + (2 * (Cross(s, 0, 2) + Cross(s, 1, 3)))),
            Beside(s => 2 * (Cross(s, 0, 3) - Cross(s, 1, 2))),
            Beside(s => Metric(s) - (2 * (Cross(s, 0, 2) + Cross(s, 1, 3)))),
        ];
        Estimate[]? information = !fisher || site >= 0 ? null :
        [
            Beside(s => 4 * (Moments.Covariance(s, 0, 0) + (2 * Cross(s, 0, 2)) + Cross(s, 2, 2))),
            Beside(s => -4 * (Moments.Covariance(s, 0, 1) - Cross(s, 0, 3) + Cross(s, 1, 2) - Cross(s, 2, 3))),
            Beside(s => 4 * (Moments.Covariance(s, 1, 1) - (2 * Cross(s, 1, 3)) + Cross(s, 3, 3))),
        ];

        var effective = Math.Min(total[0] / total[^1] * total[0], estimator.Blocks.Shots.Total);
        effective = experiment.Readout is null ? Math.Max(1, effective) : effective;
        var reach = (effective >= MinEffectiveShots * estimator.RareSites.AutocorrelationTime ? Doubts.None : Doubts.FewShots) | (tail.IsHeavy ? Doubts.HeavyTail : Doubts.None);
        return new(w, g, omega, tensor, information, effective, tail.Shape, reach);
    }

    /// <summary>
    /// The inverse-variance mean over the references that reach this target. If none does, their errors cannot be believed either, and they
    /// count by their effective shots.
    /// </summary>
    public static PointEstimate Combine(PointEstimate[] parts)
    {
        var least = parts.Where(part => part.IsReliable).Select(part => part.G.Error).DefaultIfEmpty().Min();
        var shares = Estimate.Shares([.. parts.Select(part =>
            (part.IsReliable ? (part.G.Error == least ? 1 : Math.Pow(least / part.G.Error, 2)) : part.G.Doubts == Doubts.Undefined ? 0 : part.EffectiveShots, part.IsReliable))]);
        var used = parts.Where((_, k) => shares[k] > 0).ToArray();
        Estimate[]? Entries(Func<PointEstimate, Estimate[]?> matrix) =>
            matrix(used[0])?.Select((_, k) => Estimate.Mix(parts.Select(part => matrix(part)?[k] ?? Estimate.Undefined), shares)).ToArray();
        return new(
            parts[0].W,
            Estimate.Mix(parts.Select(part => part.G), shares),
            Estimate.Mix(parts.Select(part => part.Omega), shares),
            Entries(part => part.Tensor),
            Entries(part => part.Fisher),
            used.Sum(part => part.EffectiveShots),
            used.Max(part => part.ParetoK),
            used.Aggregate(Doubts.None, (all, part) => all | part.Reach));
    }
}
