using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

public sealed class Verdicts
{
    [Theory]
    [InlineData("G(w) > 0 if Ns < 0")]
    [InlineData("G(w) > 0 if abs2(w) < -1")]
    [InlineData("1/(w - w) == 1/(w - w)")]
    [InlineData("0*log(0*w) == 0")]
    [InlineData("exp(i*pi) + 1 != 0")]
    [InlineData("arg(exp(i*pi)) > 0")]
    public void With_no_decided_case_nothing_passes_and_nothing_is_refuted(string formula)
    {
        var result = Checker.Check(Theory.Paper.State(formula), new() { Seed = Suite.Seed, Cases = 3 });
        (result.Verdict, result.AsExpected, result.Coverage.Decided).ShouldBe((Verdict.Inconclusive, false, 0));
    }

    [Theory]
    [InlineData("(1e30 + w) - 1e30 == w")]
    [InlineData("exp(i*pi) + 1 == 0")]
    [InlineData("exp(log(1 + abs2(w))) >= 1 + abs2(w)")]
    [InlineData("sqrt(2)*sqrt(3) <= sqrt(6)")]
    [InlineData("1 + 1e-300*Lambda > 1")]
    public void Rounding_refutes_nothing_and_sampling_proves_nothing(string formula) => Search(formula, 8).Verdict.ShouldBe(Verdict.Holds);

    [Theory]
    [InlineData("exp(log(Z(w))) == Z(w)*(1 + 1e-39)")]
    [InlineData("G(w) + i*1e-39 >= 0")]
    [InlineData("sqrt(2)*sqrt(3) < sqrt(6)")]
    public void The_least_violation_refutes(string formula) => Search(formula, 8).Verdict.ShouldBe(Verdict.Refuted);

    [Fact]
    public void A_ring_has_its_symmetry_although_its_doubles_do_not()
    {
        var ring = new CaseSpace { Lattice = Lattice.Ring(6), Particles = 2, P = 1, Q = 2 };
        Search("G(w) == G(w*exp(i*pi/3))", 3, ring).Verdict.ShouldBe(Verdict.Holds);
        Witness.Replay(Search("G(w) < G(w*exp(i*pi/3))*(1 - 1e-30)", 3, ring).Witness.ShouldNotBeNull().ToJson()).Refutes.ShouldBeTrue();
    }

    [Fact]
    public void A_lower_bound_on_the_rank_cannot_refute_a_claim_that_it_is_larger()
    {
        // exp(log(x)) hides that Φ is a polynomial, whose rank for one particle and p = 1 is 2.
        var theory = Theory.Parse("extends paper\nlet f(w) = prod(exp(log(w - z)))");
        var options = new SearchOptions { Cases = 2, Space = new() { Lattice = Lattice.Chain(4), Particles = 1, P = 1 } };
        Checker.Search(theory.State("rank >= 3"), options).Verdict.ShouldBe(Verdict.Inconclusive);
        Checker.Search(theory.State("rank <= 1"), options).Verdict.ShouldBe(Verdict.Refuted);
        Checker.Search(Theory.Paper.State("rank >= 3"), options).Verdict.ShouldBe(Verdict.Refuted);
    }

    [Fact]
    public void A_witness_is_the_smallest_and_the_spared_class_is_named()
    {
        var result = Checker.Search(Theory.Paper.State("G(w) > 0"), new() { Seed = Suite.Seed });
        var c = result.Witness.ShouldNotBeNull().Case;
        (c.Lattice.Count, c.Particles, c.P).ShouldBe((2, 1, 2));
        new Family<Exact>(c.Lattice.Sites, 1, c.Amplitudes, new LaughlinFactor<Exact>(2)).Metric(c.Values["w"]).ShouldBe(0);
        result.Observations.Select(o => o.Class).ShouldBe(["p = 1"]);
    }

    [Fact]
    public void The_tightest_margin_comes_close_to_a_sharp_bound()
    {
        var result = Search("re(bargmann(w, v, u)) >= -0.13", 30, new() { MaxSites = 3 });
        result.Verdict.ShouldBe(Verdict.Holds);
        result.Extreme.ShouldNotBeNull().Margin.ShouldBeInRange((0.13 - 0.125) / 0.13 * 0.999, 0.2);
    }

    [Theory]
    [InlineData("abs(B(w)) >= G(w)/1000")]
    [InlineData("T(w, u) <= T(w, v) + T(v, u)")]
    public void The_threads_do_not_change_the_result(string formula)
    {
        var results = Array.ConvertAll([1, 3], threads => Checker.Search(Theory.Paper.State(formula), new() { Seed = Suite.Seed, Cases = 12, Threads = threads, Survey = false }));
        results.Select(r => (r.Verdict, r.Coverage, r.Witness?.ToJson(), r.Extreme.ShouldNotBeNull().ToJson())).Distinct().ShouldHaveSingleItem();
    }

    [Fact]
    public void A_cancelled_search_gives_what_it_has_seen()
    {
        using var stop = new CancellationTokenSource();
        var result = Checker.Search(Theory.Paper.State("G(w) >= 0"), new() { Cases = 1_000_000, Threads = 1, Progress = new StopAt(3, stop) }, stop.Token);
        (result.Verdict, result.Coverage.Decided).ShouldBe((Verdict.Inconclusive, 3));
        result.Note.ShouldNotBeNull().ShouldContain("interrupted");
    }

    [LatticeProperty(cases: 200)]
    public void A_printed_number_reads_back_exactly(Exact x) => Theory.Empty.Expression(ExactText.Of(x), "test").Value.ShouldBe(x);

    private static ClaimResult Search(string formula, int cases, CaseSpace? space = null) =>
        Checker.Search(Theory.Paper.State(formula), new() { Seed = Suite.Seed, Cases = cases, Survey = false, Space = space ?? new() });

    private sealed class StopAt(int cases, CancellationTokenSource stop) : IProgress<Coverage>
    {
        public void Report(Coverage value)
        {
            if (value.Decided >= cases)
            {
                stop.Cancel();
            }
        }
    }
}
