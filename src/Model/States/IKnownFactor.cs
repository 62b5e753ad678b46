using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>The known factor f_n(w): all of an amplitude's dependence on the quasihole's position. It need not be holomorphic.</summary>
public interface IKnownFactor<T>
    where T : IScalar<T>
{
    /// <summary>f, ∂f and ∂̄f at <paramref name="w"/>, for the configuration whose particles sit at <paramref name="occupiedSites"/>.</summary>
    Dual<T> Evaluate(ReadOnlySpan<T> occupiedSites, T w);
}
