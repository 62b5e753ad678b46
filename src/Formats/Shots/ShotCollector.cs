using System.Globalization;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>
/// Gathers the rows of any form of shot file, with a bit set wherever the file has 1 or True. Once all are in, it applies the conventions,
/// so that every form obeys them alike.
/// </summary>
internal sealed class ShotCollector(string name, int sites, ShotConventions conventions)
{
    private const double MaxShots = 1e15;

    private readonly int words = ShotSet.WordsFor(sites);
    private readonly List<string> assumptions = [], skipped = [];
    private ulong[] bits = [];
    private List<double>? counts;
    private int rows;
    private int? low;
    private bool hexadecimal, registers;

    public string Name => name;

    public int Sites => sites;

    /// <summary>The file's header numbers its columns in an order of their own, which settles where each site is.</summary>
    public bool OrderIsNamed { get; set; }

    public void Assume(string assumption) => assumptions.Add(assumption);

    public void Skip(string what) => skipped.Add(what);

    /// <summary>Adds empty rows that each stand for <paramref name="count"/> shots, and returns their words.</summary>
    public Span<ulong> Add(long added = 1, double? count = null)
    {
        var needed = (rows + added) * words;
        if (needed > bits.Length)
        {
            Array.Resize(ref bits, needed <= ShotSet.MaxWords
                ? (int)Math.Clamp(2L * bits.Length, needed, ShotSet.MaxWords)
                : throw new InputException($"{name}: this file has more than the limit of {ShotSet.MaxWords / words:N0} rows. Split it, or save counts."));
        }

        if (count is { } shots)
        {
            (counts ??= []).Add(shots);
        }

        rows += (int)added;
        return bits.AsSpan((int)((rows - added) * words), (int)(added * words));
    }

    /// <summary>Adds a row that <see cref="ShotCell.TryPackDigits"/> can read, once the file is known to use 0 and 1.</summary>
    public bool TryAddDigits(ReadOnlySpan<char> line)
    {
        Span<ulong> row = stackalloc ulong[words];
        return low == 0 && ShotCell.TryPackDigits(line, sites, row) && row.TryCopyTo(Add());
    }

    /// <summary>Enters one value. Returns what is wrong with it, or null.</summary>
    public string? Enter(Span<ulong> row, int site, double value)
    {
        if (value == 1)
        {
            ShotSet.Occupy(row, site);
        }
        else if (value != low)
        {
            return EnterLow(value);
        }

        return null;
    }

    /// <summary>Notes the value that a file uses beside 1. Returns what is wrong with it, or null.</summary>
    public string? EnterLow(double value) =>
        value is not (0 or -1) ? $"{NumberText.Format(value)} is not an occupation. A site holds 0 or 1 (or -1 or +1, False or True)."
        : (low ??= (int)value) != value ? $"the value {value + 0} follows {low} earlier in the file. A file uses 0 and 1, or -1 and +1, and has no mark for a missing value."
        : null;

    /// <summary>Enters a whole shot written as one word: bits, with or without spaces, or 0b… or 0x…. Returns what is wrong with it, or null.</summary>
    public string? EnterPacked(Span<ulong> row, ReadOnlySpan<char> text)
    {
        if (ShotCell.IsHexadecimal(text))
        {
            hexadecimal = true;
            return EnterHexadecimal(row, text[2..]) ? EnterLow(0) : $"'{TextFile.Excerpt(text)}' has a bit beyond the lattice's {sites} sites. Check --lattice.";
        }

        var width = ShotCell.BitCount(text);
        if (width != sites)
        {
            return width < 0
                ? $"'{TextFile.Excerpt(text)}' is not a string of 0s and 1s."
                : $"'{TextFile.Excerpt(text)}' has {width} bits, and the lattice has {sites} sites. Check --lattice{(width < sites ? ", and that the file is not cut off and has kept its leading zeros" : "")}.";
        }

        registers |= text.Contains(' ');
        var site = 0;
        foreach (var c in text.StartsWith("0b") ? text[2..] : text)
        {
            if (c == '1')
            {
                ShotSet.Occupy(row, site);
            }

            site += c is '0' or '1' ? 1 : 0;
        }

        return EnterLow(0);
    }

    public ShotFile Finish()
    {
        var shots = new ShotSet(sites, rows, bits, counts?.ToArray());
        if (shots.Total is 0 or > MaxShots)
        {
            throw new InputException(shots.Total == 0 ? $"{name}: this file holds no shots." : $"{name}: the counts add up to more than the limit of {MaxShots:G1} shots.");
        }

        var occupied = conventions.Occupied ?? 1;
        if (occupied != 1 && occupied != (low ?? occupied))
        {
            throw new InputException($"{name}: --occupied is {occupied}, and this file's values are {low} and 1. Give one of those.");
        }

        var order = OrderIsNamed ? BitOrder.Left : conventions.Order ?? (hexadecimal ? BitOrder.Right : BitOrder.Left);
        if (occupied != 1 || order == BitOrder.Right)
        {
            Convert(shots, invert: occupied != 1, mirror: order == BitOrder.Right);
        }

        Assume($"{occupied} is occupied and {(occupied == 1 ? low ?? 0 : 1)} is empty" + (conventions.Occupied is null ? " (see --occupied)" : ""));
        Assume(OrderIsNamed ? "the header's numbers say which site each column is" : $"site 0 is {(order == BitOrder.Left ? "leftmost" : "rightmost")}" + OrderAdvice());
        if (counts is not null && counts.Contains(0))
        {
            var seen = Enumerable.Range(0, rows).Where(row => counts[row] > 0).ToArray();
            shots = shots.Take(seen, Array.ConvertAll(seen, shots.Count));
        }

        return new(shots, assumptions, skipped);
    }

    private string OrderAdvice() =>
        conventions.Order is not null ? ""
        : hexadecimal ? ", as in Qiskit's hexadecimal keys (see --bit-order)"
        : registers ? " (the spaces suggest Qiskit, which needs --bit-order right)"
        : " (see --bit-order; Qiskit's is right)";

    private bool EnterHexadecimal(Span<ulong> row, ReadOnlySpan<char> digits)
    {
        for (var bit = 0; bit < 4 * digits.Length; bit++)
        {
            var digit = int.Parse(digits.Slice(digits.Length - 1 - (bit / 4), 1), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
            if (((digit >> (bit % 4)) & 1) != 0)
            {
                if (bit >= sites)
                {
                    return false;
                }

                ShotSet.Occupy(row, sites - 1 - bit);
            }
        }

        return true;
    }

    private void Convert(ShotSet shots, bool invert, bool mirror)
    {
        var converted = new ulong[words];
        for (var row = 0; row < rows; row++)
        {
            Array.Clear(converted);
            for (var site = 0; site < sites; site++)
            {
                converted[site >> 6] |= (shots.IsOccupied(row, mirror ? sites - 1 - site : site) != invert ? 1UL : 0) << site;
            }

            converted.CopyTo(bits, row * words);
        }
    }
}
