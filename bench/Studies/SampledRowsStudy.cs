using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Quasihole.Formats;
using Quasihole.Model;
using Quasihole.Support;

namespace Quasihole.Studies;

internal sealed class SampledRowsStudy : Study
{
    private const int Shots = 100_000;

    public override string Name => "sampled-rows";

    public override string Summary => "G from chains sampled near each point of the reference rows that are beyond enumeration.";

    public override bool Run(string[] arguments)
    {
        var (rows, met) = (JsonElement.Parse(File.ReadAllText(Repository.PathOf("tests/Golden/geometry.json"))).EnumerateArray(), true);
        Console.WriteLine($"{Shots} shots for each point, with w0 a fifth of the least distance between sites to its right.");
        Console.WriteLine($"{"lattice",-10}{"point",11}{"exact G",11}{"found",11}{"error",8}{"errors off",12}{"tau",6}{"R-hat",7}{"reliable",10}");
        foreach (var row in rows.Where(row => row.TryGetProperty("why", out var why) && $"{why}".StartsWith("beyond enumeration", StringComparison.Ordinal)))
        {
            int Whole(string name) => row.GetProperty(name).GetInt32();
            var name = $"{row.GetProperty("lattice")}";
            var lattice = name.Split(':') switch
            {
                ["ring", var sites] => Lattice.Ring(int.Parse(sites, null)),
                ["carpet", var generation] => Lattice.Carpet(int.Parse(generation, null)),
                _ => throw new InvalidOperationException($"This study does not know the lattice {name}."),
            };
            var system = new NcsSystem(lattice, Whole("particles"), Whole("p"), Whole("q"));
            foreach (var (text, reference) in row.GetProperty("points").EnumerateArray().Zip(row.GetProperty("G").EnumerateArray()))
            {
                var w = NumberText.TryParsePoint($"{text}", out var typed) ? typed.ToComplex() : Complex.NaN;
                var (w0, exact) = (w + (0.2 * (lattice.Points[1] - lattice.Points[0]).Magnitude), double.Parse($"{reference}", CultureInfo.InvariantCulture));
                var (shots, report) = new Sampler(system, w0) { Threads = Environment.ProcessorCount }.Draw(Shots, seed: 1);
                var point = new Reconstruction(new(lattice, system.Particles, system.P), [new(shots, w0)]).At([w])[0];
                var (off, relative) = ((point.G.Value - exact) / point.G.Error, point.G.Error / exact);
                Console.WriteLine(
                    $"{name,-10}{text,11}{exact,11:G5}{point.G.Value,11:G5}{100 * relative,7:F2}%{off,12:F1}{report?.Mixing.AutocorrelationTime,6:F1}{report?.Mixing.RHat,7:F3}{point.IsReliable,10}");
                met &= Math.Abs(off) <= 4 && relative < 0.02 && point.IsReliable;
            }
        }

        return met;
    }
}
