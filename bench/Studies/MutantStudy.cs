using Quasihole.Properties;
using Quasihole.Verification;

namespace Quasihole.Studies;

/// <summary>A mutant must be refuted, proved, or listed in survivors.txt with the reason why it is true or says nothing.</summary>
internal sealed class MutantStudy : Study
{
    public override string Name => "mutants";

    public override string Summary => "Checks every one-token change of the paper's claims. Arguments: the claims to change; all by default.";

    public override bool Run(string[] arguments)
    {
        var explained = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "survivors.txt")).Where(line => line.Length > 0 && line[0] != '#').ToHashSet();
        var claims = Theory.Paper.Claims.Where(claim => claim.ExpectedTrue && (arguments.Length == 0 || arguments.Contains(claim.Name)));
        var results = claims.SelectMany(Mutants.Of).Distinct().Select(Theory.Paper.TryState).OfType<Claim>().ToList()
            .AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(mutant => Checker.Check(mutant, new() { Threads = 1, Survey = false }))
            .Select(result => (result.Verdict, result.Formula, Sites: result.Witness?.Case.Lattice.Count, Unsound: result is { Verdict: Verdict.Refuted, Proof: not null }));
        var (counts, small, faults) = (new SortedDictionary<Verdict, int>(), 0, 0);
        foreach (var (verdict, formula, sites, unsound) in results)
        {
            var fault = unsound ? "PROVED AND " : verdict is Verdict.Holds or Verdict.Inconclusive && !explained.Contains(formula) ? "UNEXPLAINED " : "";
            (counts[verdict], small, faults) = (counts.GetValueOrDefault(verdict) + 1, small + (sites <= 3 ? 1 : 0), faults + (fault.Length > 0 ? 1 : 0));
            if (verdict != Verdict.Refuted || unsound || sites > 3)
            {
                Console.WriteLine($"{fault}{verdict}{(sites is null ? "" : $" on {sites} sites")}: {formula}");
            }
        }

        var refuted = counts.GetValueOrDefault(Verdict.Refuted);
        Console.WriteLine($"{counts.Values.Sum()} mutants: {string.Join(", ", counts.Select(c => $"{c.Value} {c.Key}"))}. {small} witnesses have at most three sites. {faults} faults.");
        return faults == 0 && refuted > 0 && 10 * small >= 9 * refuted;
    }
}
