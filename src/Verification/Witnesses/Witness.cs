using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>An exact case, with the values that a claim's two sides take on it.</summary>
public sealed class Witness
{
    /// <summary>The version of the stored form. Every version stays readable.</summary>
    internal const int Format = 1;

    private readonly Lazy<(string Left, string Right)> sides;

    internal Witness(Decision decision, Claim? claim, bool readsShots) => (Decision, Claim, ReadsShots, sides) = (decision, claim, readsShots, new(decision.ShowSides));

    public LatticeCase Case => Decision.Case;

    /// <summary>Whether the claim certainly fails on this case.</summary>
    public bool Refutes => Decision.Fails;

    /// <summary>The left side: exact if that is short, or else to certain digits only.</summary>
    public string Left => sides.Value.Left;

    /// <inheritdoc cref="Left"/>
    public string Right => sides.Value.Right;

    /// <summary>The room that the relation has, negative if it fails: relative to the larger side, or absolute if a side is exactly 0.</summary>
    public double Margin => Decision.Margin;

    internal Decision Decision { get; }

    internal Claim? Claim { get; }

    internal bool ReadsShots { get; }

    /// <summary>Reads a saved witness, and decides its claim on its case afresh. Nothing else that the text says is believed.</summary>
    /// <param name="name">What errors call the text.</param>
    /// <param name="theory">The theory to use instead of the definitions that the witness carries.</param>
    /// <exception cref="Model.InputException">The text is not a witness, or its case breaks a constraint.</exception>
    public static Witness Replay(string json, string name = "witness", Theory? theory = null, CancellationToken cancellation = default)
    {
        var (claim, c) = WitnessReader.Read(json, name, theory);
        var conjecture = new FormulaConjecture(claim.Meaning);
        return conjecture.Cost(c.Shape) > Terrain.CostLimit
            ? throw new Model.InputException($"{name}: this formula takes {conjecture.Cost(c.Shape):G3} operations on this system, and the limit is {Terrain.CostLimit:G3}.")
            : new(conjecture.Decide(c, cancellation), claim, conjecture.ReadsShots);
    }

    /// <summary>The stored form. It carries the definitions that its formula needs, so it replays alone.</summary>
    public string ToJson()
    {
        using var buffer = new MemoryStream();
        using (var writer = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            Write(writer);
        }

        return Encoding.UTF8.GetString(buffer.ToArray()) + "\n";
    }

    public override string ToString() => string.Join('\n', Describe());

    internal IEnumerable<string> Describe() =>
    [
        .. Case.Describe(ReadsShots),
        .. Claim?.Substitutions.Select(s => $"{s.Key} = {s.Value}") ?? [],
        .. Decision.Occupied is { } occupied ? [$"on the configuration [{string.Join(' ', occupied)}]"] : Array.Empty<string>(),
        .. Decision.Outcome is Outcome.Fails or Outcome.Passes ? [$"left  = {Left}", $"right = {Right}"] : Array.Empty<string>(),
    ];

    internal void Write(Utf8JsonWriter writer)
    {
        void WriteAll(string name, IEnumerable<string> items)
        {
            writer.WriteStartArray(name);
            items.ToList().ForEach(writer.WriteStringValue);
            writer.WriteEndArray();
        }

        void WriteNumbers(string name, IEnumerable<GaussianRational> numbers) => WriteAll(name, numbers.Select(x => x.ToString()));

        writer.WriteStartObject();
        writer.WriteNumber("format", Format);
        writer.WriteString("formula", Claim?.Formula);
        WriteAll("sites", Case.Lattice.SiteTexts);
        writer.WriteNumber("particles", Case.Particles);
        writer.WriteNumber("p", Case.P);
        if (Case.Ncs is { } ncs)
        {
            writer.WriteStartObject("amplitudes");
            writer.WriteNumber("q", ncs.Q);
            writer.WriteString("eta", ncs.Eta.ToString());
            writer.WriteEndObject();
        }
        else
        {
            WriteNumbers("amplitudes", Case.Amplitudes);
        }

        writer.WritePropertyName("shots");
        writer.WriteRawValue($"[{string.Join(", ", Case.Shots.Select(shot => $"[{string.Join(", ", shot)}]"))}]");
        writer.WriteStartObject("values");
        Case.Values.Select(v => (v.Key, v.Value.ToString())).Concat(Claim?.Substitutions.Select(s => (s.Key, s.Value)) ?? []).ToList().ForEach(v => writer.WriteString(v.Key, v.Item2));
        Case.Lists.ToList().ForEach(list => WriteNumbers(list.Key, list.Value));
        writer.WriteEndObject();
        if (Claim is not null)
        {
            WriteAll("definitions", Claim.Definitions);
        }

        if (Decision.Occupied is { } occupied)
        {
            writer.WritePropertyName("configuration");
            writer.WriteRawValue($"[{string.Join(", ", occupied)}]");
        }

        if (Decision.Outcome is Outcome.Fails or Outcome.Passes)
        {
            writer.WriteString("left", Left);
            writer.WriteString("right", Right);
            writer.WriteNumber("margin", Math.Clamp(Margin, double.MinValue, double.MaxValue));
        }

        writer.WriteEndObject();
    }
}
