using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quasihole.Model;

/// <summary>
/// What the shots may have missed. For each site that was hardly ever occupied, or hardly ever empty, it makes stand-ins for the missing shots by
/// moving one particle of recorded ones, and weights them by the Poisson upper limit on how many more there could have been. A cluster of
/// sites is treated alike, for a charge below or above those that it often held.
/// </summary>
internal sealed class RareSites
{
    /// <summary>With more independent sightings than this, a site's own scatter shows in the standard error.</summary>
    private const double EnoughSightings = 30;

    private const double Sigmas = 3;

    /// <summary>Shots of so few patterns may be a crystal's, whose sites all fluctuate although no defect was ever drawn.</summary>
    private const int FewPatterns = 32;

    private readonly List<bool> neverSeen = [];

    public RareSites(ShotBlocks blocks, ShotSet sample, IReadOnlyList<Complex> sites, Complex w0, Readout? readout)
    {
        var (total, nearby) = (blocks.Shots.Total, new NearbyShots(sample, sites));
        var series = CountByBlock(blocks, out var sizes);
        Occupancy = Array.ConvertAll(series, counts => counts.Sum());

        // A site's autocorrelation time is the variance of its count over the binomial variance.
        var binomial = Array.ConvertAll(Occupancy, count => count * (total - count) / total);
        var deviations = series.Select((counts, site) => counts.Select((count, b) => count - (sizes[b] * Occupancy[site] / total)).ToArray()).ToArray();
        var variances = blocks.IsOrdered ? Array.ConvertAll(deviations, x => Autocorrelation.Dot(x, x) * Autocorrelation.Time(x)) : binomial;
        Drifts = blocks.IsOrdered && blocks.IsTooShortFor(variances.Sum() / deviations.Sum(x => Autocorrelation.Dot(x, x)));
        AutocorrelationTime = binomial.Sum() > 0 ? Math.Max(1, variances.Sum() / binomial.Sum()) : 1;

        for (var site = 0; site < sites.Count; site++)
        {
            var fill = 2 * Occupancy[site] < total;
            var time = Math.Max(AutocorrelationTime, binomial[site] > 0.1 ? variances[site] / binomial[site] : 1);
            Consider(() => nearby.Recharged([site], fill ? 0 : 1, fill), Math.Max(0, fill ? Occupancy[site] : total - Occupancy[site]) / time, time);
        }

        foreach (var cluster in SiteClusters.Of(sites))
        {
            var charges = blocks.Shots.Histogram(cluster);
            foreach (var fill in (bool[])[false, true])
            {
                // From the outside in, past the charges that are rare together.
                var (charge, beyond) = (fill ? cluster.Length : 0, 0.0);
                for (; beyond + charges[charge] < Math.Min(total / 2, EnoughSightings * AutocorrelationTime); charge += fill ? -1 : 1)
                {
                    beyond += charges[charge];
                }

                Consider(() => nearby.Recharged(cluster, charge, fill), beyond / AutocorrelationTime, AutocorrelationTime);
            }
        }

        // A false count that fills both of the sites nearest to w₀ weighs most at every target. It is rare even where neither site is, at a known rate.
        int[] pair = [.. Enumerable.Range(0, sites.Count).OrderBy(site => (sites[site] - w0).Magnitude).Take(2)];
        if ((readout?.FalseCount[pair[0]] * Occupancy[pair[1]]) + (readout?.FalseCount[pair[1]] * Occupancy[pair[0]]) is > 0 and var expected)
        {
            Consider(() => nearby.Recharged(pair, 1, fill: true), blocks.Shots.Histogram(pair)[2], 1, most: expected + (Sigmas * Math.Sqrt(expected)));
        }

        if (ShotOrder.Tally(blocks.Shots, FewPatterns) is { } patterns)
        {
            Consider(() => nearby.Unseen(patterns.Configurations()), 0, AutocorrelationTime);
        }

        void Consider(Func<List<int[]>> make, double sightings, double time, double most = double.PositiveInfinity)
        {
            if (sightings < EnoughSightings && make() is { Count: > 0 } rows)
            {
                var missing = Math.Min(most, (UpperLimit(sightings) - sightings) * time);
                StandIns.Add(ShotSet.From(sites.Count, rows, [.. rows.Select(_ => missing / rows.Count)]));
                neverSeen.Add(sightings < 1e-6);
            }
        }
    }

    /// <summary>The number of shots that occupy each site.</summary>
    public double[] Occupancy { get; }

    /// <summary>The autocorrelation time of the occupations, in shots, averaged over the sites.</summary>
    public double AutocorrelationTime { get; }

    /// <summary>The occupations stay correlated over much of the run, whether or not a given estimate shows it.</summary>
    public bool Drifts { get; }

    /// <summary>For each rare site, the shots that could have been seen.</summary>
    public List<ShotSet> StandIns { get; } = [];

    /// <summary>Sites never seen share one limit, so only the worst of them counts. The others fluctuate independently.</summary>
    public double Combine(double[] changes)
    {
        var (worst, squares) = (0.0, 0.0);
        for (var r = 0; r < changes.Length; r++)
        {
            (worst, squares) = neverSeen[r] ? (Math.Max(worst, Math.Abs(changes[r])), squares) : (worst, squares + (changes[r] * changes[r]));
        }

        return double.Hypot(worst, Math.Sqrt(squares));
    }

    /// <summary>The upper limit of a Poisson mean, by Wilson and Hilferty's cube-root approximation: 6.7 for a count of 0.</summary>
    private static double UpperLimit(double count) => (count + 1) * Math.Pow(1 - (1 / (9 * (count + 1))) + (Sigmas / (3 * Math.Sqrt(count + 1))), 3);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] CountByBlock(ShotBlocks blocks, out double[] sizes)
    {
        var shots = blocks.Shots;
        var (series, buffer) = (Enumerable.Range(0, shots.Sites).Select(_ => new double[blocks.Count]).ToArray(), new int[shots.Sites]);
        sizes = new double[blocks.Count];
        for (var b = 0; b < blocks.Count; b++)
        {
            for (var row = blocks[b].Start.Value; row < blocks[b].End.Value; row++)
            {
                var count = shots.Count(row);
                sizes[b] += count;
                foreach (var site in shots.Occupied(row, buffer))
                {
                    series[site][b] += count;
                }
            }
        }

        return series;
    }
}
