using FsCheck;
using FsCheck.Fluent;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>The suite's own promises: what its cases cover, and what a failure shows.</summary>
public sealed class HarnessTests
{
    [Fact]
    public void False_law_shrinks_to_a_small_lattice_that_is_printed_with_a_way_to_replay_it()
    {
        var falseLaw = Prop.ForAll(Arbitraries.ExactCases(), c => c.Family.Rank() == c.Degree + 1);
        var failure = Should.Throw<Exception>(() => falseLaw.Check(Config.QuickThrowOnFailure.WithReplay(1, 3).WithStartSize(5).WithEndSize(5)));
        var shrunk = failure.Message[failure.Message.IndexOf("Shrunk:", StringComparison.Ordinal)..];
        shrunk.ShouldMatch(@"sites (0, 1|1, 0); Np = 1, p = 2\nPhi0 = 1, 1\n");
        shrunk.ShouldContain($"Replay: QUASIHOLE_SEED={Suite.Seed} ");
    }

    [Fact]
    public void Cases_cover_the_sizes_the_geometries_and_the_special_targets()
    {
        var cases = Enumerable.Range(0, 300).Select(seed => Arbitraries.Draw(12, seed)).ToList();
        static double Gap(Exact a, Exact b, ExactCase c) => ((a - b) / (c.Sites[1] - c.Sites[0])).ToComplex().Magnitude;
        static double Spacing(ExactCase c) => (c.Sites[1] - c.Sites[0]).ToComplex().Magnitude;
        cases.Select(c => c.Sites.Length).Distinct().Order().ShouldBe(Enumerable.Range(2, 11));
        cases.Select(c => c.P).Distinct().Order().ShouldBe([1, 2, 3]);
        Dictionary<string, Func<ExactCase, bool>> wanted = new()
        {
            ["one hole"] = c => c.Sites.Length > 4 && c.Particles == c.Sites.Length - 1,
            ["many configurations"] = c => c.Basis.Length > 100,
            ["collinear"] = c => c.Sites.Length > 3 && c.Drawn.IsCollinear,
            ["tiny"] = c => Spacing(c) < 1e-5,
            ["huge"] = c => Spacing(c) > 1e5,
            ["off centre"] = c => Gap(c.Sites[0], 0, c) > 100,
            ["an NCS state"] = c => c.Drawn.Ncs is { Q: > 1, Eta.IsZero: false },
            ["complex amplitudes"] = c => c.Drawn.Ncs is null && !(c.Amplitudes[0] / c.Amplitudes[1]).Abs2().Equals(1) && !c.Amplitudes[0].IsReal,
            ["on a site"] = c => c.Sites.Contains(c.W),
            ["near a site"] = c => c.Sites.Any(z => Gap(c.W, z, c) is > 0 and < 1e-4),
            ["on each other"] = c => c.W == c.V,
            ["far away"] = c => c.Sites.All(z => Gap(c.W, z, c) > 1e4),
        };
        wanted.Where(kind => cases.Count(kind.Value) < 3).Select(kind => kind.Key).ShouldBeEmpty();
    }

    [Fact]
    public void Comparers_pass_nothing_that_is_not_a_number_and_no_wide_ball()
    {
        Should.Throw<ShouldAssertException>(() => double.NaN.ShouldBeCloseTo(double.NaN, Tolerance.Rounding));
        Should.Throw<ShouldAssertException>(() => 1.0.ShouldBeCloseTo(double.PositiveInfinity, Tolerance.Rounding));
        Should.Throw<ShouldAssertException>(() => double.NaN.ShouldBeAtMost(1, Tolerance.Rounding));
        Should.Throw<ShouldAssertException>(() => Ball.From(new Rational(1, 3), 64).ShouldEnclose(new Rational(1, 3)));
        Should.Throw<ShouldAssertException>(() => Ball.From(new Rational(2, 3), 200).ShouldRoundTo("0.666"));
    }
}
