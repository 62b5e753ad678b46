using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Settles which columns of a table hold the shot and which its count, from the header if there is one and else from the first rows.</summary>
internal sealed class ShotColumns
{
    private readonly string[][] rows;
    private readonly int sites;

    /// <param name="above">The lines above the data that may be its header.</param>
    /// <param name="error">Makes an error at the first row.</param>
    public ShotColumns(IEnumerable<string> above, string[][] firstRows, ShotCollector collector, Func<string, InputException> error)
    {
        (sites, Width) = (collector.Sites, firstRows[0].Length);
        rows = [.. firstRows.Where(row => row.Length == Width)];
        Header = ShotHeader.Find(above, Width, sites, IsNumbering(0), error);
        var packed = PackedColumns();
        (IsPacked, Body) = (packed is not null, packed ?? SiteColumns());
        if (!IsPacked && Body.Length != sites)
        {
            throw error(Width == 1 || Body is [var only] && rows[0][only].Length > 1
                ? collector.EnterPacked(new ulong[ShotSet.WordsFor(sites)], rows[0][Body.FirstOrDefault()]) ?? "this row is not a shot."
                : $"this row has {Body.Length} values for sites, and the lattice has {sites}. Check --lattice"
                    + (Body.Length > sites ? ", or name any other column 'index' or 'count' in a header." : ", and that each shot is one whole line."));
        }

        foreach (var column in Enumerable.Range(0, Width).Except(Body))
        {
            var name = $"column {column + 1}" + (Header?.Names[column] is { Length: > 0 } text ? $" ('{TextFile.Excerpt(text)}')" : "");
            var counts = HoldsCounts(column);
            if (counts is null || (counts.Value && Count is not null))
            {
                throw error($"{name} may count the shots or only label them. Name it 'count' or 'index' in a header, or remove it.");
            }

            Count = counts.Value ? column : Count;
            collector.Assume(name + (counts.Value ? " counts the shots" : " is a label, and is not used"));
        }

        if (!IsPacked && NamedOrder() is { } order && !order.SequenceEqual(Body))
        {
            (Body, collector.OrderIsNamed) = (order, true);
        }

        IsPlain = !IsPacked && Width == sites && !collector.OrderIsNamed;
    }

    public int Width { get; }

    public ShotHeader? Header { get; }

    /// <summary>The shot is one word of bits, perhaps spaced out over several columns.</summary>
    public bool IsPacked { get; }

    /// <summary>Column k is site k, and there is no other.</summary>
    public bool IsPlain { get; }

    /// <summary>The column of each site; for a packed shot, the columns that it fills.</summary>
    public int[] Body { get; }

    public int? Count { get; }

    /// <summary>True also of a damaged shot, so that it is reported and not passed over as a title.</summary>
    public static bool LooksLikeData(string[] cells, int sites)
    {
        var numbers = cells.Select(cell => ShotCell.Value(cell)).OfType<double>().ToArray();
        var numbersTheSites = numbers.Length >= 2 && CountsUp(numbers) && (numbers.Length > 2 || cells is ["", _, _]) && (sites > 2 || numbers.Length == 2);
        return !numbersTheSites && (2 * numbers.Length > cells.Length || cells.Any(cell =>
            ShotCell.IsHexadecimal(cell) || ShotCell.BitCount(cell) == sites || (cell.Count(c => c is '0' or '1') is var bits && bits >= 3 && bits >= cell.Length - 2)));
    }

    private static bool CountsUp(double[] values) => values[0] is 0 or 1 && values.Index().All(x => x.Item == values[0] + x.Index);

    private double[] Numbers(int column) => [.. rows.Select(row => ShotCell.Value(row[column]) ?? double.NaN)];

    private bool IsNumbering(int column) => CountsUp(Numbers(column));

    private bool IsNamedCount(int column) => Header?.IsCount(column) == true;

    private bool IsNamedExtra(int column) => IsNamedCount(column) || Header?.IsLabel(column) == true;

    private int[]? PackedColumns()
    {
        var first = rows[0];
        var whole = Enumerable.Range(0, Width).Where(c => !IsNamedCount(c) && (ShotCell.IsHexadecimal(first[c]) || ShotCell.BitCount(first[c]) == sites)).ToArray();
        if (whole.Length > 0 && (Width < sites || sites > 2 || first.Count(cell => cell is "0" or "1") < 2))
        {
            return [whole[0]];
        }

        // Registers with spaces between them.
        var start = Width > 1 && rows.Length > 2 && IsNumbering(0) ? 1 : 0;
        var lengths = first.Skip(start).Select(cell => cell.AsSpan().ContainsAnyExcept("01") ? -1 : cell.Length).TakeWhile(length => length > 0).ToArray();
        var taken = Width - start >= sites ? 0 : Enumerable.Range(1, lengths.Length).FirstOrDefault(k => lengths.Take(k).Sum() == sites);
        return taken > 0 && lengths.Take(taken).Any(length => length > 1) ? [.. Enumerable.Range(start, taken)] : null;
    }

    private int[] SiteColumns()
    {
        var columns = Enumerable.Range(0, Width).Where(c => Width == 1 || !IsNamedExtra(c)).ToList();
        if (Header is not null && columns.GroupBy(Header.Letters).Where(group => group.Count() == sites).ToList() is [var family])
        {
            return [.. family];
        }

        bool IsExtra(int column) => Numbers(column).Any(x => x is not (0 or 1 or -1));
        while (columns.Count > sites && (IsExtra(columns[0]) || IsExtra(columns[^1])))
        {
            columns.RemoveAt(IsExtra(columns[0]) ? 0 : columns.Count - 1);
        }

        // A word of bits of the wrong length, beside its count.
        return columns.Count < sites && columns.Count <= 3 && columns.Where(c => ShotCell.BitCount(rows[0][c]) > 3).ToArray() is [var word, ..] ? [word] : [.. columns];
    }

    /// <summary>Null where the table could mean either.</summary>
    private bool? HoldsCounts(int column)
    {
        var values = Numbers(column);
        if (IsNamedExtra(column))
        {
            return IsNamedCount(column);
        }

        var patterns = rows.Select(row => string.Join(' ', Body.Select(c => row[c]))).ToArray();
        var distinct = patterns.Distinct().Count() == patterns.Length;
        var rising = values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);
        var mostlyWhole = 2 * values.Count(x => ShotCell.IsCount(x)) > values.Length;
        return values.All(double.IsNaN) || (rising && !distinct) || (column < Body[0] && CountsUp(values)) ? false
            : distinct && mostlyWhole && (!rising || (column > Body[^1] && !(values.Length > 2 && CountsUp(values)))) && Header?.Letters(column) is null or "n" or "number" ? true
            : null;
    }

    /// <summary>The columns by site, if their names number the sites from 0 or from 1.</summary>
    private int[]? NamedOrder()
    {
        double Number(int column) => Header?.Number(column) ?? double.NaN;
        int[] ordered = [.. Body.OrderBy(Number)];
        return CountsUp(Array.ConvertAll(ordered, Number)) ? ordered : null;
    }
}
