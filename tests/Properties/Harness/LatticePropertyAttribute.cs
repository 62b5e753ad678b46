using System.Runtime.CompilerServices;
using FsCheck.Xunit;
using Quasihole.Algebra;

namespace Quasihole.Properties;

/// <summary>
/// An FsCheck property whose arguments come from <see cref="Arbitraries"/>. It is seeded by <see cref="Suite.Seed"/> and its own name,
/// so each property meets other cases, and meets the same ones when it is run alone.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class LatticePropertyAttribute : PropertyAttribute
{
    /// <param name="maxSites">The largest lattice to draw. FsCheck hands it to the generators as their size.</param>
    /// <param name="cases">The number of cases when <c>QUASIHOLE_CASES</c> is not set.</param>
    public LatticePropertyAttribute(int maxSites = 6, int cases = 40, [CallerMemberName] string name = "")
    {
        var random = new SeededRandom(Suite.Seed, name.Aggregate(0L, (hash, letter) => unchecked((31 * hash) + letter)));
        Arbitrary = [typeof(Arbitraries)];
        Replay = $"({random.NextBits()},{random.NextBits() | 1})";
        (StartSize, EndSize, MaxTest, QuietOnSuccess) = (maxSites, maxSites, Suite.Cases(cases), true);
    }

    /// <summary>The last line of a printed case.</summary>
    internal static string HowToReplay =>
        $"Replay: {Suite.SeedVariable}={Suite.Seed} {(Suite.Cases(0) is > 0 and var cases ? $"{Suite.CasesVariable}={cases} " : "")}dotnet test --filter NAME_OF_THIS_TEST";
}
