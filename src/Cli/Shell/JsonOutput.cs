using System.Text.Encodings.Web;
using System.Text.Json;

namespace Quasihole.Cli;

internal static class JsonOutput
{
    /// <summary>Prints one object, whose fields <paramref name="writeFields"/> writes. Nothing is printed if it throws.</summary>
    public static void Print(Action<Utf8JsonWriter> writeFields)
    {
        using var buffer = new MemoryStream();
        using (var writer = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            writer.WriteStartObject();
            writeFields(writer);
            writer.WriteEndObject();
        }

        buffer.WriteByte((byte)'\n');
        using var output = Console.OpenStandardOutput();
        buffer.WriteTo(output);
    }

    /// <summary>Writes <c>null</c> for a value that is missing or not finite, as JSON has no NaN.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter writer, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            writer.WriteNumber(name, number);
        }
        else
        {
            writer.WriteNull(name);
        }
    }

    /// <summary>An array, with <c>null</c> for each value that is not finite.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, IEnumerable<double> values)
    {
        json.WriteStartArray();
        foreach (var value in values)
        {
            if (double.IsFinite(value))
            {
                json.WriteNumberValue(value);
            }
            else
            {
                json.WriteNullValue();
            }
        }

        json.WriteEndArray();
    }
}
