using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>Textbook quantum mechanics on explicit vectors. It knows nothing of kernels, ratios or covariances of X.</summary>
internal static class Explicit
{
    public static T Inner<T>(T[] bra, T[] ket)
        where T : IScalar<T> => bra.Zip(ket, (a, b) => a.Conjugate() * b).Total();

    public static T Norm<T>(T[] vector)
        where T : IScalar<T> => Inner(vector, vector);

    public static T[] Probabilities<T>(T[] state)
        where T : IScalar<T>
    {
        var norm = Norm(state);
        return [.. state.Select(amplitude => amplitude.Abs2() / norm)];
    }

    public static Exact Fidelity(Exact[] a, Exact[] b) => Inner(a, b).Abs2() / (Norm(a) * Norm(b));

    public static Exact Bargmann(params Exact[][] states) =>
        states.Zip([.. states[1..], states[0]], Inner).Product() / states.Select(Norm).Product();

    /// <summary>Q_ab = ⟨∂_a ψ|∂_b ψ⟩ − ⟨∂_a ψ|ψ⟩⟨ψ|∂_b ψ⟩ of the normalised state.</summary>
    public static GeometricTensor<Exact> Tensor(Dual<Exact>[] state)
    {
        // ψ √Z(w) has rational derivatives at w: only the constant √Z(w) is irrational, and it is divided out in pairs.
        var z = Norm(state);
        var normaliser = z.Chain(1, -1 / (2 * z.Value));
        var psi = state.Select(amplitude => amplitude * normaliser).ToArray();
        Exact[] value = [.. psi.Select(a => a.Value)], x = [.. psi.Select(a => a.Dx)], y = [.. psi.Select(a => a.Dy)];
        Exact Q(Exact[] a, Exact[] b) => (Inner(a, b) - (Inner(a, value) * Inner(value, b) / z.Value)) / z.Value;
        return new(Q(x, x), Q(x, y), Q(y, y));
    }

    /// <summary>F_ab = Σ ∂_a p ∂_b p / p, over the outcomes that can occur.</summary>
    public static FisherMatrix<Exact> Fisher(IEnumerable<Dual<Exact>> probabilities)
    {
        var possible = probabilities.Where(p => !p.Value.IsZero).ToList();
        return new(possible.Select(p => p.Dx * p.Dx / p.Value).Total(), possible.Select(p => p.Dx * p.Dy / p.Value).Total(), possible.Select(p => p.Dy * p.Dy / p.Value).Total());
    }

    /// <summary>The mean of <paramref name="values"/> under <paramref name="law"/>.</summary>
    public static Exact Mean(Exact[] law, IEnumerable<Exact> values) => law.Zip(values, (p, x) => p * x).Total();

    public static Exact[] Vector(this SeededRandom random, int length) => [.. Enumerable.Range(0, length).Select(_ => random.NonZeroPoint())];

    public static void ShouldEqual(this ScalarMatrix<Exact> actual, ScalarMatrix<Exact> expected)
    {
        (actual.Rows, actual.Columns).ShouldBe((expected.Rows, expected.Columns));
        actual.ToRows().SelectMany(row => row).ShouldBe(expected.ToRows().SelectMany(row => row));
    }

    /// <summary>The difference is real and not negative.</summary>
    public static void ShouldBeAtMost(this Exact smaller, Exact larger)
    {
        (larger - smaller).Imaginary.ShouldBe(0);
        smaller.Real.ShouldBeLessThanOrEqualTo(larger.Real);
    }

    /// <summary>An inequality between doubles, which rounding may break by the tolerance and no more.</summary>
    public static void ShouldBeAtMost(this double smaller, double larger, Tolerance tolerance) => Math.Max(smaller, larger).ShouldBeCloseTo(larger, tolerance);
}
