using System.Text.Json;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Streams JSON: an object of patterns and their counts, or a list of shots. Either may stand under a key such as "counts".</summary>
internal sealed class JsonShots(ShotCollector collector)
{
    private static readonly string[] DataKeys = ["counts", "samples", "shots", "memory", "snapshots", "data", "result", "results"];

    private readonly List<double> values = [];
    private string? key, stray;
    private int skippedDepth = -1, entries;
    private int? dataDepth;
    private bool counted, closed;

    /// <summary>NumPy prints an array with brackets too, but with no commas: that is a table.</summary>
    public static bool Begins(string head) => string.Concat(head.Split('\n').SkipWhile(line => line.TrimStart() is [] or ['/', '/', ..]).SelectMany(line => line).Where(c => !char.IsWhiteSpace(c))) switch
    {
        ['{', ..] or ['[', '"' or '{' or ']', ..] => true,
        ['[', '[', ..] => head.Contains(','),
        _ => false,
    };

    public static void Read(Stream utf8, ShotCollector collector)
    {
        var (shots, buffer, filled) = (new JsonShots(collector), new byte[1 << 20], 0);
        var state = new JsonReaderState(new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        for (var last = false; !last;)
        {
            filled += utf8.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
            last = filled < buffer.Length;
            var reader = new Utf8JsonReader(buffer.AsSpan(0, filled), last, state);
            try
            {
                while (reader.Read())
                {
                    shots.Take(ref reader);
                }
            }
            catch (JsonException error)
            {
                throw new InputException(
                    $"{collector.Name}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: the JSON is cut off or damaged here. Save it again with json.dump.", error);
            }
            catch (InvalidOperationException error)
            {
                throw shots.Error("this text is not valid Unicode.", error);
            }

            var used = reader.BytesConsumed > 0 || last ? (int)reader.BytesConsumed : throw shots.Error("this value is longer than a megabyte. Is it the right file?");
            buffer.AsSpan(used..filled).CopyTo(buffer);
            (state, filled) = (reader.CurrentState, filled - used);
        }
    }

    private void Take(ref Utf8JsonReader reader)
    {
        var (token, depth) = (reader.TokenType, reader.CurrentDepth);
        if (skippedDepth >= 0)
        {
            skippedDepth = depth == skippedDepth ? -1 : skippedDepth;
        }
        else if (token == JsonTokenType.PropertyName)
        {
            key = reader.GetString();
        }
        else if (key is { } name)
        {
            key = null;
            TakeMember(name, ref reader);
        }
        else if (token is JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False or JsonTokenType.Null)
        {
            values.Add(token == JsonTokenType.Number ? reader.GetDouble() : token == JsonTokenType.Null ? double.NaN : reader.GetBoolean() ? 1 : 0);
        }
        else if (token == JsonTokenType.String)
        {
            Check(collector.EnterPacked(NewRow(depth, null), reader.GetString()));
        }
        else if (token == JsonTokenType.EndArray && values.Count > 0)
        {
            TakeList(depth);
        }
        else if (token is JsonTokenType.EndObject or JsonTokenType.EndArray)
        {
            closed |= token == JsonTokenType.EndObject && depth < dataDepth;
            stray = null;
        }
    }

    private void TakeMember(string name, ref Utf8JsonReader reader)
    {
        var nested = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
        if (name.TrimStart() is [>= '0' and <= '9', ..])
        {
            var count = reader.TokenType == JsonTokenType.Number ? reader.GetDouble()
                : reader.TokenType == JsonTokenType.String && reader.GetString() is { } text && text.All(char.IsAsciiDigit) ? ShotCell.Value(text) ?? double.NaN
                : double.NaN;
            var row = NewRow(reader.CurrentDepth, count);
            Check(stray is not null ? $"the key '{stray}' before this one is not a string of 0s and 1s."
                : ShotCell.IsCount(count) ? collector.EnterPacked(row, name.AsSpan().Trim())
                : $"the count of '{TextFile.Excerpt(name)}' is not a whole number of shots. The errors need counts, not probabilities.");
        }
        else if (!nested || !DataKeys.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            // Among the counts, a number under any other key is a damaged entry and not a remark.
            stray = reader.TokenType == JsonTokenType.Number && !DataKeys.Contains(name) ? TextFile.Excerpt(name) : stray;
            Check(stray is not null && counted && !closed ? $"the key '{stray}' after this one is not a string of 0s and 1s." : null);
            collector.Skip($"the key '{TextFile.Excerpt(name)}'");
            skippedDepth = nested ? reader.CurrentDepth : -1;
        }
        else
        {
            (stray, closed) = (null, closed || entries > 0);
        }
    }

    private void TakeList(int depth)
    {
        var row = NewRow(depth, null);
        Check(values.Count == collector.Sites ? null : $"this list has {values.Count} values, and the lattice has {collector.Sites} sites. Check --lattice.");
        for (var site = 0; site < values.Count; site++)
        {
            Check(collector.Enter(row, site, values[site]) is { } problem ? $"at value {site + 1}, {problem}" : null);
        }

        values.Clear();
    }

    private Span<ulong> NewRow(int depth, double? count)
    {
        entries++;
        Check(closed || depth != (dataDepth ??= depth) ? "a second set of shots begins here. Keep one set in each file." : null);
        counted = count is not null;
        return collector.Add(1, count);
    }

    private void Check(string? problem)
    {
        if (problem is not null)
        {
            throw Error(problem);
        }
    }

    private InputException Error(string problem, Exception? cause = null) => new($"{collector.Name}, entry {entries}: {problem}", cause);
}
