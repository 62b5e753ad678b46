using System.Text.RegularExpressions;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Which fields of a site file's rows are x and y.</summary>
/// <param name="Width">The most fields that a row may have.</param>
/// <param name="AreNamed">Whether a header named them. If not, rows are read with their empty fields left out.</param>
internal sealed partial record SiteColumns(int X, int Y, int Width, bool AreNamed)
{
    /// <summary>The columns that <paramref name="header"/> names x and y, if it does and it fits the rows.</summary>
    public static SiteColumns? Named(string file, SiteRow header, IReadOnlyList<SiteRow> rows)
    {
        var names = Names(header);
        int Only(Regex name) => names.Count(name.IsMatch) == 1 ? Array.FindIndex(names, name.IsMatch) : -1;
        var (x, y, width) = (Only(XName()), Only(YName()), rows[0].Fields.Length);

        // R and pandas leave the index column unnamed.
        var shift = names.Length == width - 1 && IsIndex([.. rows.Select(row => row.Fields[0])]) ? 1 : 0;
        if (x < 0 || y < 0 || x == y || !(names.Length + shift == width || (rows[0].KeepsGaps && header.KeepsGaps && names.Length > width)))
        {
            return null;
        }

        var z = Only(ZName()) is >= 0 and var column ? column + shift : -1;
        return z >= 0 && z != x + shift && z != y + shift && rows.Select(row => SiteRow.Number(row.Fields.ElementAtOrDefault(z) ?? "")).Distinct().Count() > 1
            ? throw new InputException($"{file}, line {header.Line}: the z column varies, and sites lie in one plane. Keep the rows of one plane, or remove the column.")
            : new(x + shift, y + shift, names.Length + shift, AreNamed: true);
    }

    /// <summary>The columns of rows without a header: x and y, perhaps after an index or a label, perhaps before a label or a constant z.</summary>
    /// <param name="above">The line above the rows, if there is one.</param>
    public static SiteColumns Inferred(string file, SiteRow? above, IReadOnlyList<SiteRow> rows)
    {
        var filled = rows.Select(row => row.Fields.Where(field => field.Length > 0).ToArray()).ToList();
        var width = filled[0].Length;
        var full = filled.Where(fields => fields.Length == width).ToList();
        string[] Column(int c) => [.. full.Select(fields => fields[c])];
        bool IsSpare(int c) => Column(c).Select(SiteRow.Number).Distinct().Count() == 1;
        bool Fits(int x) => x + 2 <= width && Enumerable.Range(x + 2, width - x - 2).All(IsSpare);
        bool IsDistinct(int x) => full.Select(fields => (SiteRow.Number(fields[x]), SiteRow.Number(fields[x + 1]))).Distinct().Count() == full.Count;

        var indexed = Fits(1) && IsIndex(Column(0)) && Column(2).Any(field => SiteRow.Number(field) is not null) && (!Fits(0) || IsDistinct(1));
        if (width == 2 && above is not null && Names(above) is [var first, var second, ..] and { Length: <= 3 } && !YName().IsMatch(first) && XName().IsMatch(second) && IsIndex(Column(0)))
        {
            throw new InputException($"{file}, line {above.Line}: this header puts x in the second column, and the rows have no y after it. Add the y column, or remove this line.");
        }

        return indexed || Fits(0)
            ? new(indexed ? 1 : 0, indexed ? 2 : 1, width, AreNamed: false)
            : throw new InputException(
                $"{file}, line {rows[0].Line}: this row has {width} columns, and it is not clear which are x and y. "
                + "Name them in a header row, or keep only x and y, after an index that counts up by 1 if you wish. Decimal commas need semicolons or tabs between the columns.");
    }

    /// <summary>Whether a row under the header gives units or rules a line, as in <c>µm;µm</c> or <c>---|---</c>.</summary>
    public static bool AreUnits(SiteRow row) => row.Fields.All(UnitName().IsMatch);

    private static string[] Names(SiteRow header) => SiteRow.Split(header.Line, Units().Replace(header.Text, "")).Fields;

    private static bool IsIndex(string[] column)
    {
        var numbers = column.Select(SiteRow.Number).ToList();
        return numbers.All(n => n is null) || numbers.Select((n, i) => n is { IsInteger: true } && n - numbers[0] == i).All(counts => counts);
    }

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex Units();

    [GeneratedRegex(@"^([-=:]*|[nuµμmc]?m|px|pix(els?)?|microns?|a\.?u\.?|å|a0?)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitName();

    [GeneratedRegex("(?<![a-z])((pos|position|coord|site|center|centre)?x(pos|position|coord|coordinate)?|re|real)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex XName();

    [GeneratedRegex("(?<![a-z])((pos|position|coord|site|center|centre)?y(pos|position|coord|coordinate)?|im|imag|imaginary)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex YName();

    [GeneratedRegex("(?<![a-z])z(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex ZName();
}
