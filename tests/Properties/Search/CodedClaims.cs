using Quasihole.Algebra;
using Quasihole.Examples;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

public sealed class CodedClaims
{
    private static SearchOptions Options => new() { Seed = Suite.Seed, Cases = 10, Survey = false };

    [Fact]
    public void The_example_is_refuted_by_a_case_that_exact_arithmetic_confirms()
    {
        var c = Checker.SearchCoded(new MidpointIsNearer(), Options).Witness.ShouldNotBeNull().Case;
        var (family, w, v) = (new Family<Exact>(c.Lattice.Sites, c.Particles, c.Amplitudes, new LaughlinFactor<Exact>(c.P)), c.Values["w"], c.Values["v"]);
        family.Infidelity(w, (w + v) / 2).Real.ShouldBeGreaterThan(family.Infidelity(w, v).Real);
    }

    [Fact]
    public void A_true_claim_that_is_undefined_on_the_sites_holds() => Checker.SearchCoded(new FisherTrace(), Options).Verdict.ShouldBe(Verdict.Holds);

    private sealed class FisherTrace : ICodedClaim
    {
        public string Name => "tr F = 4G";

        public Relation Relation => Relation.Equal;

        public (T Left, T Right)? Sides<T>(CaseValues<T> values)
            where T : IAnalytic<T> => (values.ToFamily().OccupationFisher(values["w"]).Trace, (T)4 * values.ToFamily().Metric(values["w"]));
    }
}
