using System.Text;
using Quasihole.Formats;

namespace Quasihole.Cli;

/// <summary>Rows of numbers, flags and text under headings, printed in aligned columns or as CSV.</summary>
internal sealed class Table(params string[] headings)
{
    private const int ShownDigits = 10;

    private readonly List<object?[]> rows = [];

    /// <summary>A cell is a double, an integer, a bool, a string, or null for no value.</summary>
    public void Add(params object?[] cells) =>
        rows.Add(cells.Length == headings.Length ? cells : throw new ArgumentException("A row has one cell for each heading.", nameof(cells)));

    /// <summary>CSV keeps every digit of a double; the aligned form shows ten.</summary>
    public void Print(bool csv)
    {
        using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        var lines = rows.Prepend(headings).Select(row => Array.ConvertAll(row, cell => csv ? CsvCell(cell) : ShownCell(cell)));
        var widths = new int[headings.Length];
        foreach (var line in csv ? [] : lines)
        {
            for (var c = 0; c < line.Length; c++)
            {
                widths[c] = Math.Max(widths[c], line[c].Length);
            }
        }

        foreach (var line in lines)
        {
            output.WriteLine(csv ? string.Join(',', line) : string.Join("  ", line.Select((cell, c) => cell.PadLeft(widths[c]))));
        }
    }

    private static string ShownCell(object? cell) => cell switch
    {
        double number when double.IsFinite(number) => NumberText.Format(number, ShownDigits),
        null or double => "-",
        bool flag => flag ? "yes" : "no",
        _ => $"{cell}",
    };

    // Text that a spreadsheet would run as a formula gets a leading apostrophe.
    private static string CsvCell(object? cell) => cell switch
    {
        double number => double.IsFinite(number) ? NumberText.Format(number) : "",
        bool flag => flag ? "true" : "false",
        string text and ['=' or '+' or '-' or '@' or '\t' or '\r', ..] => CsvCell("'" + text),
        string text when text.AsSpan().ContainsAny(",\"\r\n") => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        _ => $"{cell}",
    };
}
