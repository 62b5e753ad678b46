using System.Collections.Immutable;
using System.Numerics;
using System.Text.Json;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>Reads a stored witness, and holds its case to every constraint that a claim assumes. A case outside them refutes nothing.</summary>
internal sealed class WitnessReader(JsonElement root, string name)
{
    public const int MaxLength = 64 << 20;

    private const int MaxSites = 2000, MaxShots = 10_000;

    /// <param name="theory">Replaces the witness's own definitions. With neither, the paper's are used.</param>
    public static (Claim Claim, LatticeCase Case) Read(string json, string name, Theory? theory)
    {
        try
        {
            using var document = json.Length > MaxLength
                ? throw new InputException($"{name}: a witness has at most {MaxLength:N0} characters.")
                : JsonDocument.Parse(json.TrimStart('\uFEFF').TrimEnd(), new() { MaxDepth = 16, AllowDuplicateProperties = false });

            // What search --json prints holds a witness, and is accepted for it.
            var root = document.RootElement;
            return new WitnessReader(root.ValueKind == JsonValueKind.Object && root.TryGetProperty("witness", out var inner) ? inner : root, name).Read(theory);
        }
        catch (JsonException error)
        {
            var place = error.LineNumber is { } line ? $"{name}:{line + 1}:{error.BytePositionInLine + 1}" : name;
            throw new InputException($"{place}: this is not a witness, as it is not valid JSON or is cut off. {error.Message.Split(" LineNumber")[0]}", error);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException && error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new InputException($"{name}: this is not a witness, as it holds text that is not valid Unicode.", error);
        }
    }

    private (Claim, LatticeCase) Read(Theory? theory)
    {
        if (Integer(Field(root, "format"), "format", 1, int.MaxValue) is > Witness.Format and var format)
        {
            throw Error("format", $"is {format}, and this release reads up to {Witness.Format}. Use a later release.");
        }

        theory ??= root.TryGetProperty("definitions", out var definitions)
            ? Theory.Parse(string.Join('\n', Items(definitions, "definitions").Select(d => Text(d.Element, d.Path))), $"{name}, definitions")
            : Theory.Paper;
        var claim = theory.State(Text(Field(root, "formula"), "formula"), $"{name}, formula");
        var c = ReadSystem();
        var reached = new FormulaConjecture(claim.Meaning).Variables;
        var values = reached.Select(v => (Variable: v, Path: $"values.{v.Name}", Element: Field(Field(root, "values"), v.Name, "values."))).ToLookup(
            v => v.Variable.Domain == Domain.Amplitudes && v.Element.ValueKind == JsonValueKind.Array);
        var pinning = new Pinning(theory, values[false].Select(v => (v.Variable.Name, Text(v.Element, v.Path), $"{name}, {v.Path}")), c.Lattice);
        return (pinning.Apply(claim), c with
        {
            Values = c.Values.SetItems(pinning.Exact),
            Lists = c.Lists.SetItems(values[true].Select(v => KeyValuePair.Create(v.Variable.Name, ForEachConfiguration(v.Element, v.Path, c.Shape)))),
        });
    }

    private Lattice ReadLattice()
    {
        var sites = Items(Field(root, "sites"), "sites");
        if (sites.Count is < 2 or > MaxSites)
        {
            throw Error("sites", $"must have 2 to {MaxSites} entries, not {sites.Count}.");
        }

        var texts = sites.ConvertAll(s => Text(s.Element, s.Path));
        var values = texts.Select((text, k) => Pinning.ValueOf(Theory.Empty.Expression(text, $"{name}, sites[{k}]")) is { } z && (z.Exact is { IsRational: true } || Complex.IsFinite(z.ToComplex()))
            ? z
            : throw Error($"sites[{k}]", "must be a defined number, with no variables in it.")).ToList();
        var positions = values.ConvertAll(z => z.Exact is { IsRational: true } exact ? exact.Coefficient : GaussianRational.FromComplex(z.ToComplex()));
        var irrational = values.Exists(z => z.Exact is not { IsRational: true });
        for (var k = 0; k < sites.Count; k++)
        {
            if (Enumerable.Range(0, k).FirstOrDefault(j => positions[j] == positions[k] || (irrational && !(values[j] - values[k]).ExcludesZero), -1) is >= 0 and var earlier)
            {
                throw Error($"sites[{k}]", $"repeats sites[{earlier}]. Sites must be distinct.");
            }
        }

        return new(positions) { ClosedForm = irrational ? k => texts[k] : null };
    }

