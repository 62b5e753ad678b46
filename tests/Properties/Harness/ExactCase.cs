using System.Collections.Immutable;
using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>
/// A random system in exact arithmetic, with both routes to each law: <see cref="Family"/> is the model under test, and
/// <see cref="State"/> and its derivatives are explicit vectors, built here from the values of the factor alone.
/// </summary>
public sealed class ExactCase
{
    private const int BallBits = 1500;

    private readonly IFactorKind kind;

    internal ExactCase(LatticeCase drawn, int seed, IFactorKind? kind = null)
    {
        (Drawn, Seed, this.kind) = (drawn, seed, kind ?? new LaughlinKind());
        Basis = [.. Configurations.All(Sites.Length, Particles)];

        // A fractional η would only rescale Φ₀ by irrational site factors.
        Amplitudes = drawn.Ncs is { } ncs ? new NcsSystem(drawn.Lattice, Particles, P, ncs.Q, ncs.Eta.Floor()).ToExactFamily().Amplitudes : drawn.Amplitudes;
        Family = In(z => z);
    }

    public ImmutableArray<Exact> Sites => Drawn.Lattice.Sites;

    public int Particles => Drawn.Particles;

    public int P => Drawn.P;

    public ImmutableArray<Exact> Amplitudes { get; }

    public Family<Exact> Family { get; }

    /// <summary>A target: on a site, near one, on another target or far away.</summary>
    public Exact W => Usable("w", offSite: false);

    /// <inheritdoc cref="W"/>
    public Exact V => Usable("v", offSite: false);

    /// <inheritdoc cref="W"/>
    public Exact U => Usable("u", offSite: false);

    /// <summary>The reference position, where no factor vanishes.</summary>
    public Exact W0 => Usable("w0", offSite: true);

    /// <summary>A target where no factor vanishes.</summary>
    public Exact OffSite => Usable("w", offSite: true);

    public Exact Lambda => Drawn.Values["Lambda"];

    internal LatticeCase Drawn { get; }

    internal int Seed { get; }

    internal int[][] Basis { get; }

    internal int[][] Shots => [.. Drawn.Shots.Select(shot => shot.ToArray())];

    internal int Degree => P * Particles;

    internal Family<Ball> Balls => In(ToBall);

    public override string ToString() => $"\n{Drawn}{(Drawn.Ncs is { Eta.IsInteger: false } ? "\n(exact checks round eta down)" : "")}\n{LatticePropertyAttribute.HowToReplay}";

    internal static Ball ToBall(Exact z) => Ball.From(z, BallBits);

    internal ExactCase With(IFactorKind other) => new(Drawn, Seed, other);

    /// <summary>The source of whatever else a law needs. It starts the same way while the case shrinks.</summary>
    internal SeededRandom NewRandom() => new(Seed, stream: 1);

    internal Family<T> In<T>(Func<Exact, T> lift)
        where T : IScalar<T> => new(Sites.Select(lift), Particles, Amplitudes.Select(lift), kind.WithStrength<T>(P));

    internal Ensemble<Exact> EnsembleOf(int[][] shots) => new(Sites, Family.Factor, W0, shots);

    internal Exact Factor(int[] occupied, Exact w) => Factor(occupied, w, z => z);

    /// <summary>X = ∂f/f, by automatic differentiation.</summary>
    internal Exact X(int[] occupied, Exact w)
    {
        var f = Factor(occupied, Dual<Exact>.Variable(w), Dual<Exact>.Constant);
        return f.D / f.Value;
    }

    internal Exact[] State(Exact w) => Vector(w, z => z);

    /// <summary>Φ(w) with its first derivatives.</summary>
    internal Dual<Exact>[] MovingState(Exact w) => Vector(Dual<Exact>.Variable(w), Dual<Exact>.Constant);

    /// <summary>Φ(w) with its first and second derivatives.</summary>
    internal Dual<Dual<Exact>>[] CurvingState(Exact w) => Vector(SecondOrder.Variable(w), SecondOrder.Constant);

    private T[] Vector<T>(T w, Func<Exact, T> lift)
        where T : IScalar<T> => [.. Basis.Select((occupied, n) => lift(Amplitudes[n]) * Factor(occupied, w, lift))];

    private T Factor<T>(int[] occupied, T w, Func<Exact, T> lift)
        where T : IScalar<T> => kind.WithStrength<T>(P).Evaluate(Array.ConvertAll(occupied, i => lift(Sites[i])), w).Value;

    /// <summary>The drawn point, moved aside only if the factor has a pole there or zeros that the laws exclude. So no case is skipped.</summary>
    private Exact Usable(string name, bool offSite)
    {
        bool Suits(Exact w)
        {
            try
            {
                return offSite ? Basis.All(n => !Factor(n, w).IsZero) : Array.ConvertAll(Basis, n => Factor(n, w)).Any(f => !f.IsZero);
            }
            catch (DivideByZeroException)
            {
                return false;
            }
        }

        var step = (Sites[1] - Sites[0]) * new Exact(1, 2) / 7;
        return Enumerable.Range(0, 1000).Select(k => Drawn.Values[name] + (k * step)).First(Suits);
    }
}
