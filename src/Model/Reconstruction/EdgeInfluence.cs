using System.Numerics;

namespace Quasihole.Model;

/// <summary>
/// The overlap ⟨ψ(w)|ψ(v)⟩ from one ensemble. With q = r(v)/r(w) averaged under the law at w, it is ⟨q⟩/√⟨|q|²⟩, and the squared trace
/// distance is Var q/⟨|q|²⟩.
/// </summary>
internal sealed class EdgeInfluence
{
    /// <param name="noise">The relative rounding in one shot's q.</param>
    /// <param name="corrected">Readout errors were inverted, so that Var q is a difference of near equals on a short edge.</param>
    public EdgeInfluence(TargetSums sums, Complex shift, ShotBlocks blocks, double noise, bool corrected)
    {
        Complex Mean(ReadOnlySpan<double> s) => shift + new Complex(Moments.Mean(s, 0), Moments.Mean(s, 1));
        double Norm(ReadOnlySpan<double> s) => Math.Pow(Mean(s).Magnitude, 2) + Moments.Variance(s, 0) is > 0 and var norm ? norm : double.NaN;
        Real = Influence.Of(s => Mean(s).Real / Math.Sqrt(Norm(s)), sums, blocks, noise);
        Imaginary = Influence.Of(s => Mean(s).Imaginary / Math.Sqrt(Norm(s)), sums, blocks, noise);

        // Orthogonal states have no phase between them.
        var size = double.Hypot(Real.Value, Imaginary.Value);
        Phase = Influence.Of(s => size > noise ? Mean(s).Phase : double.NaN, sums, blocks, noise / size, isAngle: true);
        double Distance2(ReadOnlySpan<double> s) => Moments.Variance(s, 0) / Norm(s);
        Infidelity = Influence.Of(Distance2, sums, blocks, corrected ? noise : Influence.RoundingOfASquare(Distance2(sums.Total), noise));
    }

    public Influence Real { get; }

    public Influence Imaginary { get; }

    public Influence Phase { get; }

    /// <summary>The squared trace distance.</summary>
    public Influence Infidelity { get; }
}
