using Quasihole.Algebra;
using Quasihole.Model;
using static Quasihole.Properties.Explicit;

namespace Quasihole.Properties;

/// <summary>The family lies in the span of d + 1 vectors χ_k, and H holds all of its geometry.</summary>
public sealed class CompressionLaws
{
    [LatticeProperty(maxSites: 7)]
    public void State_is_a_polynomial_with_the_coefficient_vectors_chi(ExactCase c)
    {
        var chi = c.Family.CoefficientVectors();
        (chi * ScalarMatrix<Exact>.Vandermonde([c.W, c.V], c.Degree)).ShouldEqual(ScalarMatrix<Exact>.FromColumns([c.State(c.W), c.State(c.V)]));
    }

    [LatticeProperty(maxSites: 5)]
    public void Kernel_is_the_moment_matrix_between_monomials(ExactCase c)
    {
        var m = ScalarMatrix<Exact>.Vandermonde([c.W, c.V], c.Degree);
        var (inner, z0) = (Inner(c.State(c.W), c.State(c.V)), Norm(c.State(c.W0)));
        (m.Adjoint() * c.Family.MomentMatrix() * m)[0, 1].ShouldBe(inner);
        (m.Adjoint() * c.Family.Reference(c.W0).MomentMatrix() * m)[0, 1].ShouldBe(inner / z0);
    }

    [LatticeProperty(maxSites: 5, cases: 25)]
    public void Moment_matrix_is_positive_semidefinite(ExactCase c) => Ldl.IsPositiveSemidefinite(c.Family.MomentMatrix()).ShouldBeTrue();

    [LatticeProperty(maxSites: 5)]
    public void Rank_of_H_is_the_dimension_of_the_span_and_at_most_d_plus_one(ExactCase c)
    {
        var span = ScalarMatrix<Exact>.FromColumns([.. Positions(c, c.Degree + 3).Select(c.State)]).Rank();
        c.Family.Rank().ShouldBe(span);
        span.ShouldBeLessThanOrEqualTo(c.Degree + 1);
        span.ShouldBeLessThanOrEqualTo(c.Basis.Length);
    }

    [LatticeProperty(maxSites: 12)]
    public void Rank_bound_holds_on_large_lattices_modulo_a_prime(ExactCase c)
    {
        var family = c.In(ModularComplex.From);
        var span = ScalarMatrix<ModularComplex>.FromColumns([.. Positions(c, c.Degree + 3).Select(w => family.State(ModularComplex.From(w)))]).Rank();
        family.MomentMatrix().Rank().ShouldBe(span);
        span.ShouldBeLessThanOrEqualTo(Math.Min(c.Degree + 1, c.Basis.Length));
    }

    [LatticeProperty(maxSites: 8)]
    public void Rank_is_exactly_Np_plus_one_for_p_equal_to_one(ExactCase c) =>
        new Family<Exact>(c.Sites, c.Particles, c.Amplitudes, new LaughlinFactor<Exact>(1)).Rank().ShouldBe(c.Particles + 1);

    [LatticeProperty(maxSites: 4, cases: 25)]
    public void Moment_matrix_is_recovered_from_the_kernel_at_d_plus_one_positions(ExactCase c)
    {
        var positions = Positions(c, c.Degree + 1);
        var inverse = ScalarMatrix<Exact>.Vandermonde(positions, c.Degree).Inverse();
        var (chi, z0) = (c.Family.CoefficientVectors(), Norm(c.State(c.W0)));
        var h = chi.Adjoint() * chi;
        (inverse.Adjoint() * c.Family.Reference(c.W0).Gram(positions) * inverse).ShouldEqual(new(h.Rows, h.Columns, (k, l) => h[k, l] / z0));
    }

    [Fact]
    public void Rank_falls_short_of_the_bound_with_few_configurations_or_a_zero_amplitude()
    {
        new Family<Exact>([0, 1], 1, [1, 1], new LaughlinFactor<Exact>(2)).Rank().ShouldBe(2);
        new Family<Exact>([0, 1, 2], 2, [1, 1, 0], new LaughlinFactor<Exact>(1)).Rank().ShouldBe(2);
    }

    [Fact]
    public void Rank_is_not_fooled_by_multiples_of_the_prime()
    {
        Exact prime = (long)ModularComplex.Prime;
        new Family<Exact>([0, prime], 1, [1, 1], new LaughlinFactor<Exact>(1)).Rank().ShouldBe(2);
        new Family<Exact>([0, 1 / prime], 1, [1, 1], new LaughlinFactor<Exact>(1)).Rank().ShouldBe(2);
    }

    /// <summary>Distinct positions: a site, a target, and Gaussian integers.</summary>
    private static Exact[] Positions(ExactCase c, int count) =>
        [.. new[] { c.Sites[0], c.W }.Concat(Enumerable.Range(0, count).Select(k => new Exact(k / 3, k % 3))).Distinct().Take(count)];
}
