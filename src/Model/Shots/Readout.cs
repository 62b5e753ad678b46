namespace Quasihole.Model;

/// <summary>A detector that, at each site by itself, misses a particle at one known rate and invents one at another.</summary>
internal sealed class Readout
{
    /// <param name="loss">One rate for all sites, or one for each.</param>
    /// <param name="falseCount">Likewise.</param>
    public Readout(int sites, IReadOnlyList<double> loss, IReadOnlyList<double> falseCount)
    {
        double[] BySite(IReadOnlyList<double> rates, string name) =>
            rates.Count != 1 && rates.Count != sites ? throw new InputException($"There are {rates.Count} {name} rates for {sites} sites. Give one for all, or one for each.")
            : rates.Where(rate => rate is not (>= 0 and < 1)).ToArray() is [var bad, ..] ? throw new InputException($"A {name} rate is at least 0 and below 1, not {bad}. For 2%, write 0.02.")
            : [.. Enumerable.Range(0, sites).Select(site => rates[site % rates.Count])];

        (Loss, FalseCount) = (BySite(loss, "loss"), BySite(falseCount, "false-count"));
        if (Loss.Zip(FalseCount).Any(rates => rates.First + rates.Second >= 1))
        {
            throw new InputException("The loss and false-count rates add up to 1 or more, so the record cannot be inverted. Their sum must be below 1.");
        }
    }

    public double[] Loss { get; }

    public double[] FalseCount { get; }

    public bool IsPerfect => Loss.Concat(FalseCount).All(rate => rate == 0);

    /// <summary>The unbiased estimate of a site's true occupation: the inverse of its 2 × 2 channel.</summary>
    public double Occupation(int site, bool seen) => ((seen ? 1 : 0) - FalseCount[site]) / (1 - Loss[site] - FalseCount[site]);

    /// <summary>
    /// The true particle number that the shots imply, and how many standard errors their mean and spread lie from what that number and these
    /// rates predict. With n̂ the corrected occupations, both Σn̂ − N and (Σn̂ − N)² − Σn̂(n̂ − 1) have mean 0 when every true shot has N particles.
    /// </summary>
    public (int Particles, double Misfit) Check(ShotSet shots, int? particles)
    {
        var (totals, excess) = (new double[shots.Rows], new double[shots.Rows]);
        for (var site = 0; site < shots.Sites; site++)
        {
            var (empty, full) = (Occupation(site, false), Occupation(site, true));
            for (var row = 0; row < shots.Rows; row++)
            {
                var n = shots.IsOccupied(row, site) ? full : empty;
                (totals[row], excess[row]) = (totals[row] + n, excess[row] + (n * (n - 1)));
            }
        }

        double Mean(Func<int, double> value) => Enumerable.Range(0, shots.Rows).Sum(row => shots.Count(row) * value(row)) / shots.Total;
        double Sigmas(Func<int, double> value)
        {
            // The added 1/M is one unseen error, for a record too short to show any.
            var mean = Mean(value);
            return Math.Abs(mean) / Math.Sqrt((Mean(row => Math.Pow(value(row) - mean, 2)) + (1 / shots.Total)) / shots.Total);
        }

        var number = particles ?? (int)Math.Clamp(Math.Round(Mean(row => totals[row])), 1, shots.Sites - 1);
        return (number, Math.Max(Sigmas(row => totals[row] - number), Sigmas(row => Math.Pow(totals[row] - number, 2) - excess[row])));
    }
}
