using System.Collections.Concurrent;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Theories;

/// <summary>Everything under theories/: one test for each claim of each theory file, and one for each saved witness.</summary>
public sealed class TheoryFiles
{
    private static readonly string Folder = Repository.PathOf("theories");
    private static readonly ConcurrentDictionary<string, Theory> Loaded = new();
    private static readonly ConcurrentDictionary<string, ClaimResult> Checked = new();

    public static TheoryData<string> Files(string pattern) =>
        [.. Directory.EnumerateFiles(Folder, pattern, SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/')).Order(StringComparer.Ordinal)];

    public static TheoryData<string, string> Claims()
    {
        var claims = new TheoryData<string, string>();
        foreach (var file in Files("*.theory"))
        {
            // A file that does not load fails its own test, and hides no other file's.
            if (Record.Exception(() => Load(file)) is not InputException)
            {
                Load(file).Claims.ToList().ForEach(claim => claims.Add(file, claim.Name));
            }
        }

        return claims;
    }

    [Theory]
    [MemberData(nameof(Files), "*.theory")]
    public void File_loads(string file) => Should.NotThrow(() => Load(file));

    [Theory]
    [MemberData(nameof(Claims))]
    public void Claim_is_as_declared(string file, string claim)
    {
        var result = Check(file, claim);
        result.AsExpected.ShouldBeTrue($"{result.Verdict}, and its kind is {result.Kind}: {result.Formula}\n{result.Witness}\n{result.Note}\n"
            + $"Look closer: quasihole check theories/{file} --explain {claim} --seed {Suite.Seed}");
    }

    [Theory]
    [MemberData(nameof(Files), "*.json")]
    public void Witness_still_refutes(string file) => Witness.Replay(File.ReadAllText(Path.Combine(Folder, file)), file).Refutes.ShouldBeTrue();

    /// <summary>Sampling cannot see a prover that has lost a proof, so the claims that are algebra are held to <c>proved</c>.</summary>
    [Theory]
    [InlineData("paper.theory", 28)]
    [InlineData("identities.theory", 47)]
    [InlineData("modifications/berry-sign.theory", 26)]
    [InlineData("modifications/drift.theory", 13)]
    [InlineData("modifications/gaussian.theory", 16)]
    [InlineData("modifications/imperfection.theory", 28)]
    [InlineData("modifications/modulus.theory", 13)]
    [InlineData("modifications/quasielectron.theory", 26)]
    public void Algebraic_claims_are_proved(string file, int count)
    {
        var algebraic = Load(file).Claims.Where(claim => claim.ExpectedTrue).ToList();
        algebraic.Count.ShouldBe(count);
        algebraic.Where(claim => Check(file, claim.Name).Verdict != Verdict.Proved).Select(claim => claim.Name).ShouldBeEmpty();
    }

    private static Theory Load(string file) => Loaded.GetOrAdd(file, _ => Theory.Load(Path.Combine(Folder, file)));

    /// <summary>A claim that several files inherit with the same definitions is checked once.</summary>
    private static ClaimResult Check(string file, string name)
    {
        var claim = Load(file).Claims.Single(c => c.Name == name);

        // A count of cases, where the tool would also watch the clock, gives the same verdict on every machine.
        var options = new SearchOptions { Seed = Suite.Seed, Survey = false, Cases = claim.ExpectedTrue ? Suite.Cases(12) : Math.Max(Suite.Cases(1), Checker.StubbornCases) };
        return Checked.GetOrAdd(string.Join('\n', [$"{claim.ExpectedTrue}", claim.Formula, .. claim.Definitions]), _ => Checker.Check(claim, options));
    }
}
