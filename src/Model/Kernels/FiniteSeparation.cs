using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>The quantities of a kernel that need a root or a logarithm, and so run on doubles and balls.</summary>
public static class FiniteSeparation
{
    /// <summary>⟨ψ(w)|ψ(v)⟩ = K(w, v)/√(K(w, w) K(v, v)).</summary>
    public static T Overlap<T>(this GramKernel<T> kernel, T w, T v)
        where T : IAnalytic<T>
    {
        var (along, across) = kernel.Resolve(w, v);
        return along / (along.Abs2() + across).RealPart().Sqrt();
    }

    /// <summary>½‖ρ_w − ρ_v‖₁.</summary>
    public static T TraceDistance<T>(this GramKernel<T> kernel, T w, T v)
        where T : IAnalytic<T> => kernel.Infidelity(w, v).RealPart().Sqrt();

    /// <summary>The Connes distance of the scalar-anchored spectral triple whose Dirac operator has strength <paramref name="lambda"/> &gt; 0.</summary>
    public static T ConnesDistance<T>(this GramKernel<T> kernel, T w, T v, T lambda)
        where T : IAnalytic<T> => lambda.ToComplex().Real > 0
        ? (T.One + T.One) / lambda * kernel.TraceDistance(w, v)
        : throw new InputException($"Λ must be positive, not {lambda}.");

    /// <summary>The argument of the Bargmann product, in (−π, π].</summary>
    /// <exception cref="InputException">Two neighbours on the loop are orthogonal.</exception>
    public static T BargmannPhase<T>(this GramKernel<T> kernel, IReadOnlyList<T> loop)
        where T : IAnalytic<T> => kernel.Bargmann(loop) is { IsZero: false } product
        ? product.Log().ImaginaryPart()
        : throw new InputException("Two neighbouring states of the loop are orthogonal, so it has no phase. Put a point between them.");

    /// <summary>The Rényi-2 divergence D₂(P_w ‖ P_v).</summary>
    public static T Renyi2<T>(this GramKernel<T> kernel, T w, T v)
        where T : IAnalytic<T> => kernel.RenyiMoment(w, v).RealPart().Log();
}
