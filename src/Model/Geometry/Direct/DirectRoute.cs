using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>The geometry by one pass over the configurations for each target. It takes any known factor, holomorphic or not.</summary>
/// <param name="source">Null for Laughlin's factor.</param>
internal sealed class DirectRoute<T>(NcsSystem system, Chart chart, Precision<T> precision, IFactorSource? source, int threads) : IGeometryRoute
    where T : IAnalytic<T>
{
    // A value and an error that are both below the least double make 0 the right answer.
    private const double Log2Least = -1080;

    private readonly DirectSum<T> sum = new(system, chart, precision);

    private delegate Dual<T> Factor(ReadOnlySpan<int> occupied);

    /// <summary>Q_ab is the covariance of ∂_a log f, so tr Q/2 = Var ∂ log f + Var ∂̄ log f, and Im Q_xy is their difference.</summary>
    public LocalGeometry At(Place w, bool fisher)
    {
        var newFactor = FactorAt(w);
        var spreads = sum.Gather(source is null ? 1 : fisher ? 5 : 4, threads, () =>
        {
            var factor = newFactor();
            return (occupied, g) =>
            {
                var f = factor(occupied);
                g[0] = f.D;
                if (g.Length > 1)
                {
                    (g[1], g[2], g[3]) = (f.Dbar, f.Dx, f.Dx + f.Dy);
                }

                if (g.Length > 4)
                {
                    // ∂ log |f|², times f. Where f vanishes the scores have no limit.
                    g[4] = f.D + (f.Dbar.Conjugate() * f.Value / f.Value.Conjugate());
                }

                return f.Value;
            };
        });

        var variances = Array.ConvertAll(spreads, spread => spread.Scatter / spread.Norm);
        var metric = source is null ? variances[0] : variances[0] + variances[1];
        var (g, scores) = (Settled(metric, metric).Real, Settled(variances[^1], metric + variances[^1]).Real);
        var form = fisher && Settled(spreads[^1].Skew / spreads[^1].Norm, metric + variances[^1]) is var b && !double.IsNaN(scores + b.Real) ? PlaneForm.OfScores(scores, b) : null;
        if (source is null)
        {
            return LocalGeometry.Holomorphic(g, null) with { Fisher = form };
        }

        var (xx, xy) = (Math.Clamp(Settled(variances[2], metric).Real, 0, double.IsNaN(g) ? 0 : 2 * g), Settled((variances[3] / (T)2) - metric, metric).Real);
        var omega = Settled((T)2 * (variances[1] - variances[0]), metric).Real;
        return double.IsNaN(g + xx + xy + omega) ? LocalGeometry.Unknown : new(new(xx, xy, (2 * g) - xx), omega, form);
    }

    /// <summary>With X = f(v)/f(w), the mean is the part of Φ(v) along Φ(w), and the scatter is the rest.</summary>
    public LoopLink Between(Place w, Place v, double phaseTolerance)
    {
        var (newFirst, newSecond) = (FactorAt(w), FactorAt(v));
        var spread = sum.Gather(1, threads, () =>
        {
            var (first, second) = (newFirst(), newSecond());
            return (occupied, g) =>
            {
                g[0] = second(occupied).Value;
                return first(occupied).Value;
            };
        })[0];

        var norm = spread.Scatter + (spread.Total.Abs2().RealPart() / spread.Norm);
        var (overlap, infidelity) = (spread.Total / (spread.Norm * norm).Sqrt(), spread.Scatter / norm);
        var ((value, log2Error), (square, log2SquareError)) = (precision.Read(overlap), precision.Read(infidelity));
        var distance = log2SquareError <= square.Log2Magnitude + Math.Log2(IGeometryRoute.Tolerance) || log2SquareError < 2 * Log2Least ? square.Sqrt().ToComplex().Real : double.NaN;
        var hasPhase = !value.IsZero && log2Error <= value.Log2Magnitude + Math.Log2(phaseTolerance);
        return !hasPhase && log2Error < Log2Least - 40 ? LoopLink.Orthogonal : LoopLink.Of(hasPhase ? value.ToComplex().Magnitude : Settled(overlap, T.One).Magnitude, value.Mantissa.ToComplex().Phase, hasPhase, distance);
    }

    /// <summary>The value if its error is negligible beside <paramref name="scale"/>, and otherwise NaN.</summary>
    private Complex Settled(T number, T scale)
    {
        var ((value, log2Error), size) = (precision.Read(number), precision.Read(scale).Value.Log2Magnitude);
        return log2Error <= size + Math.Log2(IGeometryRoute.Tolerance) || log2Error < Log2Least - 40 ? value.ToComplex() + 0.0 : Complex.NaN;
    }

    // Laughlin's factor gets exact offsets from w. Any other may depend on where the origin is; on a site it must still see w − z as exactly 0.
    private Func<Factor> FactorAt(Place w)
    {
        var isSite = system.Lattice.Sites.Contains(w.Exact);
        var at = source is null ? T.Zero : isSite ? precision.Exactly(precision.Convert(w.Exact)) : precision.Convert(w.Exact);
        var sites = system.Lattice.Sites.Select(z => z == w.Exact ? at : precision.Convert(source is null ? z - w.Exact : z)).ToArray();
        if (source is null && sum.ByHoles)
        {
            var byHoles = new HoleFactor<T>(sites, Enumerable.Range(0, sites.Length).MinBy(j => precision.Read(sites[j]).Value.Log2Magnitude), system.P);
            return () => byHoles.Evaluate;
        }

        return () =>
        {
            var (factor, positions) = (source?.In(precision.Convert) ?? new LaughlinFactor<T>(system.P), new T[system.Particles]);
            return members =>
            {
                for (int k = 0, holes = 0; k < positions.Length; k++)
                {
                    while (sum.ByHoles && holes < members.Length && members[holes] == k + holes)
                    {
                        holes++;
                    }

                    positions[k] = sites[sum.ByHoles ? k + holes : members[k]];
                }

                return factor.Evaluate(positions, at);
            };
        };
    }
}
