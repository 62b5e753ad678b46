using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Reads a lattice from a text file with x and y on each row. Decimals are kept exactly, and sites are numbered in the order of the rows.</summary>
public static class SiteFile
{
    private const int MaxLineLength = 20_000;

    /// <exception cref="InputException">The file cannot be read, a row is not a site, or a site repeats.</exception>
    public static Lattice Read(string path)
    {
        var lines = ReadLines(path);
        var first = lines.FindIndex(IsSite);
        if (first < 0)
        {
            throw new InputException($"{path}: no row holds a site. Give x and y on each row, separated by a comma, a semicolon, a tab or spaces.");
        }

        // Whatever stands above a header is a title, even if it holds numbers.
        var header = lines.FindIndex(first, Math.Min(lines.Count - first, 5), row => !row.IsComment && row.Fields.All(field => SiteRow.Number(field) is null));
        if (header > 0 && lines.FindIndex(header, IsSite) is > 0 and var next && SiteColumns.Named(path, lines[header], [lines[next]]) is not null
            && lines[first..header].All(row => row.IsComment || row.Fields.Any(field => field.Length > 0 && SiteRow.Number(field) is null)))
        {
            first = next;
        }

        var rows = lines[first..].FindAll(row => !row.IsComment);
        var sites = rows[0].AsComplex() is null ? ReadColumns(path, lines[..first], rows) : rows.ConvertAll(row => row.AsComplex() ?? throw Error(path, row, "is not a complex number, as the rows above are."));
        var seen = new Dictionary<GaussianRational, long>();
        foreach (var (row, site) in rows.Zip(sites))
        {
            if (!NumberText.IsInRange(site))
            {
                throw Error(path, row, $"has a coordinate beyond 1e±{NumberText.MaxDecades}. Choose another unit of length.");
            }

            if (!seen.TryAdd(site, row.Line))
            {
                var (x, y) = (NumberText.Format(site.Real.ToDouble()), NumberText.Format(site.Imaginary.ToDouble()));
                throw new InputException($"{path}, line {row.Line}: this site repeats line {seen[site]} ({x}, {y}). Sites must be distinct.");
            }
        }

        return sites.Count is >= 2 and <= Lattice.MaxSites
            ? new Lattice(sites)
            : throw new InputException($"{path}: a lattice has 2 to {Lattice.MaxSites:N0} sites, and this file has {sites.Count:N0}.");
    }

    private static List<SiteRow> ReadLines(string path)
    {
        using var reader = TextFile.Open(path, MaxLineLength);
        var lines = new List<SiteRow>();
        while (reader.TryRead(out var line))
        {
            if (SiteRow.Split(reader.LineNumber, line.ToString()) is var row && row.Fields.Any(field => field.Length > 0))
            {
                lines.Add(row);
            }

            if (lines.Count > 2 * Lattice.MaxSites)
            {
                throw reader.Error($"this file has more rows than the limit of {Lattice.MaxSites:N0} sites. Is it the right file?");
            }
        }

        return lines;
    }

    // Two numbers and at most as many words; pandas' header of unnamed columns is not a site.
    private static bool IsSite(SiteRow row)
    {
        var numbers = row.Fields.Count(field => SiteRow.Number(field) is not null);
        var words = row.Fields.Count(field => field.Length > 0) - numbers;
        return !row.IsComment && (row.AsComplex() is not null || (numbers >= 2 && words <= (row.KeepsGaps ? numbers : 1) && row.Text is not (",0,1" or ";0;1") && row.Fields is not [_, "x" or "×" or "by", _]));
    }

    private static List<GaussianRational> ReadColumns(string path, List<SiteRow> preamble, List<SiteRow> rows)
    {
        var header = preamble.FindLastIndex(row => SiteColumns.Named(path, row, rows) is not null);
        var columns = (header < 0 ? null : SiteColumns.Named(path, preamble[header], rows)) ?? SiteColumns.Inferred(path, preamble.LastOrDefault(), rows);

        // A damaged first site must not pass for a title.
        foreach (var row in preamble.Skip(header + 1).Where(row => !row.IsComment && row.Text is not (",0,1" or ";0;1")))
        {
            var numbers = row.Fields.Count(field => SiteRow.Number(field.Trim('(', ')')) is not null || field.ToUpperInvariant().TrimStart('-', '+') is "NAN" or "INF" or "INFINITY" or "NA");
            var isCount = row.Fields is [var only] && SiteRow.Number(only) == rows.Count;
            var isAsWide = row.Fields.Length == rows[0].Fields.Length;
            if (header >= 0 ? numbers > 0 || (isAsWide && !SiteColumns.AreUnits(row)) : numbers > 0 && !isCount && (isAsWide || numbers == row.Fields.Length))
            {
                ReadSite(path, row, columns, " If this line is a title, start it with #.");
            }
        }

        var sites = rows.ConvertAll(row => ReadSite(path, row, columns, ""));
        RequireOneDecimalMark(path, rows, columns);
        return sites;
    }

    private static void RequireOneDecimalMark(string path, List<SiteRow> rows, SiteColumns columns)
    {
        SiteRow? FirstWith(char mark) => rows.Find(row => Coordinates(row, columns).Any(field => field.Contains(mark)));
        if (FirstWith(',') is { } comma && FirstWith('.') is { } point)
        {
            throw Error(path, comma, $"has a decimal comma, and line {point.Line} has a decimal point. Use one of them, and no thousands separator.");
        }

        // Semicolons go with decimal commas, and other separators with decimal points. The other mark groups thousands, unless some field shows otherwise.
        var other = rows[0].Text.TrimEnd(';').Contains(';') ? '.' : ',';
        bool MayBeGrouped(string field) => field.TrimStart('-', '+', '−').Split(other) is [{ Length: <= 3 }] or [[not '0', ..] and { Length: <= 3 }, [_, >= '0' and <= '9', >= '0' and <= '9']];
        if (FirstWith(other) is { } doubtful && rows.SelectMany(row => Coordinates(row, columns)).All(MayBeGrouped))
        {
            throw Error(path, doubtful, $"has a '{other}' that may mark decimals or thousands. Remove thousands separators, or write a fourth decimal.");
        }
    }

    private static string[] Fields(SiteRow row, SiteColumns columns) => columns.AreNamed ? row.Fields : [.. row.Fields.Where(field => field.Length > 0)];

    private static string[] Coordinates(SiteRow row, SiteColumns columns) => [Fields(row, columns)[columns.X], Fields(row, columns)[columns.Y]];

    private static GaussianRational ReadSite(string path, SiteRow row, SiteColumns columns, string advice)
    {
        var count = Fields(row, columns).Length;
        if (count > columns.Width || count <= Math.Max(columns.X, columns.Y) || (count < columns.Width && !(columns.AreNamed && row.KeepsGaps)))
        {
            throw Error(path, row, $"has {count} {(count == 1 ? "column" : "columns")}, and {(columns.AreNamed ? "the header" : "the first row")} has {columns.Width}. Each row needs one x and one y; a remark starts with #.");
        }

        var values = Coordinates(row, columns).Zip("xy", (field, name) => SiteRow.Number(field)
            ?? throw new InputException($"{path}, line {row.Line}: {name} is '{TextFile.Excerpt(field)}', which is not a finite number. Correct the row or remove it.{advice}")).ToList();
        return new(values[0], values[1]);
    }

    private static InputException Error(string path, SiteRow row, string problem) => new($"{path}, line {row.Line}: '{TextFile.Excerpt(row.Text)}' {problem}");
}
