using System.Numerics;
using Quasihole.Model;
using Quasihole.Properties;

namespace Quasihole.Studies;

internal sealed class ConsistencyStudy : Study
{
    private const int Pairs = 2000, Shots = 4000;

    public override string Name => "consistency";

    public override string Summary => "The size and the power of the two-reference test.";

    public override bool Run(string[] arguments)
    {
        var (benchmark, square) = (NcsSystem.Benchmark, new NcsSystem(Lattice.Square(4, 4), 5));
        static ShotSet Independent(Trials trials, long seed) => trials.Independent(Shots, seed);
        Console.WriteLine($"{Pairs} pairs of {Shots} shots; the first reference is 0.6-0.3i.\n{"second reference",-46}{"tested",8}{"p < 0.05",10}{"p < 0.001",11}");
        bool[] met =
        [
            Rejected("-0.4+0.5i", benchmark, new(-0.4, 0.5), 0, Independent) is > 3.5 and < 6.5,
            Rejected("1.4+0.5i", benchmark, new(1.4, 0.5), 0, Independent) is > 3.5 and < 6.5,
            Rejected("the same position", benchmark, Trials.PaperReference, 0, Independent) is > 3.5 and < 6.5,
            Rejected("-0.4+0.5i, counts", benchmark, new(-0.4, 0.5), 0, (trials, seed) => ShotOrder.Tally(Independent(trials, seed), 56) ?? throw new InvalidOperationException()) is > 3.5 and < 6.5,
            Rejected("-0.4+0.5i, slow chains", benchmark, new(-0.4, 0.5), 0, (trials, seed) => trials.SlowChain(Shots, seed)) is > 3 and < 7.5,
            Rejected("-0.1+0.1i, square:4x4 with 5 particles", square, new(-0.1, 0.1), 0, Independent) is > 3.5 and < 6.5,
            Rejected("stated -0.4+0.5i, truly 0.05 to the right", benchmark, new(-0.4, 0.5), 0.05, Independent) > 5,
            Rejected("stated -0.4+0.5i, truly 0.1 to the right", benchmark, new(-0.4, 0.5), 0.1, Independent) > 50,
            Rejected("stated -0.4+0.5i, truly 0.2 to the right", benchmark, new(-0.4, 0.5), 0.2, Independent) > 99,
        ];
        return met.All(x => x);
    }

    /// <summary>The percentage of tested pairs that are rejected at the 5% level.</summary>
    private static double Rejected(string name, NcsSystem system, Complex stated, double offset, Func<Trials, long, ShotSet> draw)
    {
        var (first, second) = (new Trials(system, Trials.PaperReference), new Trials(system, stated + offset));
        var p = ParallelEnumerable.Range(0, Pairs)
            .Select(seed => first.Reconstruct([new(draw(first, seed), first.W0), new(draw(second, ~seed), stated)]).Pairs[0].PValue).Where(double.IsFinite).ToArray();
        double Below(double level) => 100.0 * p.Count(x => x < level) / p.Length;
        Console.WriteLine($"{name,-46}{100.0 * p.Length / Pairs,7:F1}%{Below(0.05),9:F1}%{Below(Consistency.Level),10:F1}%");
        return Below(0.05);
    }
}
