using System.Diagnostics;
using System.Globalization;
using Quasihole.Verification;

namespace Quasihole.Studies;

internal sealed class SearchStudy : Study
{
    public override string Name => "search";

    public override string Summary => "Searches each of a file's own claims for 10 s with each seed. Arguments: FILE [SEEDS [CLAIM…]].";

    public override bool Run(string[] arguments)
    {
        var seeds = arguments.Length > 1 ? int.Parse(arguments[1], CultureInfo.InvariantCulture) : 10;
        var claims = Theory.Load(arguments.FirstOrDefault("theories/needles.theory")).Claims
            .Where(claim => claim.Kind != ClaimKind.Inherited && (arguments.Length < 3 || arguments.Contains(claim.Name))).ToList();
        Console.WriteLine($"{"claim",-32} as expected   median s   longest s   sites   decided/s   screened/s");
        var misses = 0;
        foreach (var claim in claims)
        {
            var runs = Enumerable.Range(1, seeds).Select(seed =>
            {
                var clock = Stopwatch.StartNew();
                var result = Checker.Search(claim, new() { Seed = seed, Time = TimeSpan.FromSeconds(10), Survey = false });
                return (Result: result, Seconds: clock.Elapsed.TotalSeconds);
            }).OrderBy(run => run.Seconds).ToList();
            var (expected, total) = (runs.Count(run => run.Result.AsExpected), runs.Sum(run => run.Seconds));
            misses += seeds - expected;
            Console.WriteLine($"{claim.Name,-32} {expected,8}/{seeds,-2} {runs[seeds / 2].Seconds,10:F3} {runs[^1].Seconds,11:F3} "
                + $"{runs.Max(run => run.Result.Witness?.Case.Lattice.Count ?? run.Result.Coverage.ScreenedSites),7} "
                + $"{runs.Sum(run => run.Result.Coverage.Decided) / total,11:F0} {runs.Sum(run => run.Result.Coverage.Screened) / total,12:F0}");
        }

        return claims.Count > 0 && misses == 0;
    }
}
