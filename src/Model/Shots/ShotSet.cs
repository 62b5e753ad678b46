using System.Numerics;

namespace Quasihole.Model;

/// <summary>Occupation patterns in the order they were recorded, packed one bit to a site. A row may stand for many shots.</summary>
internal sealed class ShotSet
{
    /// <summary>The most 64-bit words that a set may fill, which is 1 GiB.</summary>
    public const int MaxWords = 1 << 27;

    private readonly ulong[] bits;
    private readonly double[]? counts;

    /// <param name="bits">Row after row; site i is bit i % 64 of the row's word i / 64. The set owns it.</param>
    /// <param name="counts">How many shots each row stands for; one each if null.</param>
    public ShotSet(int sites, int rows, ulong[] bits, double[]? counts = null)
    {
        (Sites, Words, Rows, this.bits, this.counts) = (sites, WordsFor(sites), rows, bits, counts);
        Total = counts is null ? rows : Math.Round(counts.Take(rows).Sum());
    }

    public int Sites { get; }

    public int Words { get; }

    public int Rows { get; }

    /// <summary>M, the number of shots.</summary>
    public double Total { get; }

    public bool HasCounts => counts is not null;

    public ReadOnlySpan<ulong> this[int row] => bits.AsSpan(row * Words, Words);

    public static int WordsFor(int sites) => (sites + 63) / 64;

    public static void Occupy(Span<ulong> row, int site) => row[site >> 6] |= 1UL << site;

    public static void Vacate(Span<ulong> row, int site) => row[site >> 6] &= ~(1UL << site);

    /// <param name="shots">The occupied sites of each row.</param>
    public static ShotSet From(int sites, IReadOnlyList<int[]> shots, double[]? counts = null)
    {
        var words = WordsFor(sites);
        var bits = new ulong[shots.Count * words];
        for (var row = 0; row < shots.Count; row++)
        {
            foreach (var site in shots[row])
            {
                Occupy(bits.AsSpan(row * words, words), site);
            }
        }

        return new(sites, shots.Count, bits, counts);
    }

    public double Count(int row) => counts is null ? 1 : counts[row];

    public bool IsOccupied(int row, int site) => ((bits[(row * Words) + (site >> 6)] >> site) & 1) != 0;

    public int Particles(int row)
    {
        var particles = 0;
        foreach (var word in this[row])
        {
            particles += BitOperations.PopCount(word);
        }

        return particles;
    }

    /// <summary>The occupied sites of a row in ascending order, written into <paramref name="buffer"/>.</summary>
    public Span<int> Occupied(int row, Span<int> buffer)
    {
        var found = 0;
        for (var w = 0; w < Words; w++)
        {
            for (var word = bits[(row * Words) + w]; word != 0; word &= word - 1)
            {
                buffer[found++] = (w << 6) + BitOperations.TrailingZeroCount(word);
            }
        }

        return buffer[..found];
    }

    public int[] Occupied(int row) => Occupied(row, new int[Particles(row)]).ToArray();

    /// <summary>The occupied sites of each row.</summary>
    public int[][] Configurations() => [.. Enumerable.Range(0, Rows).Select(Occupied)];

    /// <summary>The number of shots with 0, 1, … N_s particles.</summary>
    public double[] Histogram()
    {
        var histogram = new double[Sites + 1];
        for (var row = 0; row < Rows; row++)
        {
            histogram[Particles(row)] += Count(row);
        }

        return histogram;
    }

    /// <summary>The number of shots with 0, 1, … particles on some of the sites.</summary>
    public double[] Histogram(int[] group)
    {
        var histogram = new double[group.Length + 1];
        for (var row = 0; row < Rows; row++)
        {
            var charge = 0;
            foreach (var site in group)
            {
                charge += IsOccupied(row, site) ? 1 : 0;
            }

            histogram[charge] += Count(row);
        }

        return histogram;
    }

    /// <summary>The given rows, in the given order, with new counts.</summary>
    public ShotSet Take(ReadOnlySpan<int> rows, double[]? newCounts = null)
    {
        var taken = new ulong[rows.Length * Words];
        for (var k = 0; k < rows.Length; k++)
        {
            this[rows[k]].CopyTo(taken.AsSpan(k * Words));
        }

        return new(Sites, rows.Length, taken, newCounts);
    }

    public ShotSet WithParticles(int particles)
    {
        var rows = Enumerable.Range(0, Rows).Where(row => Particles(row) == particles).ToArray();
        return Take(rows, HasCounts ? Array.ConvertAll(rows, Count) : null);
    }
}
