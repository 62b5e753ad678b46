using System.Numerics;

namespace Quasihole.Model;

/// <summary>The worst autocorrelation time, in shots, and the worst R̂ among the quantities that the chains are watched by.</summary>
internal readonly record struct Mixing(double AutocorrelationTime, double RHat, int ChainLength)
{
    public const double MaxRHat = 1.05;

    /// <summary>The chains agree, and each is long enough for its autocorrelation time to be believed.</summary>
    public bool IsMixed => RHat <= MaxRHat && 25 * AutocorrelationTime <= ChainLength;

    /// <summary>
    /// Watches each site's occupation, the pairwise energy, X(w₀), which G is made of, and the dipole and quadrupole moments,
    /// which are the slowest modes of a fluid.
    /// </summary>
    /// <param name="shots">The chains end to end, all of one length.</param>
    public static Mixing Of(ShotSet shots, int chains, ReferenceLaw law, IReadOnlyList<Complex> sites, Complex w0)
    {
        var occupied = shots.Configurations();
        var centre = sites.Aggregate(Complex.Zero, Complex.Add) / sites.Count;
        var radius = sites.Max(z => (z - centre).Magnitude);
        Func<Complex, Complex>[] profiles = [z => radius / (w0 - z), z => (z - centre) / radius, z => Complex.Pow((z - centre) / radius, 2), z => (z - centre).Magnitude / radius];

        var (series, time, rHat) = (new double[shots.Rows], 1.0, 1.0);
        void Watch(Func<int, double> quantity)
        {
            for (var row = 0; row < series.Length; row++)
            {
                series[row] = quantity(row);
            }

            Autocorrelation.Centre(series);
            (time, rHat) = (Math.Max(time, Autocorrelation.Time(series, chains)), Math.Max(rHat, Autocorrelation.SplitRHat(series, chains)));
        }

        // Rounded, so that configurations which tie by symmetry do not differ by rounding alone.
        Watch(row => Math.Round(law.LogPairwiseWeight(occupied[row]), 6));
        foreach (var profile in profiles)
        {
            foreach (var part in (double[][])[[.. sites.Select(z => profile(z).Real)], [.. sites.Select(z => profile(z).Imaginary)]])
            {
                Watch(row => Math.Round(Sum(part, occupied[row]), 9));
            }
        }

        for (var site = 0; site < sites.Count; site++)
        {
            Watch(row => shots.IsOccupied(row, site) ? 1 : 0);
        }

        return new(time, rHat, shots.Rows / chains);
    }

    private static double Sum(double[] values, int[] occupied)
    {
        var sum = 0.0;
        foreach (var site in occupied)
        {
            sum += values[site];
        }

        return sum;
    }
}
