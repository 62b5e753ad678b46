using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>The states Φ_n(w) = Φ₀(n) f_n(w), for any fixed amplitudes Φ₀ and any known factor f.</summary>
public sealed class Family<T> : GramKernel<T>
    where T : IScalar<T>
{
    /// <param name="amplitudes">Φ₀, in the order of <see cref="Configurations.All"/>.</param>
    /// <exception cref="InputException">Sites repeat, or the particle number or the count of amplitudes does not fit them.</exception>
    public Family(IEnumerable<T> sites, int particles, IEnumerable<T> amplitudes, IKnownFactor<T> factor)
        : this(factor, [.. sites], particles, [.. amplitudes])
    {
    }

    private Family(IKnownFactor<T> factor, ImmutableArray<T> sites, int particles, ImmutableArray<T> amplitudes)
        : base(sites, factor, Terms(sites, particles, amplitudes))
    {
        (Particles, Amplitudes) = (particles, amplitudes);
    }

    public int Particles { get; }

    /// <summary>Φ₀, in the order of <see cref="Configurations.All"/>.</summary>
    public ImmutableArray<T> Amplitudes { get; }

    /// <summary>The unnormalised state vector Φ(w).</summary>
    public T[] State(T w) => Dressed(Values(w));

    /// <summary>Z(w) = ⟨Φ(w)|Φ(w)⟩.</summary>
    public T Norm(T w) => Kernel(w, w);

    /// <summary>The matrix whose columns are the χ_k of Φ(w) = Σ wᵏχ_k.</summary>
    /// <exception cref="InputException">The factor is not Laughlin's.</exception>
    public ScalarMatrix<T> CoefficientVectors() => ScalarMatrix<T>.FromColumns(Array.ConvertAll(FactorCoefficients(), Dressed));

    /// <summary>What unlimited shots at <paramref name="w0"/> would show: the law P₀, with Φ₀ forgotten.</summary>
    public Ensemble<T> Reference(T w0) => new(Sites, Factor, w0, [.. Configurations.All(Sites.Length, Particles).Zip(Law(w0))]);

    private static IEnumerable<(int[], T)> Terms(ImmutableArray<T> sites, int particles, ImmutableArray<T> amplitudes)
    {
        if (particles < 1 || particles >= sites.Length)
        {
            throw new InputException($"The particle number must be from 1 to N_s − 1 = {sites.Length - 1}, not {particles}.");
        }

        if (Configurations.All(sites.Length, 2).FirstOrDefault(pair => (sites[pair[0]] - sites[pair[1]]).IsZero) is [var first, var second])
        {
            throw new InputException($"Site {second} repeats site {first} ({sites[first]}). Sites must be distinct.");
        }

        var count = Configurations.Count(sites.Length, particles);
        return count == amplitudes.Length
            ? Configurations.All(sites.Length, particles).Zip(amplitudes.Select(amplitude => amplitude.Abs2()))
            : throw new InputException($"{particles} particles on {sites.Length} sites need {count} amplitudes, not {amplitudes.Length}.");
    }

    private T[] Dressed(T[] factors) => [.. factors.Zip(Amplitudes, (f, amplitude) => amplitude * f)];
}
