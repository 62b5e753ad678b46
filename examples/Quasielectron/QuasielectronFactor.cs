using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Examples;

/// <summary>f = Π (w − z)^(−p): a pole in the place of Laughlin's zero.</summary>
public sealed class QuasielectronFactor<T>(int p) : IKnownFactor<T>
    where T : IScalar<T>
{
    /// <summary>Dual numbers work out ∂f and ∂̄f along with f.</summary>
    public Dual<T> Evaluate(ReadOnlySpan<T> occupiedSites, T w)
    {
        var product = Dual<T>.One;
        foreach (var z in occupiedSites)
        {
            product *= Dual<T>.Variable(w) - Dual<T>.Constant(z);
        }

        return product.Pow(-p);
    }
}
