using System.Text.RegularExpressions;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Reads a table with one shot, or one pattern and its count, on each line.</summary>
internal sealed partial class TextShots(LineReader lines, ShotCollector collector)
{
    /// <summary>The rows that are read before the columns' roles are settled.</summary>
    private const int LookAhead = 1000;

    private const int MaxTitleLines = 100;

    private readonly List<Range> cells = [];
    private readonly List<(long Number, string Text)> titles = [];
    private string? lastComment;
    private long comments, repeatedHeaders;

    public void Read()
    {
        var first = new List<(long Number, string Text)>();
        while (first.Count < Math.Max(10, Math.Min(LookAhead, 1_000_000 / collector.Sites)) && TryReadContent(first.Count > 0, out var line))
        {
            var isData = first.Count > 0 || ShotColumns.LooksLikeData(ShotCell.Split(line.ToString()), collector.Sites);
            (isData ? first : titles).Add((lines.LineNumber, line.ToString()));
            if (titles.Count > MaxTitleLines)
            {
                break;
            }
        }

        if (first.Count == 0)
        {
            throw new InputException(titles.Count == 0
                ? $"{collector.Name}: this file holds no shots."
                : $"{collector.Name}, line {titles[0].Number}: found '{TextFile.Excerpt(titles[0].Text)}', and no shots after it. A shot is a row of {collector.Sites} values, each 0 or 1.");
        }

        var above = titles.Select(title => title.Text).DefaultIfEmpty(lastComment ?? "");
        var columns = new ShotColumns(above, [.. first.Select(row => ShotCell.Split(row.Text))], collector, message => Error(first[0].Number, message));
        first.ForEach(row => Enter(columns, row.Text, row.Number));
        while (TryReadContent(true, out var line))
        {
            Enter(columns, line, lines.LineNumber);
        }

        foreach (var (number, text) in titles.Where(title => title.Text != columns.Header?.Text))
        {
            collector.Skip($"line {number}, '{TextFile.Excerpt(text)}', as a title");
        }

        foreach (var (count, what) in new[] { (comments, "comment"), (repeatedHeaders, "repeated header") }.Where(kind => kind.Item1 > 0))
        {
            collector.Skip($"{count:N0} {what} line{(count > 1 ? "s" : "")}");
        }
    }

    [GeneratedRegex(@"^#(N/A|[A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^\d{1,3}([.,]\d{3})+$")]
    private static partial Regex MayHaveThousands();

    /// <summary>The next line that is not blank, a comment, or the header again.</summary>
    private bool TryReadContent(bool started, out ReadOnlySpan<char> line)
    {
        while (lines.TryRead(out line))
        {
            var text = line.Trim().TrimStart('"');
            if (text is ['#' or '%', ..] or ['/', '/', ..] && !SpreadsheetError().IsMatch(text))
            {
                (comments, lastComment) = (comments + 1, started ? lastComment : text.TrimStart("#%/").ToString());
            }
            else if (started && IsTitle(line))
            {
                repeatedHeaders++;
            }
            else if (!text.Trim(" \t,;\"[]").IsEmpty)
            {
                line = line.IndexOf(" # ") is > 0 and var remark ? line[..remark] : line;
                return true;
            }
        }

        return false;
    }

    private bool IsTitle(ReadOnlySpan<char> line)
    {
        foreach (var title in titles)
        {
            if (line.SequenceEqual(title.Text))
            {
                return true;
            }
        }

        return false;
    }

    private void Enter(ShotColumns columns, ReadOnlySpan<char> line, long number)
    {
        if (columns.IsPlain && collector.TryAddDigits(line.TrimEnd(' ')))
        {
            return;
        }

        ShotCell.Split(line, cells);
        if (cells.Count != columns.Width)
        {
            var cutOff = number == lines.LineNumber && !lines.LineWasEnded && cells.Count < columns.Width;
            throw Error(number, $"this row has {cells.Count} value{(cells.Count == 1 ? "" : "s")}, and the rows before it have {columns.Width}. "
                + (cutOff ? "The file is cut off: remove its last line, or copy it again." : $"Mend or remove '{TextFile.Excerpt(line)}'."));
        }

        var row = collector.Add(1, columns.Count is { } count ? ReadCount(line[cells[count]], line[cells[columns.Body[0]]], number) : null);
        if (columns.IsPacked)
        {
            if (collector.EnterPacked(row, line[cells[columns.Body[0]].Start..cells[columns.Body[^1]].End]) is { } problem)
            {
                throw Error(number, problem);
            }

            return;
        }

        for (var site = 0; site < columns.Body.Length; site++)
        {
            var cell = line[cells[columns.Body[site]]];
            if ((ShotCell.Value(cell) is { } value ? collector.Enter(row, site, value) : $"'{TextFile.Excerpt(cell)}' is not an occupation. A site holds 0 or 1.") is { } problem)
            {
                throw new InputException($"{collector.Name}, line {number}, column {columns.Body[site] + 1}: {problem}");
            }
        }
    }

    private double ReadCount(ReadOnlySpan<char> cell, ReadOnlySpan<char> occupation, long number) =>
        MayHaveThousands().IsMatch(cell) && !MayHaveThousands().IsMatch(occupation)
            ? throw Error(number, $"the count '{cell}' may have a thousands separator or a decimal one. Write counts as plain digits.")
            : ShotCell.Value(cell) is { } count && ShotCell.IsCount(count) ? count
            : throw Error(number, $"the count '{TextFile.Excerpt(cell)}' is not a whole number of shots. The errors need counts, not probabilities.");

    private InputException Error(long number, string message) => new($"{collector.Name}, line {number}: {message}");
}
