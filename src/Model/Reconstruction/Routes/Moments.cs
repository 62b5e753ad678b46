namespace Quasihole.Model;

/// <summary>Reads and writes the sums of a <see cref="Route"/> with two or four variables.</summary>
internal static class Moments
{
    public static int WidthFor(int variables) => 2 + variables + (variables * (variables + 1) / 2);

    /// <summary>NaN unless the total weight is positive, which a corrected readout does not guarantee.</summary>
    public static double Mean(ReadOnlySpan<double> sums, int a) => sums[0] > 0 ? sums[1 + a] / sums[0] : double.NaN;

    /// <summary>The mean of x_a x_b, for a ≤ b.</summary>
    public static double Product(ReadOnlySpan<double> sums, int a, int b)
    {
        var variables = sums.Length == WidthFor(2) ? 2 : 4;
        return sums[1 + variables + (a * variables) - (a * (a + 1) / 2) + b] / sums[0];
    }

    public static double Covariance(ReadOnlySpan<double> sums, int a, int b) => Product(sums, a, b) - (Mean(sums, a) * Mean(sums, b));

    /// <summary>The variance of the complex variable whose real part is variable <paramref name="a"/>; 0 if there is none.</summary>
    public static double Variance(ReadOnlySpan<double> sums, int a) => a > 0 && sums.Length == WidthFor(2) ? 0 : Covariance(sums, a, a) + Covariance(sums, a + 1, a + 1);

    /// <summary>Adds <paramref name="count"/> shots of weight <paramref name="kappa"/> whose variables are <paramref name="x"/>.</summary>
    public static void Add(Span<double> sums, double count, double kappa, ReadOnlySpan<double> x)
    {
        var (weight, at) = (count * kappa, x.Length);
        sums[0] += weight;
        sums[^1] += weight * kappa;
        for (var a = 0; a < x.Length; a++)
        {
            sums[1 + a] += weight * x[a];
            for (var b = a; b < x.Length; b++)
            {
                sums[++at] += weight * x[a] * x[b];
            }
        }
    }
}
