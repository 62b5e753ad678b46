using System.Numerics;
using System.Runtime.InteropServices;

namespace Quasihole.Model;

/// <summary>How much a series remembers.</summary>
internal static class Autocorrelation
{
    /// <summary>
    /// The integrated time τ = 1 + 2 Σ ρ(t) of a series with mean 0, so that n terms are worth n/τ independent ones. The sum runs over Geyer's
    /// initial monotone sequence: for a reversible chain ρ(2k) + ρ(2k + 1) is positive and falls, so it stops where noise takes over.
    /// The result is at least 1: chance anticorrelation never shrinks an error.
    /// </summary>
    /// <param name="chains">The series is this many chains of one length, end to end.</param>
    public static double Time(ReadOnlySpan<double> series, int chains = 1)
    {
        var (length, variance) = (series.Length / chains, Dot(series, series));
        var (sum, ceiling) = (0.0, double.PositiveInfinity);
        for (var lag = 0; lag + 1 < length / 2 && variance > 0; lag += 2)
        {
            var pair = 0.0;
            for (var c = 0; c < chains; c++)
            {
                var chain = series.Slice(c * length, length);
                pair += Dot(chain[lag..], chain) + Dot(chain[(lag + 1)..], chain);
            }

            if (pair <= 0)
            {
                break;
            }

            sum += ceiling = Math.Min(ceiling, pair);
        }

        return variance > 0 ? Math.Max(1, (2 * sum / variance) - 1) : 1;
    }

    /// <summary>Gelman and Rubin's R̂ on the halves of each chain: the spread of all values over the spread within a half. Mixed chains give 1.</summary>
    public static double SplitRHat(ReadOnlySpan<double> series, int chains)
    {
        var (parts, length) = (2 * chains, series.Length / chains / 2);
        var (means, within) = (new double[parts], 0.0);
        for (var k = 0; k < parts; k++)
        {
            var half = series.Slice((k / 2 * (series.Length / chains)) + (k % 2 * length), length).ToArray();
            means[k] = Centre(half);
            within += Dot(half, half) / (length - 1) / parts;
        }

        Centre(means);
        var between = Dot(means, means) / (parts - 1);
        return between == 0 ? 1 : Math.Max(1, Math.Sqrt(((length - 1.0) / length) + (between / within)));
    }

    /// <summary>Subtracts the mean, and returns it. A constant series becomes exactly 0.</summary>
    public static double Centre(Span<double> series)
    {
        var (first, offset) = (series[0], 0.0);
        foreach (var x in series)
        {
            offset += x - first;
        }

        var mean = first + (offset / series.Length);
        foreach (ref var x in series)
        {
            x -= mean;
        }

        return mean;
    }

    /// <summary>Σ a_k b_k over the length of <paramref name="a"/>.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector<double>>(b);
        var sums = Vector<double>.Zero;
        for (var k = 0; k < left.Length; k++)
        {
            sums += left[k] * right[k];
        }

        var sum = Vector.Sum(sums);
        for (var k = left.Length * Vector<double>.Count; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }
}
