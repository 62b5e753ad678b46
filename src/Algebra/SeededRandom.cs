using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>
/// The xoshiro256++ generator, seeded through SplitMix64. Unlike <see cref="Random"/> it has numbered streams,
/// so parallel work gives the same result on any number of threads, and its output is the same in every .NET release.
/// </summary>
internal sealed class SeededRandom
{
    private ulong s0, s1, s2, s3;

    public SeededRandom(long seed, long stream = 0)
    {
        var state = (ulong)seed;
        state = SplitMix(ref state) ^ (ulong)stream;
        state = SplitMix(ref state);
        (s0, s1, s2, s3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    public ulong NextBits()
    {
        var result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1).</summary>
    public double Uniform() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public double Uniform(double low, double high) => low + ((high - low) * Uniform());

    /// <summary>Uniform on 0 … <paramref name="count"/> − 1.</summary>
    public int Below(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Uniform on <paramref name="low"/> … <paramref name="high"/>, ends included.</summary>
    public int Between(int low, int high) => (int)(low + (long)Math.BigMul(NextBits(), (ulong)((long)high - low + 1), out _));

    public bool Chance(double probability) => Uniform() < probability;

    /// <summary>A standard normal deviate, by Box and Muller's method.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - Uniform())) * double.CosPi(2 * Uniform());

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    private static ulong SplitMix(ref ulong state)
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
