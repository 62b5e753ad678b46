using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>The general laws on f = Π (w − z + conj(w − z)/2): a vortex with an elliptic core, whose metric is not isotropic.</summary>
public sealed class NonHolomorphicLaws() : FactorLaws(new EllipticKind())
{
    private sealed class EllipticKind : IFactorKind
    {
        public IKnownFactor<T> WithStrength<T>(int p)
            where T : IScalar<T> => new EllipticFactor<T>();
    }

    private sealed class EllipticFactor<T> : IKnownFactor<T>
        where T : IScalar<T>
    {
        public Dual<T> Evaluate(ReadOnlySpan<T> occupiedSites, T w) =>
            occupiedSites.ToArray().Select(z => Dual<T>.Variable(w - z)).Select(d => d + (d.Conjugate() / 2)).Product();
    }
}
