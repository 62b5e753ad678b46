using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>The general laws on f = Π (w − z + (1 + i) conj(w − z)/3): a vortex with a tilted elliptic core, whose metric is neither isotropic nor diagonal.</summary>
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
            occupiedSites.ToArray().Select(z => Dual<T>.Variable(w - z)).Select(d => d + ((1 + Dual<T>.I) * d.Conjugate() / 3)).Product();
    }
}
