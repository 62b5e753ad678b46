using Quasihole.Algebra;
using Quasihole.Model;
using static Quasihole.Properties.Explicit;

namespace Quasihole.Properties;

/// <summary>A detector that loses and invents particles, as an explicit matrix on all 2^N_s patterns.</summary>
public sealed class ReadoutLaws
{
    [LatticeProperty(maxSites: 5, cases: 25)]
    public void Inverting_the_readout_site_by_site_gives_the_undisturbed_kernel(ExactCase c)
    {
        var random = c.NewRandom();
        Exact loss = new Rational(random.Below(5), 11), falseCount = new Rational(random.Below(5), 13);
        var recorded = Channel(c.Sites.Length, loss, falseCount) * TrueLaw(c);
        Observed(c, recorded).CorrectedKernel(c.W, c.V, loss, falseCount).ShouldBe(Inner(c.State(c.W), c.State(c.V)) / Norm(c.State(c.W0)));
    }

    [LatticeProperty(maxSites: 4, cases: 25)]
    public void Site_by_site_inversion_of_shots_is_the_inverse_of_the_channel_matrix(ExactCase c)
    {
        var random = c.NewRandom();
        Exact loss = new Rational(random.Between(1, 4), 11), falseCount = new Rational(random.Below(5), 13);
        var patterns = 1 << c.Sites.Length;
        int[] seen = [random.Below(patterns), random.Below(patterns), random.Below(patterns)];
        var frequencies = new ScalarMatrix<Exact>(patterns, 1, (m, _) => new Rational(seen.Count(s => s == m), seen.Length));
        c.EnsembleOf([.. seen.Select(m => Occupied(m, c))]).CorrectedKernel(c.W, c.V, loss, falseCount)
            .ShouldBe(Observed(c, Channel(c.Sites.Length, loss, falseCount).Solve(frequencies)).Kernel(c.W, c.V));
    }

    [Fact]
    public void Uncorrected_loss_shows_as_two_references_that_disagree()
    {
        // One particle on the sites 0 and 1, whose states at those two sites are orthogonal. Half of the shots come out empty.
        var family = new Family<Exact>([0, 1], 1, [1, 1], new LaughlinFactor<Exact>(1));
        Exact Infidelity(Exact w0) => new Ensemble<Exact>(
            family.Sites, family.Factor, w0, patterns: [([], new Rational(1, 2)), ([0], family.Law(w0)[0] / 2), ([1], family.Law(w0)[1] / 2)]).Infidelity(0, 1);
        Infidelity(2).ShouldBe(new Rational(11, 36));
        Infidelity(3).ShouldBe(new Rational(27, 196));
    }

    [Fact]
    public void Corrected_kernel_of_a_finite_sample_need_not_be_positive() =>
        new Ensemble<Exact>([0, 1], new LaughlinFactor<Exact>(1), 2, [[0]]).CorrectedKernel(0, 0, new Rational(1, 2), 0).ShouldBe(-1);

    /// <summary>E_mn, the chance of recording the pattern m when the pattern is n; each is a set of bits.</summary>
    private static ScalarMatrix<Exact> Channel(int sites, Exact loss, Exact falseCount) => new(1 << sites, 1 << sites, (m, n) =>
        Enumerable.Range(0, sites).Select(i => ((m >> i) & 1, (n >> i) & 1) switch
        {
            (0, 0) => 1 - falseCount,
            (1, 0) => falseCount,
            (0, 1) => loss,
            _ => 1 - loss,
        }).Product());

    private static ScalarMatrix<Exact> TrueLaw(ExactCase c)
    {
        var law = c.Basis.Select(occupied => occupied.Sum(i => 1 << i)).Zip(Probabilities(c.State(c.W0))).ToDictionary();
        return new(1 << c.Sites.Length, 1, (n, _) => law.GetValueOrDefault(n));
    }

    private static Ensemble<Exact> Observed(ExactCase c, ScalarMatrix<Exact> frequencies) =>
        new(c.Sites, c.Family.Factor, c.W0, patterns: [.. Enumerable.Range(0, frequencies.Rows).Select(m => (Occupied(m, c), frequencies[m, 0]))]);

    private static int[] Occupied(int bits, ExactCase c) => [.. Enumerable.Range(0, c.Sites.Length).Where(i => ((bits >> i) & 1) == 1)];
}
