using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Properties;

namespace Quasihole.Studies;

internal sealed class ReliabilityStudy : Study
{
    private const int RandomSystems = 400, EnsemblesEach = 25;

    public override string Name => "reliability";

    public override string Summary => "How often a result is flagged reliable and is over four errors wrong, on the benchmark and on random systems.";

    public override bool Run(string[] arguments)
    {
        Console.WriteLine(Outcome.Heading);
        var met = true;
        foreach (var x in (double[])[1.01, 1.03, 1.06, 1.1, 1.2])
        {
            var trials = new Trials(NcsSystem.Benchmark, new(x, 1));
            var outcomes = Outcomes(trials, [trials.W0, .. Trials.PaperRay], Trials.PaperTriangle, 2000, seed => trials.Reconstruct(trials.Independent(4000, seed)));
            met &= Outcome.Print($"benchmark, w0 = {x}+i", [.. outcomes.SelectMany(o => o)]) < 1;
            met &= Outcome.Print("  its worst target", Enumerable.Range(0, outcomes[0].Length).Select(t => Array.ConvertAll(outcomes, o => o[t])).MaxBy(one => (one.Count(o => o.Misleads), one.Count(o => o.IsWrong))) ?? []) < 5;
        }

        var systems = Enumerable.Range(0, RandomSystems).Select(seed => RandomCase(seed + (arguments is [var first, ..] ? int.Parse(first, null) : 0))).ToArray();
        foreach (var kind in systems.GroupBy(system => system.Kind).OrderBy(kind => kind.Key, StringComparer.Ordinal))
        {
            met &= Outcome.Print($"{kind.Count()} systems, {kind.Key}", [.. kind.SelectMany(system => system.Outcomes)]) < 1;
        }

        Console.WriteLine("The systems most often both reliable and wrong:");
        foreach (var (name, _, outcomes) in systems.OrderByDescending(system => system.Outcomes.Count(o => o.Misleads)).Take(5))
        {
            met &= Outcome.Print($"  {name}\n{"",-44}", outcomes) < 5;
        }

        return met;
    }

    /// <summary>A random lattice, state, reference (at times very near a site) and number of shots, with targets near, on sites and far.</summary>
    private static (string Name, string Kind, Outcome[] Outcomes) RandomCase(int seed)
    {
        var random = new SeededRandom(seed, stream: 7);
        var (name, lattice) = random.Pick<(string, Lattice)>(
        [
            ("square:4x4", Lattice.Square(4, 4)), ("square:5x3", Lattice.Square(5, 3)), ("chain:14", Lattice.Chain(14)), ("ring:14", Lattice.Ring(14)), ("gasket:2", Lattice.Gasket(2)),
            ("kagome:2x2", Lattice.Kagome(2, 2)), ($"random:13:{seed}", Lattice.Random(13, seed)), ($"random:6:{seed}", Lattice.Random(6, seed)),
            ("six close pairs", new(Lattice.Square(3, 2).Sites.SelectMany(z => new[] { z, z + new Rational(1, 3 + (seed % 40)) }))),
        ]);
        var system = new NcsSystem(lattice, random.Between(1, lattice.Count - 1), random.Pick([1, 1, 2, 3]), random.Between(1, 4));
        Complex Near(Complex centre, double low, double high) => centre + Complex.FromPolarCoordinates(Math.Pow(10, random.Uniform(low, high)), random.Uniform(0, Math.Tau));
        var (trials, shots) = (new Trials(system, Near(random.Pick(lattice.Points), -1.5, 0.3)), random.Pick([500, 4000, 20_000]));
        Complex[] points = [trials.W0, random.Pick(lattice.Points), random.Pick(lattice.Points), Near(0, 1, 3), .. Enumerable.Range(0, 8).Select(_ => Near(trials.W0, -1, 0.7))];
        var (kind, run) = random.Pick<(string, Func<long, Reconstruction>)>(
        [
            ("independent", s => trials.Reconstruct(trials.Independent(shots, s))),
            ("slow chain", s => trials.Reconstruct(trials.SlowChain(shots, s, hops: 4))),
            ("readout errors", s => trials.Reconstruct(trials.Misread(shots, s, 0.02, 0.005), trials.Detector(0.02, 0.005))),
        ]);
        var outcomes = Outcomes(trials, points, [.. Enumerable.Range(0, 3).Select(_ => Near(trials.W0, -1, 0.3))], EnsemblesEach, run);
        return ($"case {seed}: {name}, {system.Particles} particles, p = {system.P}, q = {system.Q}, {shots} shots, {kind}", kind, [.. outcomes.SelectMany(o => o)]);
    }

    /// <summary>For each ensemble, each point and then the loop's phase.</summary>
    private static Outcome[][] Outcomes(Trials trials, Complex[] points, Complex[] loop, int ensembles, Func<long, Reconstruction> run)
    {
        var (metric, phase) = (points.AsParallel().AsOrdered().Select(trials.Metric).ToArray(), trials.Phase(loop));
        return [.. ParallelEnumerable.Range(0, ensembles).Select(seed => run(seed)).Select(r => Outcome.Of(r.At(points), metric, r.Around(loop), phase))];
    }
}
