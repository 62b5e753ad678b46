using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

internal enum SamplingMethod
{
    /// <summary>Exact where the configurations are cheap to list, and chains beyond.</summary>
    Auto,
    Exact,
    Chains,
}

/// <summary>Draws shots from an NCS state with its quasihole at <paramref name="W0"/>.</summary>
internal sealed record Sampler(NcsSystem System, Complex W0)
{
    public const int MaxSites = 2000;

    /// <summary>The most entries, configurations times particles, that the exact method may list.</summary>
    private const int MaxListed = 100_000_000;

    /// <summary>The known factor, if it is not Laughlin's.</summary>
    public IKnownFactor<WideComplex>? Factor { get; init; }

    public SamplingMethod Method { get; init; }

    /// <summary>A chain's sweeps between shots; chosen by trial runs if null.</summary>
    public int? Sweeps { get; init; }

    public int Threads { get; init; } = 1;

    /// <summary>The shots, and a report if they come from Markov chains.</summary>
    public (ShotSet Shots, ChainReport? Report) Draw(int shots, long seed, Action<double>? progress = null)
    {
        var (sites, words) = (System.Lattice.Count, ShotSet.WordsFor(System.Lattice.Count));
        if (sites > MaxSites)
        {
            throw new InputException($"This lattice has {sites:N0} sites, and the sampler's limit is {MaxSites:N0}.");
        }

        if (shots < 1 || shots > ShotSet.MaxWords / words)
        {
            throw new InputException($"The number of shots must be from 1 to {ShotSet.MaxWords / words:N0}, not {shots}.");
        }

        var listed = System.ConfigurationCount * (System.Particles + 8);
        if (Method == SamplingMethod.Exact && listed > MaxListed)
        {
            throw new InputException(
                $"This system has {(double)System.ConfigurationCount:G3} configurations, and exact sampling can list {MaxListed / (System.Particles + 8):N0}. Use Markov chains.");
        }

        Reference.RequireOffSites(System.Lattice, W0);

        // References are combined as independent ensembles, so one seed must not give two of them the same random numbers.
        foreach (var coordinate in (double[])[W0.Real + 0.0, W0.Imaginary + 0.0])
        {
            seed = (long)new SeededRandom(seed, BitConverter.DoubleToInt64Bits(coordinate)).NextBits();
        }

        var law = new ReferenceLaw(System, W0, Factor);
        var cheap = listed * System.Particles <= (Factor is null ? MaxListed : MaxListed / 50);
        if (Method == SamplingMethod.Chains || (Method == SamplingMethod.Auto && !cheap))
        {
            return new ChainSampler(law, System.Lattice.Points, W0, seed, Threads).Draw(shots, Sweeps, progress);
        }

        return (ExactSampler.Of(law).DrawShots(shots, new SeededRandom(seed)), null);
    }
}
