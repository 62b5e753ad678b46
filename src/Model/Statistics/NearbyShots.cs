using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>Makes configurations that are one particle's move from recorded shots.</summary>
internal sealed class NearbyShots(ShotSet sample, IReadOnlyList<Complex> sites)
{
    private const int Wanted = 32, Tries = 8 * Wanted;

    private readonly SeededRandom random = new(0);

    /// <summary>Shots with this charge on the group, given one particle more or fewer. Half of them trade with the nearest site that can, as repulsion suggests, and half with any.</summary>
    public List<int[]> Recharged(int[] group, int charge, bool fill)
    {
        var (rows, outside) = (new List<int[]>(), Enumerable.Range(0, sites.Count).Except(group).ToArray());
        for (var tries = 0; tries < Tries && rows.Count < Wanted && charge != (fill ? group.Length : 0); tries++)
        {
            var row = random.Below(sample.Rows);
            if (group.Count(j => sample.IsOccupied(row, j)) == charge && Array.FindAll(outside, j => sample.IsOccupied(row, j) == fill) is [_, ..] partners)
            {
                var site = random.Pick(Array.FindAll(group, j => sample.IsOccupied(row, j) != fill));
                var partner = rows.Count % 2 == 0 ? partners.MinBy(j => (sites[j] - sites[site]).Magnitude) : random.Pick(partners);
                rows.Add(Traded(row, site, partner));
            }
        }

        return rows;
    }

    /// <summary>Shots with any one particle moved, to give none of the patterns that were <paramref name="seen"/>.</summary>
    public List<int[]> Unseen(int[][] seen) => [.. Enumerable.Range(0, Tries)
        .Select(_ => Traded(random.Below(sample.Rows), random.Below(sites.Count), random.Below(sites.Count)))
        .Where(moved => !seen.Any(moved.SequenceEqual)).Take(Wanted)];

    private int[] Traded(int row, int site, int partner) => [.. sample.Occupied(row).Select(j => j == site ? partner : j == partner ? site : j).Order()];
}
