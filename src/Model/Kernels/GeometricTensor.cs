using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>The quantum geometric tensor Q_ab, with Q_yx = conj(Q_xy). A holomorphic factor gives G [[1, i], [−i, 1]].</summary>
public readonly record struct GeometricTensor<T>(T Xx, T Xy, T Yy)
    where T : IScalar<T>
{
    /// <summary>G, half the trace of the Fubini–Study metric Re Q.</summary>
    public T Metric => (Xx + Yy) / 2;

    /// <summary>The Berry curvature Ω_xy = −2 Im Q_xy, for the connection A = i⟨ψ|dψ⟩.</summary>
    public T Curvature => -2 * Xy.Im();

    /// <summary>The quantum Fisher matrix of a pure state, 4 Re Q.</summary>
    public FisherMatrix<T> QuantumFisher => new(4 * Xx, 4 * Xy.Re(), 4 * Yy);
}

/// <summary>A real symmetric information matrix for the position (x, y).</summary>
public readonly record struct FisherMatrix<T>(T Xx, T Xy, T Yy)
    where T : IScalar<T>
{
    public T Trace => Xx + Yy;

    public T Determinant => (Xx * Yy) - (Xy * Xy);
}
