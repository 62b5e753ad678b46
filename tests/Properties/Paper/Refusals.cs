using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>Where a quantity has no value, the model says why, and returns no number.</summary>
public sealed class Refusals
{
    private static readonly LaughlinFactor<Exact> Laughlin = new(1);
    private static readonly Family<Exact> Pair = new([0, 1], 1, [1, 1], Laughlin);
    private static readonly Family<ComplexDouble> PairInDoubles = new([0, 1], 1, [1, 1], new LaughlinFactor<ComplexDouble>(1));

    [Fact]
    public void Family_needs_distinct_sites_a_hole_a_particle_and_one_amplitude_for_each_configuration()
    {
        Refused(() => new Family<Exact>([0, 1, 0], 1, [1, 1, 1], Laughlin), "Site 2 repeats site 0");
        Refused(() => new Family<Exact>([0, 1], 2, [1], Laughlin), "from 1 to N_s − 1 = 1, not 2");
        Refused(() => new Family<Exact>([0, 1], 0, [1], Laughlin), "not 0");
        Refused(() => new Family<Exact>([0, 1, 2], 1, [1, 1], Laughlin), "need 3 amplitudes, not 2");
        Refused(() => new LaughlinFactor<Exact>(0), "at least 1");
    }

    [Fact]
    public void Ncs_state_needs_sizes_in_range()
    {
        Refused(() => new NcsSystem(Lattice.Chain(3), 3), "particle number");
        Refused(() => new NcsSystem(Lattice.Chain(3), 0), "particle number");
        Refused(() => new NcsSystem(Lattice.Chain(3), 1, p: 0), "p must be");
        Refused(() => new NcsSystem(Lattice.Chain(3), 1, q: -1), "q must be");
        Refused(() => NcsSystem.Benchmark.ToExactFamily(), "7/8");
        Refused(() => new NcsSystem(Lattice.Square(8, 5), 9).ToFamily(), "273,438,880");
    }

    [Fact]
    public void Ensemble_needs_shots_on_its_sites_and_a_reference_off_them()
    {
        Refused(() => new Ensemble<Exact>([0, 1], Laughlin, 2, []), "at least one shot");
        Refused(() => new Ensemble<Exact>([0, 1], Laughlin, 2, [[0], [2]]), "Shot 1");
        Refused(() => new Ensemble<Exact>([0, 1], Laughlin, 2, [[0, -1]]), "Shot 0");
        Refused(() => new Ensemble<Exact>([0, 1], Laughlin, 2, [[1, 1]]), "appear once");
        Refused(() => Pair.Reference(1), "off the sites");
        Refused(() => new Ensemble<Exact>([0, 1], Laughlin, 2, [[0]]).DirectMetric(), "at least 2 shots");
        Refused(() => Pair.Reference(2).CorrectedKernel(0, 0, new Rational(1, 3), new Rational(2, 3)), "cannot be inverted");
    }

    [Fact]
    public void There_is_no_geometry_where_every_amplitude_vanishes()
    {
        var family = new Family<Exact>([0, 1], 1, [1, 0], Laughlin);
        Refused(() => family.Metric(0), "no state");
        Refused(() => family.Infidelity(0, 2), "no state");
        Refused(() => family.Infidelity(2, 0), "no state");
        Refused(() => family.Bargmann([2, 0, 3]), "no state");
    }

    [Fact]
    public void Renyi_divergence_is_infinite_only_beyond_the_support_of_the_reference()
    {
        Refused(() => Pair.RenyiMoment(2, 0), "infinite");
        Pair.RenyiMoment(0, 0).ShouldBe(1);
    }

    [Fact]
    public void Loop_through_orthogonal_states_has_no_phase() => Refused(() => PairInDoubles.BargmannPhase([0, 1, 2]), "orthogonal");

    [Fact]
    public void Connes_distance_needs_a_positive_Lambda() => Refused(() => PairInDoubles.ConnesDistance(0, 1, 0), "positive");

    [Fact]
    public void Moment_matrix_needs_Laughlins_factor() => Refused(() => new Family<Exact>([0, 1], 1, [1, 1], new Unmoved()).MomentMatrix(), "Laughlin");

    private static void Refused(Func<object> compute, string phrase) => Should.Throw<InputException>(compute).Message.ShouldContain(phrase);

    private sealed class Unmoved : IKnownFactor<Exact>
    {
        public Dual<Exact> Evaluate(ReadOnlySpan<Exact> occupiedSites, Exact w) => 1;
    }
}