    private LatticeCase ReadSystem()
    {
        var sites = ReadLattice();
        var c = new LatticeCase(sites, Integer(Field(root, "particles"), "particles", 1, sites.Count - 1), Integer(Field(root, "p"), "p", 1, 1000));
        if (c.Shape.Count > CaseSpace.ConfigurationLimit || (long)c.Shape.Count * c.Particles > 1_000_000)
        {
            throw Error("particles", $"gives {Configurations.Count(sites.Count, c.Particles):G3} configurations, and the limit is {CaseSpace.ConfigurationLimit:N0}, or a million particles in all.");
        }

        c = c with { Shots = root.TryGetProperty("shots", out var shots) ? ReadShots(shots, c.Shape) : [[.. Enumerable.Range(0, c.Particles)]] };
        var amplitudes = Field(root, "amplitudes");
        if (amplitudes.ValueKind == JsonValueKind.Object)
        {
            var eta = Number(Field(amplitudes, "eta", "amplitudes."), "amplitudes.eta");
            return eta.IsReal && sites.Count <= 200
                ? c with { Ncs = new(Integer(Field(amplitudes, "q", "amplitudes."), "amplitudes.q", 0, 1000), eta.Real) }
                : throw Error("amplitudes", "needs a real eta, and at most 200 sites.");
        }

        var list = ForEachConfiguration(amplitudes, "amplitudes", c.Shape);
        return list.IndexOf(0) is >= 0 and var zero ? throw Error($"amplitudes[{zero}]", "is 0, and Phi0 is nowhere zero.") : c with { Amplitudes = list };
    }

    private ImmutableArray<ImmutableArray<int>> ReadShots(JsonElement element, Shape shape)
    {
        var shots = Items(element, "shots");
        return shots.Count is < 1 or > MaxShots ? throw Error("shots", $"must have 1 to {MaxShots:N0} entries, not {shots.Count}.") : [.. shots.Select(shot =>
            Items(shot.Element, shot.Path).Select(i => Integer(i.Element, i.Path, 0, shape.Sites - 1)).Order().ToImmutableArray() is var occupied
            && occupied.Length == shape.Particles && occupied.Distinct().Count() == shape.Particles
                ? occupied
                : throw Error(shot.Path, $"must list {shape.Particles} different sites."))];
    }

    private ImmutableArray<GaussianRational> ForEachConfiguration(JsonElement element, string path, Shape shape) => Items(element, path) is var items && items.Count == shape.Count
        ? [.. items.Select(item => Number(item.Element, item.Path))]
        : throw Error(path, $"must have {shape.Count} entries, one for each configuration, not {items.Count}.");

    private GaussianRational Number(JsonElement element, string path) =>
        Theory.Empty.Expression(Text(element, path), $"{name}, {path}") is var term && term.Op == Op.Constant ? term.Value
        : Pinning.ValueOf(term)?.Exact is { IsRational: true } exact ? exact.Coefficient
        : throw Error(path, "must be an exact number with rational parts, such as \"1/2-3*i/4\".");

    private JsonElement Field(JsonElement parent, string field, string prefix = "") =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(field, out var value) ? value : throw Error(prefix + field, "is missing. Is this a witness that search --save wrote?");

    private List<(JsonElement Element, string Path)> Items(JsonElement element, string path) =>
        element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray().Select((item, k) => (item, $"{path}[{k}]"))] : throw Error(path, "must be a list.");

    private string Text(JsonElement element, string path) => element.ValueKind switch
    {
        JsonValueKind.String => element.GetString() ?? "",
        JsonValueKind.Number => element.GetRawText(),
        _ => throw Error(path, "must be a string."),
    };

    private int Integer(JsonElement element, string path, int low, int high) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetInt32(out var value) && value >= low && value <= high
            ? value
            : throw Error(path, high == int.MaxValue ? $"must be an integer from {low}." : $"must be an integer from {low} to {high}.");

    private InputException Error(string path, string complaint) => new($"{name}: '{path}' {complaint}");
}
