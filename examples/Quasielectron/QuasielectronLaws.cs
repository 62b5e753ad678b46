using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Properties;
using Shouldly;

namespace Quasihole.Examples;

/// <summary>
/// Deriving from <see cref="HolomorphicFactorLaws"/> runs the suite's laws on the new factor. A factor that depends on conj(w) derives
/// from <see cref="FactorLaws"/>. Run them with <c>dotnet test examples/Quasielectron</c>.
/// </summary>
public sealed class QuasielectronLaws() : HolomorphicFactorLaws(new Quasielectron())
{
    /// <summary>A law of one's own. Taking complements reverses the order of the configurations.</summary>
    [LatticeProperty]
    public void QuasielectronIsAQuasiholeOfTheHoles(ExactCase drawn)
    {
        var c = On(drawn);
        var holes = new Family<GaussianRational>(c.Sites, c.Sites.Length - c.Particles, c.Amplitudes.Reverse(), new LaughlinFactor<GaussianRational>(c.P));
        c.Family.Tensor(c.W).ShouldBe(holes.Tensor(c.W));
    }

    private sealed class Quasielectron : IFactorKind
    {
        public IKnownFactor<T> WithStrength<T>(int p)
            where T : IScalar<T> => new QuasielectronFactor<T>(p);
    }
}
