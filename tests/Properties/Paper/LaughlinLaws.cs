using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>The paper's family: every general law on Laughlin's factor, and the formulas that define the family.</summary>
public sealed class LaughlinLaws() : HolomorphicFactorLaws(new LaughlinKind())
{
    [LatticeProperty(maxSites: 8)]
    public void Factor_is_the_product_over_occupied_sites_and_X_the_sum_of_their_poles(ExactCase c)
    {
        var (shot, w) = (c.Shots[0], c.OffSite);
        var product = c.Sites.SelectMany((z, i) => Enumerable.Repeat(Dual<Exact>.Variable(c.W) - Dual<Exact>.Constant(z), shot.Contains(i) ? c.P : 0)).Product();
        c.Family.Factor.Evaluate(Array.ConvertAll(shot, i => c.Sites[i]), c.W).ShouldBe(product);
        c.X(shot, w).ShouldBe(c.P * shot.Select(i => 1 / (w - c.Sites[i])).Total());
    }

    [LatticeProperty(maxSites: 5)]
    public void Ncs_amplitudes_are_the_papers_product_over_pairs(ExactCase c)
    {
        var random = c.NewRandom();
        var (q, eta) = (random.Between(0, 4), random.Between(-1, 2));
        var family = new NcsSystem(c.Drawn.Lattice, c.Particles, c.P, q, eta).ToExactFamily();
        family.State(c.W).ShouldBe(c.Basis.Select(n => c.Factor(n, c.W) * NcsAmplitude(c, n, q, eta)));
    }

    [LatticeProperty(maxSites: 5)]
    public void Ncs_weights_for_a_fractional_eta_are_roots_of_exact_ones(ExactCase c)
    {
        var random = c.NewRandom();
        var (q, neutral) = (random.Between(0, 3), random.Chance(0.5));
        var (top, bottom) = neutral ? ((q * c.Particles) + c.P, c.Sites.Length) : (random.Between(-4, 8), random.Between(1, 4));
        var system = new NcsSystem(c.Drawn.Lattice, c.Particles, c.P, q, neutral ? null : new Rational(top, bottom));
        foreach (var (amplitude, n) in system.ToFamily(z => Ball.From(z, 250)).Amplitudes.Zip(c.Basis))
        {
            amplitude.Abs2().Pow(bottom).ShouldEnclose(NcsAmplitude(c, n, q * bottom, top).Abs2());
        }
    }

    [LatticeProperty]
    public void Doubles_run_the_same_formulas_as_balls(SmoothCase c)
    {
        var (w, v) = (c.Disc.Centre, c.System.Lattice.Points[0]);
        var (doubles, balls) = (c.System.ToFamily(), c.System.ToFamily(z => Ball.From(z, 200)));
        Ball bw = Ball.From(Exact.FromComplex(w), 200), bv = Ball.From(Exact.FromComplex(v), 200);
        doubles.Metric(w).ToComplex().ShouldBeCloseTo(balls.Metric(bw).ToComplex(), Tolerance.Metric);
        doubles.Overlap(w, v).ToComplex().ShouldBeCloseTo(balls.Overlap(bw, bv).ToComplex(), Tolerance.Rounding.OfScale(1));
        doubles.TraceDistance(w, v).ToComplex().ShouldBeCloseTo(balls.TraceDistance(bw, bv).ToComplex(), Tolerance.Rounding.OfScale(1));
    }

    [LatticeProperty]
    public void Ncs_family_takes_another_factor_and_keeps_its_amplitudes(SmoothCase c)
    {
        var stronger = c with { P = c.P + 1, Eta = c.System.Eta };
        c.System.ToFamily<ComplexDouble>(z => z.ToComplex(), new LaughlinFactor<ComplexDouble>(c.P + 1)).State(c.Disc.Centre).ShouldBe(stronger.System.ToFamily().State(c.Disc.Centre));
    }

    private static Exact NcsAmplitude(ExactCase c, int[] occupied, int q, int eta)
    {
        int N(int i) => occupied.Contains(i) ? 1 : 0;
        var indices = Enumerable.Range(0, c.Sites.Length);
        return (from i in indices from j in indices where i != j select (c.Sites[i] - c.Sites[j]).Pow((i < j ? q * N(i) * N(j) : 0) - (eta * N(j)))).Product();
    }
}
