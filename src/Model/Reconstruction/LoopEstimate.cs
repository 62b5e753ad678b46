using System.Numerics;

namespace Quasihole.Model;

/// <summary>The overlap of two neighbouring states of a loop, and their trace distance.</summary>
internal sealed record EdgeEstimate(Estimate Real, Estimate Imaginary, Estimate Distance);

/// <summary>A loop's Bargmann phase and its edges, from shots. <paramref name="EffectiveShots"/> is that of its worst edge.</summary>
internal sealed record LoopEstimate(Estimate Phase, EdgeEstimate[] Edges, double EffectiveShots, Doubts Doubts)
{
    /// <summary>An overlap whose phase is less certain than this could be 0, and then the loop has no phase.</summary>
    private const double MaxEdgePhaseError = 0.3;

    public bool IsReliable => Doubts == Doubts.None;

    /// <summary>Each edge comes from the references that reach both its ends, so a loop may be wider than any one of them reaches.</summary>
    public static LoopEstimate Of(Estimator[] estimators, Complex[] corners)
    {
        var views = Array.ConvertAll(estimators, estimator => View(estimator, corners));
        var (edges, phases) = (new EdgeEstimate[corners.Length], Array.ConvertAll(estimators, _ => new List<(Influence, double)>()));
        var (doubts, effective) = (Doubts.None, double.PositiveInfinity);
        for (var e = 0; e < corners.Length; e++)
        {
            var seen = Array.ConvertAll(views, view => view[e]);
            var shares = Estimate.Shares([.. seen.Select((edge, r) => (edge.EffectiveShots / estimators[r].RareSites.AutocorrelationTime, edge.Doubts == Doubts.None))]);
            var used = Enumerable.Range(0, seen.Length).Where(r => shares[r] > 0).ToArray();
            Estimate Mix(Func<EdgeInfluence, Influence> part) => Estimate.Mix(seen.Select((edge, r) => Measure(estimators[r], part(edge.Influence))), shares);
            var (real, imaginary) = (Mix(edge => edge.Real), Mix(edge => edge.Imaginary));
            var excess = Math.Max(1, double.Hypot(real.Value, imaginary.Value) * (1 + 4e-16));
            edges[e] = new(real with { Value = real.Value / excess }, imaginary with { Value = imaginary.Value / excess }, Root(Mix(edge => edge.Infidelity)));
            foreach (var r in used)
            {
                // All on the branch of the first, so that their mean is an angle near each.
                var (phase, first) = (seen[r].Influence.Phase, seen[used[0]].Influence.Phase.Value);
                phases[r].Add((phase with { Value = first + Math.IEEERemainder(phase.Value - first, Math.Tau) }, shares[r]));
                doubts |= seen[r].Doubts;
            }

            effective = Math.Min(effective, used.Sum(r => seen[r].EffectiveShots));
        }

        var total = phases.Select((terms, r) => terms.Count == 0 ? default : Measure(estimators[r], Influence.Sum(terms))).Aggregate((a, b) => a + b);
        var angle = Math.IEEERemainder(total.Value, Math.Tau);
        return new(total with { Value = double.IsNaN(effective) ? double.NaN : angle <= -Math.PI ? Math.PI : angle }, edges, effective, doubts | total.Doubts);
    }

    /// <summary>Each edge as one ensemble sees it.</summary>
    public static (EdgeInfluence Influence, double EffectiveShots, Doubts Doubts)[] View(Estimator estimator, Complex[] corners)
    {
        var (ends, edges) = (estimator.At(corners), new (EdgeInfluence, double, Doubts)[corners.Length]);
        Parallel.For(0, corners.Length, estimator.Parallelism, e =>
        {
            var (from, to) = (ends[e], ends[(e + 1) % ends.Length]);
            var edge = estimator.Edge(from.W, to.W);
            var phase = Measure(estimator, edge.Phase);
            var doubts = from.Reach | to.Reach | phase.Doubts | Measure(estimator, edge.Infidelity).Doubts | (phase.Error > MaxEdgePhaseError ? Doubts.FewShots : Doubts.None);
            edges[e] = (edge, Math.Min(from.EffectiveShots, to.EffectiveShots), doubts);
        });
        return edges;
    }

    /// <summary>Scatter that is mere rounding, as on an edge from a point to itself, says nothing of the shots.</summary>
    private static Estimate Measure(Estimator estimator, Influence influence)
    {
        var estimate = influence.ToEstimate(estimator.Blocks, estimator.RareSites);
        return estimate.Error <= 2 * influence.Rounding && estimate.RareSiteBound <= influence.Rounding ? estimate with { Doubts = Doubts.None } : estimate;
    }

    /// <summary>The distance from its square. Half the width of the interval's image is the usual error where the root is smooth, and stays finite at 0.</summary>
    private static Estimate Root(Estimate square)
    {
        var value = Math.Clamp(square.Value, 0, 1);
        double Spread(double change) => change == 0 ? 0 : change / (Math.Sqrt(value + change) + Math.Sqrt(Math.Max(0, value - change)));
        return new(Math.Sqrt(value), Spread(square.Error), Spread(square.RareSiteBound), square.Doubts);
    }
}
