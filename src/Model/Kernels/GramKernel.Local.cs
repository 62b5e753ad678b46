using Quasihole.Algebra;

namespace Quasihole.Model;

// The geometry at one point. Nothing here assumes that the factor is holomorphic.
public abstract partial class GramKernel<T>
{
    /// <summary>Q_ab = ⟨D_a ψ|D_b ψ⟩. Uses derivatives of f and not X = f′/f, so it is regular at the sites.</summary>
    public GeometricTensor<T> Tensor(T w)
    {
        var (_, norm, x, y) = Tangents(w);
        return new(Inner(x, x) / norm, Inner(x, y) / norm, Inner(y, y) / norm);
    }

    /// <summary>G. For an ensemble of shots this is the reweighted estimator.</summary>
    public T Metric(T w) => Tensor(w).Metric;

    /// <summary>B = ⟨(ΔX)²⟩, with X = ∂f/f.</summary>
    /// <exception cref="InputException">A factor vanishes at <paramref name="w"/>, as on a site.</exception>
    public T Anisotropy(T w)
    {
        var (law, x) = (Law(w), LogDerivatives(w));
        var mean = Sums.Over(law.Length, n => law[n] * x[n]);
        return Sums.Over(law.Length, n => law[n] * (x[n] - mean).Pow(2));
    }

    /// <summary>The Fisher matrix of occupation readout: the covariance of the scores s_a = 2 Re(D_a Φ/Φ).</summary>
    /// <exception cref="InputException">A factor vanishes at <paramref name="w"/>, as on a site.</exception>
    public FisherMatrix<T> OccupationFisher(T w)
    {
        var (f, norm, x, y) = Tangents(w);

        // s_a f, so that the weight |f|² of the law comes from the inner product.
        T[] Scored(T[] tangent) => [.. tangent.Select((d, n) => 2 * (d / Nonzero(f[n], w)).Re() * f[n])];
        var (sx, sy) = (Scored(x), Scored(y));
        return new(Inner(sx, sx) / norm, Inner(sx, sy).Re() / norm, Inner(sy, sy) / norm);
    }

    /// <summary>X = ∂ log f for each configuration or shot.</summary>
    private protected T[] LogDerivatives(T w) => Array.ConvertAll(Jets(w), jet => jet.D / Nonzero(jet.Value, w));

    private static T Nonzero(T factor, T w) => factor.IsZero
        ? throw new InputException($"The known factor vanishes at {w}, so its logarithm has no derivative there. Choose a position off the sites.")
        : factor;

    /// <summary>f, Z, and the parts of ∂ₓf and ∂_y f that are orthogonal to f.</summary>
    private (T[] Values, T Norm, T[] X, T[] Y) Tangents(T w)
    {
        var jets = Jets(w);
        var f = Array.ConvertAll(jets, jet => jet.Value);
        var norm = NonzeroNorm(f, w);
        return (f, norm, Project(Array.ConvertAll(jets, jet => jet.Dx), f, norm).Orthogonal, Project(Array.ConvertAll(jets, jet => jet.Dy), f, norm).Orthogonal);
    }
}
