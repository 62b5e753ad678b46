using System.Runtime.CompilerServices;

namespace Quasihole.Model;

/// <summary>The upper tail of a sample of importance weights.</summary>
/// <param name="Shape">Pareto k; NaN where no tail can be fitted, because the sample is short or its largest weights are mostly ties.</param>
/// <param name="Peak">The largest weight over the mean weight.</param>
internal readonly record struct ParetoTail(double Shape, double Peak)
{
    public const double MaxShape = 0.7;

    /// <summary>k ignores scale, so it can be large for weights that hardly vary. It counts once a single weight is worth this many.</summary>
    public const double HarmlessPeak = 10;

    public bool IsHeavy => Shape > MaxShape && Peak > HarmlessPeak;

    /// <summary>Fits the largest min(S/5, 3√S) of S weights, none negative. It overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ParetoTail Of(Span<double> weights)
    {
        var (length, sum) = ((int)Math.Min(weights.Length / 5.0, 3 * Math.Sqrt(weights.Length)), 0.0);
        foreach (var weight in weights)
        {
            sum += weight;
        }

        if (length < 10 || !double.IsNormal(sum))
        {
            return new(double.NaN, double.NaN);
        }

        var top = Largest(weights, length + 1);
        var (peak, distinct) = (top[^1] * weights.Length / sum, 0);
        for (var i = 1; i < top.Length; i++)
        {
            distinct += top[i] > top[i - 1] * (1 + 1e-9) ? 1 : 0;
        }

        var tail = top[1..];
        foreach (ref var weight in tail)
        {
            weight = (weight - top[0]) / top[^1];
        }

        return new(2 * distinct >= length && tail[length / 4] > 0 ? Fit(tail) : double.NaN, peak);
    }

    /// <summary>The largest values in ascending order. A threshold from every 32nd value spares sorting the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<double> Largest(Span<double> values, int count)
    {
        var probe = new double[(values.Length + 31) / 32];
        for (var k = 0; k < probe.Length; k++)
        {
            probe[k] = values[32 * k];
        }

        Array.Sort(probe);
        var (threshold, kept) = (probe[Math.Max(0, probe.Length - 6 - (count / 32))], 0);
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] >= threshold)
            {
                (values[kept], values[i]) = (values[i], values[kept]);
                kept++;
            }
        }

        var candidates = kept >= count ? values[..kept] : values;
        candidates.Sort();
        return candidates[^count..];
    }

    /// <summary>Zhang and Stephens's estimate: the mean of θ = −k/σ under its profile likelihood, with ten pseudo-observations at k = ½.</summary>
    private static double Fit(ReadOnlySpan<double> tail)
    {
        var points = 30 + (int)Math.Sqrt(tail.Length);
        var (thetas, logs, best) = (new double[points], new double[points], double.NegativeInfinity);
        for (var j = 0; j < points; j++)
        {
            thetas[j] = (1 / tail[^1]) + ((1 - Math.Sqrt(points / (j + 0.5))) / (3 * tail[tail.Length / 4]));
            var k = MeanLog(tail, thetas[j]);
            logs[j] = k == 0 ? double.NegativeInfinity : tail.Length * (Math.Log(-thetas[j] / k) - k - 1);
            best = Math.Max(best, logs[j]);
        }

        var (theta, total) = (0.0, 0.0);
        for (var j = 0; j < points; j++)
        {
            var weight = Math.Exp(logs[j] - best);
            (theta, total) = (theta + (weight * thetas[j]), total + weight);
        }

        return ((tail.Length * MeanLog(tail, theta / total)) + 5) / (tail.Length + 10);
    }

    /// <summary>The mean of log(1 − θx), with one logarithm for many factors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MeanLog(ReadOnlySpan<double> tail, double theta)
    {
        var (sum, product) = (0.0, 1.0);
        foreach (var x in tail)
        {
            product *= 1 - (theta * x);
            if (product is > 1e50 or < 1e-50)
            {
                (sum, product) = (sum + Math.Log(product), 1);
            }
        }

        return (sum + Math.Log(product)) / tail.Length;
    }
}
