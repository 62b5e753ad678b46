using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Quasihole.Formats;

/// <summary>The cells of one line of a shot table, and what a cell can hold.</summary>
internal static class ShotCell
{
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdefABCDEF");
    private static readonly SearchValues<char> SpacedBits = SearchValues.Create("01 _,\t");

    /// <summary>
    /// Splits at the first of ; tab , | : that the line has outside quotes, or else at white space. A comma beside a semicolon or a tab is
    /// therefore a decimal comma. Quotes, brackets and padding around a cell are left out, and so are empty cells at the end.
    /// </summary>
    public static void Split(ReadOnlySpan<char> line, List<Range> cells)
    {
        cells.Clear();
        var (separator, start, quoted) = (Separator(line), 0, false);
        for (var i = 0; i <= line.Length; i++)
        {
            var c = i < line.Length ? line[i] : separator;
            quoted = (quoted ^ (c == '"')) && i < line.Length;
            if (!quoted && (c == separator || (separator == ' ' && char.IsWhiteSpace(c))))
            {
                var end = i;
                for (; start < end && IsWrapping(line[start]); start++)
                {
                }

                for (; start < end && IsWrapping(line[end - 1]); end--)
                {
                }

                if (start < end || separator != ' ')
                {
                    cells.Add(start..end);
                }

                start = i + 1;
            }
        }

        while (cells.Count > 0 && line[cells[^1]].IsEmpty)
        {
            cells.RemoveAt(cells.Count - 1);
        }
    }

    public static string[] Split(string line)
    {
        var cells = new List<Range>();
        Split(line, cells);
        return [.. cells.Select(cell => line[cell])];
    }

    /// <summary>Reads the commonest kind of line, single digits with one separator between, without splitting it. False for any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryPackDigits(ReadOnlySpan<char> line, int sites, Span<ulong> row)
    {
        if (line.Length != (2 * sites) - 1 || line[1] is not (' ' or ',' or ';' or '\t') || line.Count(line[1]) != sites - 1)
        {
            return false;
        }

        var others = 0u;
        for (var site = 0; site < sites; site++)
        {
            var digit = (uint)(line[2 * site] - '0');
            (row[site >> 6], others) = (row[site >> 6] | ((ulong)digit << site), others | digit);
        }

        return others <= 1;
    }

    /// <summary>A number, or 1 or 0 for a truth value; null for any other text.</summary>
    public static double? Value(ReadOnlySpan<char> cell) => cell switch
    {
        "0" or "0.0" or "0.000000000000000000e+00" => 0,
        "1" or "1.0" or "1.000000000000000000e+00" => 1,
        "-1" => -1,
        _ when cell.Equals("true", StringComparison.OrdinalIgnoreCase) => 1,
        _ when cell.Equals("false", StringComparison.OrdinalIgnoreCase) => 0,
        _ when cell.ContainsAny(',', '−') => Value(cell.ToString().Replace(',', '.').Replace('−', '-')),
        _ => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null,
    };

    public static bool IsCount(double? value) => value is >= 0 and < double.PositiveInfinity and var count && count == Math.Floor(count);

    public static bool IsHexadecimal(ReadOnlySpan<char> text) => text is ['0', 'x' or 'X', _, ..] && !text[2..].ContainsAnyExcept(HexDigits);

    /// <summary>The number of bits in a word of 0s and 1s, which may be spaced or listed; −1 for any other text.</summary>
    public static int BitCount(ReadOnlySpan<char> text)
    {
        text = text.StartsWith("0b") ? text[2..] : text;
        return text.ContainsAnyExcept(SpacedBits) ? -1 : text.Count('0') + text.Count('1');
    }

    private static bool IsWrapping(char c) => c is not ('0' or '1') && (c is '"' or '\'' or '[' or ']' or '(' or ')' || char.IsWhiteSpace(c));

    private static char Separator(ReadOnlySpan<char> line)
    {
        var bare = line.Contains('"') ? string.Concat(line.ToString().Split('"').Where((_, k) => k % 2 == 0).Select(part => part + "x")) : line;
        foreach (var candidate in ";\t,|:")
        {
            // A tab at either end may be padding, and a colon separates only a key from its count.
            if ((candidate == '\t' ? bare.Trim() : bare).Contains(candidate) && (candidate != ':' || bare.Count(':') == 1))
            {
                return candidate;
            }
        }

        return ' ';
    }
}
