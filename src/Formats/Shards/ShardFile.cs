using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>One shard's result: a JSON envelope that says which part of which job it is, around a payload that belongs to its kind.</summary>
/// <param name="Kind">The command that made it.</param>
/// <param name="Job">A digest of everything on which the shards of one job must agree.</param>
internal sealed record ShardFile(string Path, string Kind, string Job, Shard Shard, JsonElement Payload)
{
    private const int Format = 1, MaxLength = 1 << 27;
    private const string Marker = "quasihole-shard";

    /// <param name="job">Any text that is the same for all the shards of a job, and differs between jobs.</param>
    /// <param name="writePayload">Writes the fields of one JSON object.</param>
    public static void Write(string path, string kind, string job, Shard shard, Action<Utf8JsonWriter> writePayload)
    {
        using var buffer = new MemoryStream();
        WriteObject(buffer, writePayload);
        var file = new ShardFile(path, kind, Digest(job)[..16], shard, JsonElement.Parse(buffer.ToArray()));
        AtomicFile.Write(path, stream =>
        {
            WriteObject(stream, json =>
            {
                json.WriteNumber(Marker, Format);
                json.WriteString("kind", kind);
                json.WriteString("job", file.Job);
                json.WriteNumber("shard", shard.Index);
                json.WriteNumber("of", shard.Count);
                json.WritePropertyName("payload");
                file.Payload.WriteTo(json);
                json.WriteString("checksum", file.Checksum());
            });
            stream.WriteByte((byte)'\n');
        });
    }

    /// <exception cref="InputException">The file is missing, cut off, altered, or not a shard.</exception>
    public static ShardFile Read(string path)
    {
        var text = TextFile.ReadAll(path, MaxLength).Trim();
        if (!text.AsSpan(0, Math.Min(text.Length, 100)).Contains(Marker, StringComparison.Ordinal) && !$"{{\"{Marker}".StartsWith(text, StringComparison.Ordinal))
        {
            throw new InputException($"{path}: this is not a shard file. Give the files that --shard K/N --out FILE wrote.");
        }

        try
        {
            var root = JsonElement.Parse(text);
            if (root.GetProperty(Marker).GetInt32() is > Format and var format)
            {
                throw new InputException($"{path}: this shard has format {format}, and this release reads up to {Format}. Merge it with the release that wrote it.");
            }

            string Text(string name) => root.GetProperty(name).GetString() ?? "";
            var file = new ShardFile(path, Text("kind"), Text("job"), new(root.GetProperty("shard").GetInt32(), root.GetProperty("of").GetInt32()), root.GetProperty("payload"));
            return file.Checksum() == Text("checksum") && file.Shard is { Index: >= 0, Count: <= Shard.MaxCount } && file.Shard.Index < file.Shard.Count
                ? file
                : throw new InputException($"{path}: shard {file.Shard} is damaged: its checksum does not match. Run it again.");
        }
        catch (Exception error) when (IsMalformed(error))
        {
            throw new InputException($"{path}: this shard is cut off or damaged. Run it again.", error);
        }
    }

    /// <summary>Reads the payload. One that lacks a field, or has one of the wrong type, is refused by the file's name.</summary>
    public T ReadPayload<T>(Func<JsonElement, T> read)
    {
        try
        {
            return read(Payload);
        }
        catch (Exception error) when (IsMalformed(error))
        {
            throw new InputException($"{Path}: shard {Shard} is damaged: it does not hold a {Kind} result. Run it again.", error);
        }
    }

    private static bool IsMalformed(Exception error) => error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or IndexOutOfRangeException;

    private static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static void WriteObject(Stream stream, Action<Utf8JsonWriter> writeFields)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        writeFields(json);
        json.WriteEndObject();
    }

    // White space is left out, so a file that an editor has only re-indented still reads.
    private string Checksum() => Digest($"{Kind} {Job} {Shard} {string.Concat(Payload.GetRawText().Split((char[]?)null))}");
}
