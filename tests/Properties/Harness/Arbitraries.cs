using System.Collections.Concurrent;
using FsCheck;
using FsCheck.Fluent;
using Quasihole.Algebra;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>The generators and shrinkers of <see cref="LatticePropertyAttribute"/>.</summary>
public static class Arbitraries
{
    private static readonly ConcurrentDictionary<int, CaseGenerator> Generators = new();

    private static Gen<int> Seeds => Gen.Choose(0, int.MaxValue - 1);

    /// <summary>The cases of the counterexample search, with its shrinker.</summary>
    public static Arbitrary<ExactCase> ExactCases() => Arb.From(
        Gen.Sized(maxSites => Seeds.Select(seed => Draw(maxSites, seed))),
        c => CaseShrinker.Shrink(c.Drawn, Space(c.Sites.Length)).Select(smaller => new ExactCase(smaller, c.Seed)));

    public static Arbitrary<SmoothCase> SmoothCases() => Arb.From(Gen.Sized(maxSites => Seeds.Select(seed => SmoothCase.Draw(maxSites, seed))), c => c.Smaller());

    /// <summary>Mostly short fractions, among which zeros and ties are common; now and then a very large or small one.</summary>
    public static Arbitrary<Rational> Rationals() => Arb.From(
        Seeds.Select(seed => Fraction(new(seed))),
        x => Simplest.Simpler(x).Where(simpler => simpler.IsReal).Select(simpler => simpler.Real));

    public static Arbitrary<Exact> GaussianRationals() => Arb.From(Rationals().Generator.Two().Select(parts => new Exact(parts.Item1, parts.Item2)), Simplest.Simpler);

    internal static ExactCase Draw(int maxSites, int seed) => new(Generators.GetOrAdd(maxSites, size => new(Space(size))).Draw(seed), seed);

    private static CaseSpace Space(int maxSites) => new() { MaxSites = maxSites, MaxP = maxSites <= 6 ? 4 : 3, MaxConfigurations = 252, NcsShare = 0.25 };

    private static Rational Fraction(SeededRandom random) => random.Below(6) switch
    {
        0 => random.Between(-1, 1),
        1 => new((long)random.NextBits(), random.NextBits() | 1),
        2 => random.Fraction() * random.PowerOfTen(-40, 40).Real,
        _ => random.Fraction(),
    };
}
