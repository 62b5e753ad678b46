using System.Text.Json;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

// The JSON, the tables and the CSV.
internal sealed partial record GeometryResult
{
    private static void WriteForm(Utf8JsonWriter json, string name, PlaneForm? form)
    {
        if (form is null || !double.IsFinite(form.Xx + form.Yy))
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartArray(name);
        json.WriteNumbers([form.Xx, form.Xy]);
        json.WriteNumbers([form.Xy, form.Yy]);
        json.WriteEndArray();
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteNumberOrNull("rank", Rank);
        json.WriteStartArray("points");
        for (var k = 0; k < Positions.Length; k++)
        {
            json.WriteStartObject();
            json.WriteNumber("x"u8, Positions[k].Real);
            json.WriteNumber("y"u8, Positions[k].Imaginary);
            json.WriteNumberOrNull("G", Points[k].G);
            json.WriteNumberOrNull("Omega", Points[k].Omega);
            if (HasOwnFactor)
            {
                WriteForm(json, "metric", Points[k].Metric);
            }

            if (Targets.Fisher)
            {
                WriteForm(json, "fisher", Points[k].Fisher);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (Loop is not null)
        {
            WriteLoop(json, Loop);
        }
    }

    private void WriteLoop(Utf8JsonWriter json, LoopGeometry loop)
    {
        json.WriteStartObject("loop");
        json.WriteNumberOrNull("phase", loop.Phase);
        json.WriteStartArray("overlaps");
        foreach (var link in loop.Links)
        {
            json.WriteStartObject();
            json.WriteNumberOrNull("re", link.Overlap.Real + 0.0);
            json.WriteNumberOrNull("im", link.Overlap.Imaginary + 0.0);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WritePropertyName("distances");
        json.WriteNumbers(loop.Links.Select(link => link.Distance));
        if (Targets.Lambda is { } lambda)
        {
            json.WritePropertyName("connes");
            json.WriteNumbers(loop.Links.Select(link => 2 / lambda * link.Distance));
        }

        json.WriteEndObject();
    }

    private void PrintTables()
    {
        static object?[] Cells(bool shown, PlaneForm? form) => shown ? [form?.Xx, form?.Xy, form?.Yy] : [];
        var table = new Table(["x", "y", "G", "Omega", .. HasOwnFactor ? (string[])["gxx", "gxy", "gyy"] : [], .. Targets.Fisher ? (string[])["Fxx", "Fxy", "Fyy"] : []]);
        for (var k = 0; k < Positions.Length; k++)
        {
            table.Add([Positions[k].Real, Positions[k].Imaginary, Points[k].G, Points[k].Omega, .. Cells(HasOwnFactor, Points[k].Metric), .. Cells(Targets.Fisher, Points[k].Fisher)]);
        }

        if (Targets.Csv)
        {
            table.Print(csv: true);
            return;
        }

        Console.WriteLine($"{System.Lattice.Count} sites, N_p = {System.Particles}, p = {System.P}, q = {System.Q}, eta = {System.Eta}{(Rank is null ? "" : $"; H has rank {Rank}")}");
        if (Positions.Length > 0)
        {
            Console.WriteLine();
            table.Print(csv: false);
        }

        if (Loop is not null)
        {
            PrintLoop(Loop);
        }
    }

    private void PrintLoop(LoopGeometry loop)
    {
        Console.WriteLine($"\nBargmann phase of the loop: {(double.IsNaN(loop.Phase) ? "none" : NumberText.Format(loop.Phase, 10))}\n");
        var table = new Table(["from", "to", "Re overlap", "Im overlap", "trace distance", .. Targets.Lambda is null ? [] : (string[])["Connes distance"]]);
        string Corner(int k) => NumberText.Format(Targets.Loop[k % Targets.Loop.Count].ToComplex());
        foreach (var (k, link) in loop.Links.Index())
        {
            table.Add([Corner(k), Corner(k + 1), link.Overlap.Real, link.Overlap.Imaginary, link.Distance, .. Targets.Lambda is { } lambda ? (object[])[2 / lambda * link.Distance] : []]);
        }

        table.Print(csv: false);
    }
}
