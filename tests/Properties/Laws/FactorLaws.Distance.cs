using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;
using static Quasihole.Properties.Explicit;

namespace Quasihole.Properties;

// The Connes distance as a supremum over the algebra. Density matrices are formed exactly, and rounded only for their eigenvectors.
public abstract partial class FactorLaws
{
    [LatticeProperty(maxSites: 5)]
    public void Connes_distance_of_pure_states_is_the_supremum_over_the_Lipschitz_ball(ExactCase drawn)
    {
        var c = On(drawn);
        var (difference, scale) = Difference(Density(c, (1, c.W)), Density(c, (1, c.V)));
        var distance = c.Balls.ConnesDistance(ExactCase.ToBall(c.W), ExactCase.ToBall(c.V), ExactCase.ToBall(c.Lambda));
        if (scale.IsZero)
        {
            distance.ShouldEnclose(0);
            return;
        }

        ShouldBeTheConnesDistance((distance / ExactCase.ToBall(scale)).ToComplex().Real, difference, c);
    }

    [LatticeProperty(maxSites: 5, cases: 25)]
    public void Connes_distance_of_mixed_states_is_the_trace_norm_over_Lambda(ExactCase drawn)
    {
        // The second state is thermal noise and one pure state, so it has full rank and never equals the first.
        var (c, random) = (On(drawn), drawn.NewRandom());
        var (share, n) = (new Rational(random.Between(1, 10), 101), c.Basis.Length);
        var pure = Density(c, (share, c.U));
        var noisy = new ScalarMatrix<Exact>(n, n, (i, j) => pure[i, j] + (i == j ? (1 - share) * 2 * (i + 1) / (n * (n + 1)) : 0));
        var (difference, _) = Difference(Density(c, (share, c.W), (1 - share, c.V)), noisy);
        var traceNorm = difference.Svd(computeVectors: false).S.Sum().Real;
        ShouldBeTheConnesDistance(traceNorm / c.Lambda.Real.ToDouble(), difference, c);
    }

    [LatticeProperty(maxSites: 5, cases: 25)]
    public void Anchor_lies_at_one_over_Lambda_from_every_state(ExactCase drawn)
    {
        var (c, random) = (On(drawn), drawn.NewRandom());
        var (share, lambda) = (new Rational(random.Below(4), 4), c.Lambda.Real.ToDouble());
        var rho = SpectralTriple.Rounded(Density(c, (share, c.W), (1 - share, c.V)));
        var triple = new SpectralTriple(rho.RowCount, lambda);
        triple.ShouldHaveSupremum(1 / lambda, (a, beta) => (rho * a).Trace().Real - beta, triple.Identity / lambda, 0, random);
    }

    [LatticeProperty(maxSites: 5, cases: 25)]
    public void Best_measurement_succeeds_with_the_Helstrom_probability(ExactCase drawn)
    {
        var (c, random) = (On(drawn), drawn.NewRandom());
        var (rho, sigma) = (SpectralTriple.Rounded(Density(c, (1, c.W))), SpectralTriple.Rounded(Density(c, (1, c.V))));
        var triple = new SpectralTriple(rho.RowCount, 1);
        double Success(Matrix<Complex> guessRho) => ((rho * guessRho).Trace() + (sigma * (triple.Identity - guessRho)).Trace()).Real / 2;
        var lambda = ExactCase.ToBall(c.Lambda);
        var helstrom = 0.5 + (lambda * c.Balls.ConnesDistance(ExactCase.ToBall(c.W), ExactCase.ToBall(c.V), lambda) / 4).ToComplex().Real;
        var (difference, _) = Difference(Density(c, (1, c.W)), Density(c, (1, c.V)));
        Success(SpectralTriple.Apply(x => (1 + Sign(x)) / 2, difference)).ShouldBeCloseTo(helstrom, Tolerance.Rounding);
        Success(SpectralTriple.Apply(x => (1 + Sign(x)) / 2, difference + (triple.RandomHermitian(random) / 20))).ShouldBeAtMost(helstrom, Tolerance.Rounding);
    }

    /// <summary>The sign of an eigenvalue, made continuous so that rounding noise about 0 counts as 0.</summary>
    private static double Sign(double x) => Math.Clamp(1e9 * x, -1, 1);

    private static void ShouldBeTheConnesDistance(double distance, Matrix<Complex> difference, ExactCase c)
    {
        var (random, lambda) = (c.NewRandom(), c.Lambda.Real.ToDouble());
        var (triple, beta) = (new SpectralTriple(difference.RowCount, lambda), random.Normal() / lambda);
        var best = SpectralTriple.Apply(x => (Sign(x) / lambda) + beta, difference);
        triple.ShouldHaveSupremum(distance, (a, _) => (difference * a).Trace().Real, best, beta, random);
    }

    private static ScalarMatrix<Exact> Density(ExactCase c, params (Rational Share, Exact W)[] mixture)
    {
        var parts = mixture.Select(part => (part.Share, State: c.State(part.W))).Select(part => (Weight: part.Share / Norm(part.State), part.State)).ToList();
        return new(c.Basis.Length, c.Basis.Length, (i, j) => parts.Select(part => part.Weight * part.State[i] * part.State[j].Conjugate()).Total());
    }

    /// <summary>ρ − σ in units of its largest entry, so that nearby states lose no digits.</summary>
    private static (Matrix<Complex> Difference, Exact Scale) Difference(ScalarMatrix<Exact> rho, ScalarMatrix<Exact> sigma)
    {
        var difference = new ScalarMatrix<Exact>(rho.Rows, rho.Rows, (i, j) => rho[i, j] - sigma[i, j]);
        var scale = difference.ToRows().SelectMany(row => row).Max(Simplest.Size);
        return (SpectralTriple.Rounded(new(rho.Rows, rho.Rows, (i, j) => scale.IsZero ? 0 : difference[i, j] / scale)), scale);
    }
}
