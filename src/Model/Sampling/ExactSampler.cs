using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>Independent shots from a law whose configurations can all be listed.</summary>
internal sealed class ExactSampler
{
    private readonly AliasTable table;
    private readonly int[] occupied;

    /// <param name="weights">One for each configuration, in the order of <see cref="Configurations.All"/>; they need not sum to 1.</param>
    public ExactSampler(int sites, int particles, IReadOnlyList<double> weights)
    {
        if (weights.Count != Configurations.Count(sites, particles))
        {
            throw new ArgumentException("There must be one weight for each configuration.", nameof(weights));
        }

        (Sites, Particles, table) = (sites, particles, new AliasTable(weights));
        occupied = [.. Configurations.All(sites, particles).SelectMany(n => n)];
    }

    public int Sites { get; }

    public int Particles { get; }

    /// <summary>The sampler of P₀, the occupation law with the quasihole at <paramref name="w0"/>.</summary>
    public static ExactSampler At(NcsSystem system, Complex w0) => Of(new ReferenceLaw(system, w0));

    public static ExactSampler Of(ReferenceLaw law)
    {
        var logs = Configurations.All(law.Sites, law.Particles).Select(n => law.LogPairwiseWeight(n) + law.LogFactor(n)).ToArray();
        var largest = logs.Max();
        return double.IsFinite(largest)
            ? new(law.Sites, law.Particles, [.. logs.Select(x => Math.Exp(x - largest))])
            : throw new InputException("The state vanishes at w0: every configuration has amplitude 0. Move w0.");
    }

    /// <summary>A configuration's place in the order of <see cref="Configurations.All"/>.</summary>
    public int DrawIndex(SeededRandom random) => table.Draw(random);

    /// <summary>One shot, as its occupied sites in ascending order.</summary>
    public ReadOnlySpan<int> Draw(SeededRandom random) => occupied.AsSpan(DrawIndex(random) * Particles, Particles);

    public ShotSet DrawShots(int shots, SeededRandom random)
    {
        var words = ShotSet.WordsFor(Sites);
        var bits = new ulong[shots * words];
        for (var s = 0; s < shots; s++)
        {
            foreach (var site in Draw(random))
            {
                ShotSet.Occupy(bits.AsSpan(s * words, words), site);
            }
        }

        return new(Sites, shots, bits);
    }

    /// <summary>How often each configuration occurs in one ensemble of <paramref name="shots"/>.</summary>
    public int[] DrawCounts(int shots, SeededRandom random)
    {
        var counts = new int[occupied.Length / Particles];
        for (var s = 0; s < shots; s++)
        {
            counts[DrawIndex(random)]++;
        }

        return counts;
    }
}
