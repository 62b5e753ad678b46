namespace Quasihole.Model;

/// <summary>Recognises shots whose order is not the order in which they were taken.</summary>
internal static class ShotOrder
{
    /// <summary>
    /// Sorted by pattern, from either end of the row and in either direction, or written out from a table of counts. A slow chain also repeats
    /// its rows, so runs that never recur count only when no chain would give them: they cover much of the space, or come longest first.
    /// </summary>
    public static bool IsRearranged(ShotSet shots)
    {
        if (IsMonotone(shots, fromFirstSite: true) || IsMonotone(shots, fromFirstSite: false))
        {
            return true;
        }

        var starts = Enumerable.Range(0, shots.Rows).Where(row => row == 0 || !shots[row].SequenceEqual(shots[row - 1]));
        var (seen, runs) = (new HashSet<int>(new RowComparer(shots)), new List<int>());
        foreach (var start in starts)
        {
            // So many single shots in a row show that nothing was grouped, and spare a table of every pattern.
            if (!seen.Add(start) || (runs.Count == 10_000 && start < 2 * runs.Count))
            {
                return false;
            }

            runs.Add(start);
        }

        int[] lengths = [.. runs.Zip([.. runs.Skip(1), shots.Rows], (start, end) => end - start)];
        return (lengths.Distinct().Count() >= 8 && lengths.SequenceEqual(lengths.OrderDescending()))
            || (runs.Count >= 8 && shots.Rows >= 2 * runs.Count && 2 * runs.Count >= Configurations.Count(shots.Sites, shots.Particles(0)));
    }

    /// <summary>One set is the other, or its beginning, and varies too much for that to be chance.</summary>
    public static bool AreCopies(ShotSet a, ShotSet b)
    {
        var rows = Enumerable.Range(0, Math.Min(a.Rows, b.Rows));
        return rows.All(row => a[row].SequenceEqual(b[row]) && a.Count(row) == b.Count(row))
            && rows.Skip(1).Count(row => !a[row].SequenceEqual(a[row - 1])) >= 40;
    }

    /// <summary>One row for each pattern, in a fixed order, with its count; null if there are more than <paramref name="most"/> patterns.</summary>
    public static ShotSet? Tally(ShotSet shots, int most)
    {
        var counts = new Dictionary<int, double>(new RowComparer(shots));
        for (var row = 0; row < shots.Rows && counts.Count <= most; row++)
        {
            counts[row] = counts.GetValueOrDefault(row) + shots.Count(row);
        }

        var rows = counts.Count > most ? null : counts.Keys.Order(Comparer<int>.Create((a, b) => shots[a].SequenceCompareTo(shots[b]))).ToArray();
        return rows is null ? null : shots.Take(rows, Array.ConvertAll(rows, row => counts[row]));
    }

    private static bool IsMonotone(ShotSet shots, bool fromFirstSite)
    {
        var (rises, falls) = (false, false);
        for (var row = 1; row < shots.Rows && !(rises && falls); row++)
        {
            for (var k = 0; k < shots.Sites && !shots[row].SequenceEqual(shots[row - 1]); k++)
            {
                var site = fromFirstSite ? k : shots.Sites - 1 - k;
                if (shots.IsOccupied(row, site) is var now && now != shots.IsOccupied(row - 1, site))
                {
                    (rises, falls) = (rises || now, falls || !now);
                    break;
                }
            }
        }

        return !(rises && falls);
    }
}

/// <summary>Compares rows, given by number, by their patterns.</summary>
internal sealed class RowComparer(ShotSet shots) : IEqualityComparer<int>
{
    public bool Equals(int x, int y) => shots[x].SequenceEqual(shots[y]);

    public int GetHashCode(int obj)
    {
        var hash = 0UL;
        foreach (var word in shots[obj])
        {
            hash = (hash ^ (hash >> 29) ^ word) * 0x9E3779B97F4A7C15;
        }

        return (int)(hash >> 32);
    }
}
