using System.Text.Json;
using Quasihole.Verification;

namespace Quasihole.Cli;

/// <summary>A verdict as JSON.</summary>
internal static class ResultJson
{
    public static void WriteFields(Utf8JsonWriter writer, ClaimResult result)
    {
        var coverage = result.Coverage;
        writer.WriteString("name", result.Name);
        writer.WriteString("formula", result.Formula);
        writer.WriteString("kind", result.Kind switch { ClaimKind.Own => "claim", var kind => ResultText.Word(kind) });
        writer.WriteString("verdict", ResultText.Word(result.Verdict));
        writer.WriteBoolean("as_expected", result.AsExpected);
        writer.WriteNumber("cases", coverage.Decided);
        writer.WriteNumber("undefined", coverage.Undefined);
        writer.WriteNumber("excluded", coverage.Excluded);
        writer.WriteNumber("undecided", coverage.Undecided);
        writer.WriteNumber("screened", coverage.Screened);
        writer.WriteNumber("max_sites", coverage.DecidedSites);
        writer.WriteNumber("max_p", coverage.DecidedP);
        writer.WriteNumber("max_sites_screened", coverage.ScreenedSites);
        writer.WriteNumber("max_p_screened", coverage.ScreenedP);
        WriteWitness(writer, "witness", result.Witness);
        WriteWitness(writer, result.Verdict == Verdict.Refuted ? "worst" : "tightest", result.Extreme);
        if (result.Verdict == Verdict.Refuted)
        {
            writer.WriteStartArray("held_for");
            foreach (var observation in result.Observations)
            {
                writer.WriteStartObject();
                writer.WriteString("class", observation.Class);
                writer.WriteNumber("cases", observation.Cases);
                writer.WriteEndObject();
            }

            writer.WriteEndArray();
        }

        if (result.Note is { } note)
        {
            writer.WriteString("note", note);
        }
    }

    public static Coverage ReadCoverage(JsonElement result) => new()
    {
        Decided = result.GetProperty("cases").GetInt64(),
        Undefined = result.GetProperty("undefined").GetInt64(),
        Excluded = result.GetProperty("excluded").GetInt64(),
        Undecided = result.GetProperty("undecided").GetInt64(),
        Screened = result.GetProperty("screened").GetInt64(),
        DecidedSites = result.GetProperty("max_sites").GetInt32(),
        DecidedP = result.GetProperty("max_p").GetInt32(),
        ScreenedSites = result.GetProperty("max_sites_screened").GetInt32(),
        ScreenedP = result.GetProperty("max_p_screened").GetInt32(),
    };

    public static void WriteProof(Utf8JsonWriter writer, Explanation proof)
    {
        writer.WriteStartObject("proof");
        foreach (var (name, lines) in new[] { ("symbols", proof.Symbols), ("side_conditions", proof.SideConditions), ("steps", proof.Steps), ("lemmas", proof.Lemmas) })
        {
            writer.WriteStartArray(name);
            lines.ToList().ForEach(writer.WriteStringValue);
            writer.WriteEndArray();
        }

        writer.WriteEndObject();
    }

    public static void WriteWitness(Utf8JsonWriter writer, string name, Witness? witness)
    {
        if (witness is not null)
        {
            writer.WritePropertyName(name);
            witness.Write(writer);
        }
    }
}
