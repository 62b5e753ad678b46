using System.Text.Json;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>The JSON of <c>reconstruct</c>: that of <c>geometry</c>, with an error beside each estimate.</summary>
internal static class ReconstructionJson
{
    public static void Write(Utf8JsonWriter json, Reconstructed result)
    {
        json.WriteNumberOrNull("rank", result.Rank);
        json.WriteNumber("shots", result.Data.Files.Sum(file => file.Reference.Shots.Total));
        json.WriteNumber("dropped", result.Data.Files.Sum(file => file.Dropped));
        json.WriteNumber("particles", result.Experiment.Particles);
        json.Objects("references", result.Data.Files.Index(), file =>
        {
            json.WriteNumber("x", file.Item.Reference.W0.Real);
            json.WriteNumber("y", file.Item.Reference.W0.Imaginary);
            json.WriteNumber("shots", file.Item.Reference.Shots.Total);
            json.WriteNumber("dropped", file.Item.Dropped);
            json.WriteNumberOrNull("autocorrelation_time", result.Reconstruction.Estimators[file.Index].RareSites.AutocorrelationTime);
            json.Strings("assumptions", result.Assumptions(file.Index));
        });
        json.Strings("notes", result.Notes());
        json.Objects("points", result.Points, point => WritePoint(json, point, result.Targets.Fisher));
        if (result.Loop is { } loop)
        {
            WriteLoop(json, loop, result.Targets.Lambda);
        }

        if (result.Spectrum is { } spectrum)
        {
            json.Estimates("spectrum", "spectrum_errors", spectrum.Eigenvalues);
            json.WriteBoolean("spectrum_reliable", spectrum.Doubts == Doubts.None);
        }

        if (result.Reconstruction.Pairs is { Length: > 0 } pairs)
        {
            json.WriteStartObject("consistency");
            json.WriteNumberOrNull("p_value", Consistency.Overall(pairs));
            json.Objects("pairs", pairs, pair =>
            {
                json.WriteNumber("first", pair.First);
                json.WriteNumber("second", pair.Second);
                json.WriteNumberOrNull("statistic", pair.Statistic);
                json.WriteNumber("degrees_of_freedom", pair.DegreesOfFreedom);
                json.WriteNumberOrNull("p_value", pair.PValue);
            });
            json.WriteEndObject();
        }
    }

    private static void WritePoint(Utf8JsonWriter json, PointEstimate point, bool fisher)
    {
        json.WriteNumber("x", point.W.Real);
        json.WriteNumber("y", point.W.Imaginary);
        json.Estimate("G", point.G);
        json.Estimate("Omega", point.Omega);
        if (point.Tensor is not null)
        {
            json.Matrix("metric", point.Tensor);
        }

        if (fisher)
        {
            json.Matrix("fisher", point.Fisher);
        }

        json.WriteNumberOrNull("pareto_k", point.ParetoK);
        json.Verdict(point.EffectiveShots, point.G, point.Doubts);
    }

    private static void WriteLoop(Utf8JsonWriter json, LoopEstimate loop, double? lambda)
    {
        json.WriteStartObject("loop");
        json.Estimate("phase", loop.Phase);
        json.Objects("overlaps", loop.Edges, edge =>
        {
            json.Estimate("re", edge.Real);
            json.Estimate("im", edge.Imaginary);
        });
        json.Estimates("distances", "distance_errors", Array.ConvertAll(loop.Edges, edge => edge.Distance));
        if (lambda is { } scale)
        {
            json.Estimates("connes", "connes_errors", Array.ConvertAll(loop.Edges, edge => edge.Distance * (2 / scale)));
        }

        json.Verdict(loop.EffectiveShots, loop.Phase, loop.Doubts);
        json.WriteEndObject();
    }

    private static void Verdict(this Utf8JsonWriter json, double effectiveShots, Estimate estimate, Doubts doubts)
    {
        json.WriteNumberOrNull("effective_shots", effectiveShots);
        json.WriteNumberOrNull("rare_site_bound", estimate.RareSiteBound);
        json.WriteBoolean("reliable", doubts == Doubts.None);
        json.Strings("doubts", Reconstructed.Names(doubts));
    }

    private static void Estimate(this Utf8JsonWriter json, string name, Estimate estimate)
    {
        json.WriteNumberOrNull(name, estimate.Value + 0.0);
        json.WriteNumberOrNull(name + "_error", estimate.Error);
    }

    private static void Estimates(this Utf8JsonWriter json, string name, string errorsName, Estimate[] estimates)
    {
        json.WritePropertyName(name);
        json.WriteNumbers(estimates.Select(estimate => estimate.Value));
        json.WritePropertyName(errorsName);
        json.WriteNumbers(estimates.Select(estimate => estimate.Error));
    }

    private static void Matrix(this Utf8JsonWriter json, string name, Estimate[]? entries)
    {
        foreach (var (field, part) in new (string, Func<Estimate, double>)[] { (name, entry => entry.Value), (name + "_error", entry => entry.Error) })
        {
            if (entries is null)
            {
                json.WriteNull(field);
                continue;
            }

            json.WriteStartArray(field);
            json.WriteNumbers(entries[..2].Select(part));
            json.WriteNumbers(entries[1..].Select(part));
            json.WriteEndArray();
        }
    }

    private static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    private static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
