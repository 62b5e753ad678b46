using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// Occupation patterns seen at one reference position w₀, each with its frequency. Its kernel is K(w, v) = E₀[conj(r(w)) r(v)], where
/// r = f/f(w₀). On M shots that is the estimator K̂, and each inherited quantity is the paper's estimator of it.
/// </summary>
public sealed class Ensemble<T> : GramKernel<T>
    where T : IScalar<T>
{
    private readonly (int[] Occupied, T Frequency)[] patterns;

    /// <param name="shots">The occupied indices of each shot, from 0.</param>
    /// <exception cref="InputException">There are no shots, an index is out of range or repeated, or a factor vanishes at w₀.</exception>
    public Ensemble(IEnumerable<T> sites, IKnownFactor<T> factor, T w0, IReadOnlyCollection<IEnumerable<int>> shots)
        : this([.. sites], factor, w0, patterns: [.. shots.Select(shot => (shot.ToArray(), T.One / shots.Count))])
    {
    }

    internal Ensemble(ImmutableArray<T> sites, IKnownFactor<T> factor, T w0, (int[] Occupied, T Frequency)[] patterns)
        : base(sites, factor, Terms(sites, factor, w0, patterns))
    {
        (W0, this.patterns) = (w0, patterns);
    }

    public T W0 { get; }

    /// <summary>M_eff/M = E₀[κ]²/E₀[κ²], with κ = |r(w)|². On the exact law it is exp(−D₂).</summary>
    /// <exception cref="InputException">Every weight is 0, as on a site that every shot occupies.</exception>
    public T EffectiveFraction(T w) => T.One / RenyiMoment(w, W0);

    /// <summary>The unbiased sample variance of X at w₀, which estimates G there.</summary>
    /// <remarks>It counts each pattern as one shot, so it is not for an exact law.</remarks>
    internal T DirectMetric()
    {
        var x = LogDerivatives(W0);
        var mean = x.Total() / x.Length;
        return x.Length >= 2
            ? x.Select(value => (value - mean).Abs2()).Total() / (x.Length - 1)
            : throw new InputException("A sample variance needs at least 2 shots.");
    }

    /// <summary>
    /// K(w, v) from patterns that passed a detector which misses a particle at the rate <paramref name="loss"/> and invents one at the rate
    /// <paramref name="falseCount"/>. Both the channel and conj(r(w)) r(v) = Π g_i^(n_i) are products over sites, so it is enough to put
    /// the unbiased estimate (m − falseCount)/(1 − loss − falseCount) of each n_i into g^n = 1 + n(g − 1).
    /// </summary>
    internal T CorrectedKernel(T w, T v, T loss, T falseCount)
    {
        var p = LaughlinStrength();
        var contrast = T.One - loss - falseCount;
        if (contrast.IsZero)
        {
            throw new InputException("When loss and false counts add up to 1, the record says nothing of the state, and cannot be inverted.");
        }

        var g = Sites.Select(z => ((w - z).Conjugate() * (v - z) / (W0 - z).Abs2()).Pow(p)).ToArray();
        T Occupation(bool seen) => ((seen ? T.One : T.Zero) - falseCount) / contrast;
        return patterns.Select(m => m.Frequency * g.Select((gi, i) => T.One + (Occupation(m.Occupied.Contains(i)) * (gi - T.One))).Product()).Total();
    }

    private static IEnumerable<(int[], T)> Terms(ImmutableArray<T> sites, IKnownFactor<T> factor, T w0, (int[] Occupied, T Frequency)[] patterns)
    {
        if (patterns.Length == 0)
        {
            throw new InputException("An ensemble needs at least one shot.");
        }

        return patterns.Select((pattern, s) =>
        {
            var (occupied, frequency) = pattern;
            if (occupied.Any(i => i < 0 || i >= sites.Length) || occupied.Distinct().Count() < occupied.Length)
            {
                throw new InputException($"Shot {s} lists the sites {string.Join(", ", occupied)}. Each must be from 0 to {sites.Length - 1}, and appear once.");
            }

            var f = factor.Evaluate(Array.ConvertAll(occupied, i => sites[i]), w0).Value;
            return f.IsZero
                ? throw new InputException($"The known factor vanishes at w₀ = {w0}, so the ratios f/f(w₀) have no meaning. Choose a reference off the sites.")
                : (occupied, frequency / f.Abs2());
        });
    }
}
