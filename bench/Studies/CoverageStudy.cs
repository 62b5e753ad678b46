using Quasihole.Model;
using Quasihole.Properties;

namespace Quasihole.Studies;

internal sealed class CoverageStudy : Study
{
    private const int Ensembles = 2000, Shots = 4000;

    public override string Name => "coverage";

    public override string Summary => "How often two standard errors cover the benchmark's exact G and triangle phase.";

    public override bool Run(string[] arguments)
    {
        var (trials, other) = (new Trials(NcsSystem.Benchmark, Trials.PaperReference), new Trials(NcsSystem.Benchmark, new(1.4, 0.5)));
        (string Name, Func<long, Reconstruction> Run)[] kinds =
        [
            ("independent", seed => trials.Reconstruct(trials.Independent(Shots, seed))),
            ("the tool's chains", seed => trials.Reconstruct(trials.Chains(Shots, seed))),
            ("slow Metropolis chain", seed => trials.Reconstruct(trials.SlowChain(Shots, seed))),
            ("counts", seed => trials.Reconstruct(ShotOrder.Tally(trials.Independent(Shots, seed), 56) ?? throw new InvalidOperationException())),
            ("2% loss", seed => trials.Reconstruct(trials.Misread(Shots, seed, 0.02, 0), trials.Detector(0.02, 0))),
            ("2% loss, 1% false", seed => trials.Reconstruct(trials.Misread(Shots, seed, 0.02, 0.01), trials.Detector(0.02, 0.01))),
            ("two references", seed => trials.Reconstruct([new(trials.Independent(Shots, seed), trials.W0), new(other.Independent(Shots, ~seed), other.W0)])),
        ];
        var (metric, phase, met) = (Array.ConvertAll(Trials.PaperRay, trials.Metric), trials.Phase(Trials.PaperTriangle), true);
        var distance = trials.Distance(Trials.PaperTriangle[0], Trials.PaperTriangle[1]);
        Console.WriteLine($"{Ensembles} ensembles of {Shots} shots; the range is over the {metric.Length} points of the ray.");
        Console.WriteLine($"{"shots",-24}{"tau",6}{"G covered",16}{"phase",8}{"distance",10}{"G reliable",16}{"loop reliable",15}");
        foreach (var (name, run) in kinds)
        {
            var results = ParallelEnumerable.Range(0, Ensembles).Select(seed => run(seed))
                .Select(r => (Points: r.At(Trials.PaperRay), Loop: r.Around(Trials.PaperTriangle), Time: r.Estimators[0].RareSites.AutocorrelationTime)).ToArray();
            static double Covers(Estimate estimate, double exact) => Math.Abs(estimate.Value - exact) <= 2 * estimate.Error ? 100 : 0;
            var covered = metric.Select((exact, t) => results.Average(r => Covers(r.Points[t].G, exact))).ToArray();
            var reliable = metric.Select((_, t) => results.Average(r => r.Points[t].IsReliable ? 100.0 : 0)).ToArray();
            var phaseCovered = results.Average(r => Covers(r.Loop.Phase, phase));
            Console.WriteLine(
                $"{name,-24}{results.Average(r => r.Time),6:F1}{$"{covered.Min():F1}-{covered.Max():F1}%",16}{phaseCovered,7:F1}%{results.Average(r => Covers(r.Loop.Edges[0].Distance, distance)),9:F1}%"
                + $"{$"{reliable.Min():F1}-{reliable.Max():F1}%",16}{results.Average(r => r.Loop.IsReliable ? 100.0 : 0),14:F1}%");
            met &= covered.Append(phaseCovered).All(share => share is >= 92 and <= 98) && (name != "independent" || reliable.Min() >= 95);
        }

        return met;
    }
}
