using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Quasihole.Algebra;
using Quasihole.Model;
using static Quasihole.Golden.PaperBenchmark;

namespace Quasihole.Golden;

/// <summary>The benchmark at finite separation: the ray, the triangle and the singular values.</summary>
public sealed class BenchmarkReach
{
    [Theory]
    [InlineData("0.40", "0.2907", "0.748", "0.29066861208136603", "0.747763")]
    [InlineData("2.4", "0.6929", "0.50", "0.69291963149884707512860615586495", "0.500114")]
    public void Renyi_divergence_and_effective_fraction_on_the_ray(string t, string printedD2, string printedFraction, string d2, string fraction)
    {
        var w = Ray(Number(t));
        var (divergence, effective) = (Balls.Renyi2(w, W0), Balls.Reference(W0).EffectiveFraction(w));
        divergence.ShouldRoundTo(printedD2);
        divergence.ShouldRoundTo(d2);
        effective.ShouldRoundTo(printedFraction);
        effective.ShouldRoundTo(fraction);
    }

    [Fact]
    public void Ray_crosses_the_maximum_just_before_the_printed_t()
    {
        // |w₀ + t e^(0.7i)| is the radius of the maximum.
        var along = (W0 * Turn(Number("-0.7"))).RealPart();
        var t = (along.Pow(2) + Number(PeakRadius).Pow(2) - W0.Abs2()).RealPart().Sqrt() - along;
        t.ShouldRoundTo("0.40");
        t.ShouldRoundTo("0.39972120");
        Balls.Renyi2(Ray(t), W0).ShouldRoundTo("0.290419");
        Ray(Number("0.40")).Abs2().Sqrt().ShouldRoundTo("0.907");
        Balls.Metric(Ray(Number("0.40"))).ShouldRoundTo("1.302");
    }

    [Fact]
    public void Renyi_divergence_increases_along_the_ray()
    {
        var divergences = Array.ConvertAll(RayPoints(481), w => Doubles.Renyi2(w, W0.ToComplex()).Real);
        divergences[0].ShouldBeCloseTo(0, Tolerance.Rounding.OfScale(1));
        divergences.Zip(divergences[1..], (before, after) => after - before).ShouldAllBe(rise => rise > 0);
    }

    [Fact]
    public void Bargmann_phase_of_the_triangle()
    {
        Balls.BargmannPhase(Triangle).ShouldRoundTo("0.342370");
        Balls.BargmannPhase(Triangle).ShouldRoundTo("0.34237023133379833211395879686238");
        Balls.Reference(W0).BargmannPhase(Triangle).ShouldRoundTo("0.34237023133379833211395879686238");
    }

    [Fact]
    public void Forty_states_have_four_singular_values_and_thirty_six_zeros()
    {
        var states = Enumerable.Range(0, 40).Select(j => Doubles.State(Complex.FromPolarCoordinates(1.5, Math.Tau * j / 40)).Select(a => a.ToComplex()));
        var values = Matrix<Complex>.Build.DenseOfColumns(states).Svd(computeVectors: false).S.Select(s => s.Real).ToArray();
        double[] printed = [1, 0.6622864, 0.5232412, 0.4879987];
        values.Length.ShouldBe(40);
        foreach (var (k, value) in values.Index())
        {
            (value / values[0]).ShouldBeCloseTo(printed.ElementAtOrDefault(k), k < 4 ? Tolerance.Printed(7) : new("the numerical floor", 0, 1e-14));
        }
    }

    [Fact]
    public void Singular_values_to_thirty_digits()
    {
        // The Gram matrix of states evenly spaced on a circle is circulant, as Z is radial: its eigenvalues are its row's Fourier sums.
        var turns = Enumerable.Range(0, 40).Select(j => Turn(j * Ball.Pi(Bits) / 20)).ToArray();
        var row = Array.ConvertAll(turns, turn => Balls.Kernel(Number("1.5"), Number("1.5") * turn));
        var eigenvalues = Enumerable.Range(0, 40).Select(k => Sums.Over(40, j => row[j] * turns[j * k % 40].Conjugate()).RealPart()).OrderByDescending(x => x.ToComplex().Real).ToArray();
        (eigenvalues[1] / eigenvalues[0]).Sqrt().ShouldRoundTo("0.66228640357874830352994323833749");
        (eigenvalues[2] / eigenvalues[0]).Sqrt().ShouldRoundTo("0.52324115434284388356594801006997");
        (eigenvalues[3] / eigenvalues[0]).Sqrt().ShouldRoundTo("0.48799868526136603187727855454157");
        Array.ForEach(eigenvalues[4..], eigenvalue => (eigenvalue / eigenvalues[0]).ShouldEnclose(0));
    }

    /// <summary>η only rescales each amplitude by a positive number, which changes no rank.</summary>
    [Fact]
    public void Rank_is_exactly_four() => new NcsSystem(Lattice.Carpet(1), 3, eta: 1).ToExactFamily().Rank().ShouldBe(4);
}
