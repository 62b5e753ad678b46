using Quasihole.Properties;
using Quasihole.Verification;

namespace Quasihole.Studies;

/// <summary>A mutant must be refuted, proved, proved to be undefined, or listed in survivors.txt under the reason why it is not false.</summary>
internal sealed class MutantStudy : Study
{
    private const string Small = "refuted on at most 3 sites", Large = "refuted on more sites", Unsound = "PROVED AND REFUTED", Unexplained = "UNEXPLAINED";

    public override string Name => "mutants";

    public override string Summary => "Checks every one-token change of the paper's claims. Arguments: the claims to change; all by default.";

    public override bool Run(string[] arguments)
    {
        var explained = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "survivors.txt")).Where(line => line.Length > 0 && line[0] != '#').ToHashSet();
        var claims = Theory.Paper.Claims.Where(claim => claim.ExpectedTrue && (arguments.Length == 0 || arguments.Contains(claim.Name)));
        var results = claims.SelectMany(Mutants.Of).Distinct().Select(Theory.Paper.TryState).OfType<Claim>().ToList()
            .AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(mutant => (Fate: Fate(mutant, 3) ?? Fate(mutant, Checker.UsualCases) ?? (explained.Contains(mutant.Formula) ? "explained" : Unexplained), mutant.Formula));
        var counts = new SortedDictionary<string, int>(StringComparer.Ordinal);
        foreach (var (fate, formula) in results)
        {
            counts[fate] = counts.GetValueOrDefault(fate) + 1;
            if (fate != Small)
            {
                Console.WriteLine($"{fate}: {formula}");
            }
        }

        Console.WriteLine($"{counts.Values.Sum()} mutants: {string.Join("; ", counts.Select(c => $"{c.Value} {c.Key}"))}.");
        return !counts.ContainsKey(Unsound) && !counts.ContainsKey(Unexplained) && counts.GetValueOrDefault(Small) > 9 * counts.GetValueOrDefault(Large);
    }

    private static string? Fate(Claim mutant, int cases) => Checker.Check(mutant, new() { Threads = 1, Survey = false, Cases = cases }) switch
    {
        { Verdict: Verdict.Refuted, Proof: not null } => Unsound,
        { Witness.Case.Lattice.Count: var sites } => sites <= 3 ? Small : Large,
        { Verdict: Verdict.Proved } => "proved",
        { Coverage.Decided: 0 } when DividesByZero(mutant) => "proved to be undefined",
        _ => null,
    };

    private static bool DividesByZero(Claim mutant) => Term.Subterms(mutant.Meaning.Sides).Exists(term => term.Op is Op.Inverse or Op.Log or Op.Arg && Prover.ProvesZero(term[0]));
}
