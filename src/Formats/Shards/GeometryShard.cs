using System.Numerics;
using System.Text.Json;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>The payload of a geometry shard: the whole system, so that a merge needs no other file, and this shard's part of H.</summary>
/// <param name="Moments">Null for a system that does not go through H.</param>
internal sealed record GeometryShard(NcsSystem System, NodeMoments? Moments)
{
    public const string Kind = "geometry";

    /// <summary>The sum of a complete set of shards.</summary>
    public static GeometryShard Merge(IReadOnlyList<ShardFile> files) => new(
        files[0].ReadPayload(ReadSystem),
        files.Select(file => file.ReadPayload(ReadMoments)).Aggregate((sum, part) => part is null ? null : sum?.Plus(part)));

    public void Write(string path, Shard shard)
    {
        double[] frame = Moments is null ? [] : [.. Moments.Nodes.Zip(Moments.Scales).SelectMany(node => Numbers(node.First, node.Second))];
        var job = $"{string.Join(' ', System.Lattice.Sites)};{System.Particles} {System.P} {System.Q} {System.Eta};{Moments?.Layout};{string.Join(' ', frame)};{(float?)Moments?.LogWeight}";
        ShardFile.Write(path, Kind, job, shard, json =>
        {
            json.WriteStartArray("sites");
            foreach (var part in System.Lattice.Sites.SelectMany(z => new[] { z.Real, z.Imaginary }))
            {
                json.WriteStringValue(part.ToString());
            }

            json.WriteEndArray();
            json.WriteNumber("particles", System.Particles);
            json.WriteNumber("p", System.P);
            json.WriteNumber("q", System.Q);
            json.WriteString("eta", System.Eta.ToString());
            if (Moments is not null)
            {
                json.WriteString("layout", Moments.Layout);
                json.WriteNumber("log_weight", Moments.LogWeight);
                WriteNumbers(json, "nodes", frame);
                foreach (var (name, sums) in new[] { ("re", Moments.Real), ("im", Moments.Imaginary), ("envelopes", Moments.Envelopes) })
                {
                    WriteNumbers(json, name, sums.SelectMany(sum => new[] { sum.High, sum.Low }));
                }
            }
        });
    }

    private static double[] Numbers(PreciseComplex node, WideComplex scale) =>
        [node.Real.High, node.Real.Low, node.Imaginary.High, node.Imaginary.Low, scale.Mantissa.Real, scale.Mantissa.Imaginary, scale.Exponent];

    // A sum that overflowed is stored as null. It reads back as NaN, which sends the merge to a slower route.
    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> numbers)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(',', numbers.Select(number => double.IsFinite(number) ? NumberText.Format(number) : "null"))}]");
    }

    private static NcsSystem ReadSystem(JsonElement payload)
    {
        static Rational Fraction(JsonElement text) => (text.GetString() ?? "").Split('/').Select(part => BigInteger.Parse(part, provider: null)).ToArray() switch
        {
            [var whole] => whole,
            [var top, { Sign: > 0 } bottom] => new Rational(top, bottom),
            _ => throw new FormatException(),
        };
        var lattice = new Lattice(payload.GetProperty("sites").EnumerateArray().Select(Fraction).Chunk(2).Select(z => new GaussianRational(z[0], z[1])));
        return new(lattice, payload.GetProperty("particles").GetInt32(), payload.GetProperty("p").GetInt32(), payload.GetProperty("q").GetInt32(), Fraction(payload.GetProperty("eta")));
    }

    private static NodeMoments? ReadMoments(JsonElement payload)
    {
        if (!payload.TryGetProperty("layout", out var layout))
        {
            return null;
        }

        var size = ((long)payload.GetProperty("p").GetInt32() * payload.GetProperty("particles").GetInt32()) + 1;
        double[][] Rows(string name, long count, int width) => payload.GetProperty(name) is var array && array.GetArrayLength() == count * width
            ? [.. array.EnumerateArray().Select(number => number.ValueKind == JsonValueKind.Null ? double.NaN : number.GetDouble()).Chunk(width)]
            : throw new FormatException();
        DoubleDouble[] Sums(string name, long count) => Array.ConvertAll(Rows(name, count, 2), sum => new DoubleDouble(sum[0], sum[1]));
        var nodes = Rows("nodes", size, 7);
        return new(
            layout.GetString() ?? "",
            Array.ConvertAll(nodes, x => new PreciseComplex(new(x[0], x[1]), new(x[2], x[3]))),
            Array.ConvertAll(nodes, x => new WideComplex(new(x[4], x[5]), (long)x[6])),
            payload.GetProperty("log_weight").GetDouble(),
            Sums("re", size * (size + 1) / 2),
            Sums("im", size * (size + 1) / 2),
            Sums("envelopes", size));
    }
}
