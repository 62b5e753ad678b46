using System.Numerics;
using MathNet.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Golden;

/// <summary>Enumeration against the closed forms that also hold for large systems.</summary>
public sealed class ClosedForms
{
    private static readonly Tolerance RoundedSites = new("sites rounded to doubles", 1e-11);

    [Fact]
    public void For_q_equal_to_one_the_inner_product_is_a_determinant()
    {
        // Φ(w) lists the maximal minors of the orbitals z^a (w − z)^p Π (z′ − z)^(−η), so the Cauchy–Binet formula applies.
        var (generator, random) = (new CaseGenerator(new() { MaxSites = 7, MaxP = 3, Decades = 3 }), new SeededRandom(Suite.Seed));
        for (var left = Suite.Cases(40); left > 0; left--)
        {
            var (c, eta) = (generator.Draw((long)random.NextBits()), random.Below(3));
            var (z, w, v) = (c.Lattice.Sites, c.Values["w"], c.Values["v"]);
            ScalarMatrix<GaussianRational> Orbitals(GaussianRational at) =>
                new(z.Length, c.Particles, (i, a) => z[i].Pow(a) * (at - z[i]).Pow(c.P) * z.Remove(z[i]).Select(other => other - z[i]).Product().Pow(-eta));
            new NcsSystem(c.Lattice, c.Particles, c.P, q: 1, eta).ToExactFamily().Kernel(w, v).ShouldBe((Orbitals(w).Adjoint() * Orbitals(v)).Determinant(), $"eta = {eta}, {c}");
        }
    }

    [Theory]
    [InlineData(5, 4, 1)]
    [InlineData(8, 4, 2)]
    [InlineData(11, 4, 3)]
    [InlineData(12, 3, 4)]
    [InlineData(13, 6, 2)]
    public void On_a_ring_the_norm_is_a_sum_of_Gamma_functions(int sites, int particles, int q)
    {
        var family = new NcsSystem(Lattice.Ring(sites), particles, q: q).ToFamily();
        double Sum(Complex w) => Enumerable.Range(0, particles + 1).Sum(k =>
            SpecialFunctions.Binomial(particles, k) * SpecialFunctions.Gamma(k + (1.0 / q)) * SpecialFunctions.Gamma(particles - k + (1.0 / q)) * Math.Pow(w.Magnitude, 2 * k));
        foreach (var w in new Complex[] { new(0.7, 0.4), 1, new(0, 1.05), new(-3, 2) })
        {
            (family.Norm(w) / family.Norm(0)).ToComplex().ShouldBeCloseTo(Sum(w) / Sum(0), RoundedSites);
        }
    }

    [Theory]
    [InlineData(5, 4, 1)]
    [InlineData(7, 4, 2)]
    [InlineData(10, 4, 3)]
    [InlineData(12, 3, 5)]
    public void On_a_ring_the_Jastrow_weights_add_up_to_Dysons_constant(int sites, int particles, int q) =>
        new NcsSystem(Lattice.Ring(sites), particles, q: q, eta: 0).ToFamily().Amplitudes.Sum(amplitude => amplitude.Abs2().Real).ShouldBeCloseTo(
            Math.Pow(sites, particles) * SpecialFunctions.Factorial(q * particles) / (SpecialFunctions.Factorial(particles) * Math.Pow(SpecialFunctions.Factorial(q), particles)),
            RoundedSites);
}
