using System.Globalization;

namespace Quasihole.Formats;

/// <summary>The names of a shot table's columns. <paramref name="Text"/> is the line that holds them.</summary>
internal sealed record ShotHeader(string Text, string[] Names)
{
    private static readonly string[] CountNames = ["count", "counts", "frequency", "freq", "occurrences", "multiplicity", "nshots", "numshots", "shots", "numoccurrences", "weight"];
    private static readonly string[] LabelNames = ["index", "idx", "id", "unnamed", "shot", "shotid", "shotindex", "shotnumber", "sample", "row", "run", "frame", "chain", "time", "timestamp", "date", "file"];

    /// <summary>Picks the header from the lines above the data, among which may be titles, comments and a row of units. Null if none is one.</summary>
    /// <param name="width">The number of values in the first row.</param>
    /// <param name="hasIndex">The first column numbers the rows. R and pandas print no name above it.</param>
    /// <param name="error">Makes an error at the first row.</param>
    public static ShotHeader? Find(IEnumerable<string> lines, int width, int sites, bool hasIndex, Func<string, Exception> error)
    {
        ShotHeader[] candidates = [.. lines.Where(line => line.Any(char.IsLetterOrDigit)).Select(line => new ShotHeader(line, ShotCell.Split(line)))];
        var fitting = candidates.Select(line => hasIndex && width > 2 && line.Names.Length == width - 1 ? line with { Names = ["", .. line.Names] } : line)
            .Where(line => line.Names.Length == width && !(width == sites && line.IsProse)).ToArray();
        if (fitting.Length == 0 && candidates.LastOrDefault(line => line.HasOneMoreThan(width, sites)) is { } wider)
        {
            throw error($"this row has {width} value{(width == 1 ? "" : "s")}, and the header names {wider.Names.Length} columns. Fill in the missing one.");
        }

        return fitting.LastOrDefault(line => Enumerable.Range(0, width).Any(line.IsCount)) ?? fitting.LastOrDefault();
    }

    public bool IsCount(int column) => IsAmong(column, CountNames);

    public bool IsLabel(int column) => IsAmong(column, LabelNames) || (column == 0 && Names[0].Length == 0);

    /// <summary>A column's name without its digits and signs: "n" for n_12.</summary>
    public string Letters(int column) => string.Concat(Names[column].Where(char.IsLetter)).ToLowerInvariant();

    /// <summary>The digits of a column's name as a number; NaN if it has none.</summary>
    public double Number(int column) => double.TryParse(string.Concat(Names[column].Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    /// <summary>Spaced words of many kinds: a sentence that may happen to have one word for each site, such as "shots" or "run".</summary>
    private bool IsProse => !IsDelimited && Enumerable.Range(0, Names.Length).Select(Letters).Distinct().Count() > 3;

    private bool IsDelimited => Text.AsSpan().Trim().ContainsAny(",;\t");

    private bool HasOneMoreThan(int width, int sites) => IsDelimited && Names.Length == width + 1
        && (Letters(width) is "count" or "counts" || (width == sites && Enumerable.Range(1, sites).All(column => Letters(column) == Letters(1) && Number(column) >= 0)));

    private bool IsAmong(int column, string[] names) => names.Contains(Letters(column)) && (!Names[column].Any(char.IsDigit) || Letters(column) == "unnamed");
}
