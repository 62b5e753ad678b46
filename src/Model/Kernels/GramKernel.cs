using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// The form Σ_n μ_n conj(f_n(w)) f_n(v) and the geometry that follows from it. A <see cref="Family{T}"/> has μ = |Φ₀|², and an
/// <see cref="Ensemble{T}"/> has μ = P₀/|f(w₀)|². These are the plain formulas: they hold every configuration in memory and rescale nothing.
/// </summary>
public abstract partial class GramKernel<T>
    where T : IScalar<T>
{
    private readonly T[][] positions;
    private readonly T[] weights;

    private protected GramKernel(ImmutableArray<T> sites, IKnownFactor<T> factor, IEnumerable<(int[] Occupied, T Weight)> terms)
    {
        var list = terms.ToList();
        (Sites, Factor) = (sites, factor);
        positions = [.. list.Select(term => Array.ConvertAll(term.Occupied, i => sites[i]))];
        weights = [.. list.Select(term => term.Weight)];
    }

    public ImmutableArray<T> Sites { get; }

    public IKnownFactor<T> Factor { get; }

    /// <summary>⟨Φ(w)|Φ(v)⟩ for a family, and K(w, v) for an ensemble.</summary>
    public T Kernel(T w, T v) => Inner(Values(w), Values(v));

    /// <summary>The kernel between all pairs of <paramref name="points"/>.</summary>
    public ScalarMatrix<T> Gram(IReadOnlyList<T> points)
    {
        var values = points.Select(Values).ToArray();
        return new(values.Length, values.Length, (a, b) => Inner(values[a], values[b]));
    }

    /// <summary>The occupation law P_w, with one probability for each configuration or shot, in order.</summary>
    public T[] Law(T w)
    {
        var f = Values(w);
        var norm = NonzeroNorm(f, w);
        return [.. f.Select((value, n) => weights[n] * value.Abs2() / norm)];
    }

    /// <summary>1 − |⟨ψ(w)|ψ(v)⟩|², the squared trace distance.</summary>
    public T Infidelity(T w, T v)
    {
        var (along, across) = Resolve(w, v);
        return across / (along.Abs2() + across);
    }

    /// <summary>The Bargmann product ⟨1|2⟩⟨2|3⟩…⟨L|1⟩. Each norm enters twice, so it needs no root.</summary>
    public T Bargmann(IReadOnlyList<T> loop)
    {
        var f = loop.Select(Values).ToArray();
        return f.Select((corner, j) => Inner(corner, f[(j + 1) % f.Length]) / NonzeroNorm(corner, loop[j])).Product();
    }

    /// <summary>Σ P_w²/P_v, the exponential of the Rényi-2 divergence D₂(P_w ‖ P_v).</summary>
    /// <exception cref="InputException">P_w reaches a configuration that P_v does not, so the divergence is infinite.</exception>
    public T RenyiMoment(T w, T v) => Law(w).Zip(Law(v), (p, q) =>
        p.IsZero ? T.Zero
        : q.IsZero ? throw new InputException($"D₂ is infinite: the law at {w} reaches a configuration that the law at {v} does not.")
        : p * p / q).Total();

    /// <summary>
    /// Φ(v) = Along · Φ(w) + Φ⊥, with Across = ‖Φ⊥‖²/Z(w). Summing Φ⊥ itself keeps a small distance from being the difference of two
    /// numbers near 1.
    /// </summary>
    internal (T Along, T Across) Resolve(T w, T v)
    {
        var (f, g) = (Values(w), Values(v));
        var norm = NonzeroNorm(f, w);
        _ = NonzeroNorm(g, v);
        var (along, rest) = Project(g, f, norm);
        return (along, Inner(rest, rest) / norm);
    }

    private protected Dual<T>[] Jets(T w) => Array.ConvertAll(positions, occupied => Factor.Evaluate(occupied, w));

    private protected T[] Values(T w) => Array.ConvertAll(Jets(w), jet => jet.Value);

    private T Inner(T[] bra, T[] ket) => Sums.Over(weights.Length, n => weights[n] * (bra[n].Conjugate() * ket[n]));

    private (T Along, T[] Orthogonal) Project(T[] vector, T[] onto, T norm)
    {
        var along = Inner(onto, vector) / norm;
        return (along, [.. vector.Select((x, n) => x - (along * onto[n]))]);
    }

    private T NonzeroNorm(T[] f, T w) => Inner(f, f) is { IsZero: false } norm
        ? norm
        : throw new InputException($"Every amplitude vanishes at {w}, so there is no state there. Choose another position.");
}
