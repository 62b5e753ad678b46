using System.Numerics;

namespace Quasihole.Model;

/// <summary>The ways to place N_p hard-core particles on N_s sites, each as its occupied indices, in lexicographic order.</summary>
public static class Configurations
{
    /// <summary>The binomial coefficient C(N_s, N_p); 0 when the particles do not fit.</summary>
    public static BigInteger Count(int sites, int particles)
    {
        var count = particles < 0 || particles > sites ? BigInteger.Zero : BigInteger.One;
        for (var k = 0; k < Math.Min(particles, sites - particles); k++)
        {
            count = count * (sites - k) / (k + 1);
        }

        return count;
    }

    /// <summary>Streams the configurations. Each array is the caller's to keep.</summary>
    public static IEnumerable<int[]> All(int sites, int particles)
    {
        if (particles < 0 || particles > sites)
        {
            yield break;
        }

        var occupied = Enumerable.Range(0, particles).ToArray();
        do
        {
            yield return [.. occupied];
        }
        while (Advance(occupied, sites));
    }

    /// <summary>Steps to the next configuration in place; false after the last.</summary>
    internal static bool Advance(Span<int> occupied, int sites)
    {
        var k = occupied.Length - 1;
        while (k >= 0 && occupied[k] == sites - occupied.Length + k)
        {
            k--;
        }

        if (k < 0)
        {
            return false;
        }

        occupied[k]++;
        for (var j = k + 1; j < occupied.Length; j++)
        {
            occupied[j] = occupied[j - 1] + 1;
        }

        return true;
    }

    /// <summary>The place of a configuration in the order of <see cref="All"/>.</summary>
    internal static int IndexOf(ReadOnlySpan<int> occupied, int sites)
    {
        var index = Count(sites, occupied.Length) - 1;
        for (var k = 0; k < occupied.Length; k++)
        {
            index -= Count(sites - 1 - occupied[k], occupied.Length - k);
        }

        return (int)index;
    }
}
