using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Properties;

namespace Quasihole.Studies;

/// <summary>On large lattices the weights have long tails, as they cannot on small ones. With q = 1 the determinant form still gives the exact geometry.</summary>
internal sealed class ReachStudy : Study
{
    private const int Ensembles = 100, Shots = 4000, Directions = 4;

    private static readonly double[] Distances = [0.5, 1, 1.5, 2, 3, 4, 6, 20];

    public override string Name => "reach";

    public override string Summary => "The reliable flag on large lattices, out to where the shots no longer reach.";

    public override bool Run(string[] arguments)
    {
        (string Name, NcsSystem System, double Loss)[] cases =
        [
            ("square:12x12, 36 particles", new(Lattice.Square(12, 12), 36, q: 1), 0),
            ("square:12x12, 36 particles, 2% loss", new(Lattice.Square(12, 12), 36, q: 1), 0.02),
            ("carpet:2, 20 particles, p = 2", new(Lattice.Carpet(2), 20, p: 2, q: 1), 0),
            ("chain:100, 50 particles", new(Lattice.Chain(100), 50, q: 1), 0),
        ];
        var w0 = new Complex(0.3, 0.4);
        Complex[] points = [.. Distances.SelectMany(r => Enumerable.Range(0, Directions).Select(k => w0 + Complex.FromPolarCoordinates(r, 0.3 + (k * Math.Tau / Directions))))];
        Complex[] loop = [w0, w0 + 1.5, w0 + new Complex(0.5, 1.5)];
        var results = cases.Select(c =>
        {
            var exact = new ExactGeometry(c.System);
            var (metric, phase) = (Array.ConvertAll(points, w => exact.At(w).G), exact.Loop([.. loop.Select(GaussianRational.FromComplex)]).Phase);
            var experiment = new Experiment(c.System.Lattice, c.System.Particles, c.System.P) { Readout = c.Loss > 0 ? new(c.System.Lattice.Count, [c.Loss], [0]) : null };
            return ParallelEnumerable.Range(0, Ensembles)
                .Select(seed => new Reconstruction(experiment, [new(Trials.Misread(new Sampler(c.System, w0).Draw(Shots, seed).Shots, seed, c.Loss, 0), w0)]))
                .Select(r => Outcome.Of(r.At(points), metric, r.Around(loop), phase)).ToArray();
        }).ToArray();

        Console.WriteLine($"{Ensembles} ensembles of {Shots} shots from the tool's chains, with q = 1 and w0 = 0.3+0.4i.\n{Outcome.Heading}");
        var all = results.SelectMany(ensembles => ensembles).ToArray();
        double[] misleading =
        [
            .. cases.Select((c, k) => Outcome.Print(c.Name, [.. results[k].SelectMany(o => o)])),
            .. Distances.Select((r, k) => Outcome.Print($"all four, G at {r} from w0", [.. all.SelectMany(o => o.Skip(k * Directions).Take(Directions))])),
            Outcome.Print("all four, the loop's phase", [.. all.Select(o => o[^1])]),
        ];
        return misleading.All(share => share < 1);
    }
}
