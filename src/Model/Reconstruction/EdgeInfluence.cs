using System.Numerics;

namespace Quasihole.Model;

/// <summary>
/// The overlap ⟨ψ(w)|ψ(v)⟩ from one ensemble. With q = r(v)/r(w) averaged under the law at w, it is ⟨q⟩/√⟨|q|²⟩, and the squared trace
/// distance is Var q/⟨|q|²⟩.
/// </summary>
internal sealed class EdgeInfluence
{
    public EdgeInfluence(TargetSums sums, Complex shift, ShotBlocks blocks)
    {
        Complex Mean(ReadOnlySpan<double> s) => shift + new Complex(Moments.Mean(s, 0), Moments.Mean(s, 1));
        double Norm(ReadOnlySpan<double> s) => Math.Pow(Mean(s).Magnitude, 2) + Moments.Variance(s, 0) is > 0 and var norm ? norm : double.NaN;
        Real = Influence.Of(s => Mean(s).Real / Math.Sqrt(Norm(s)), sums, blocks);
        Imaginary = Influence.Of(s => Mean(s).Imaginary / Math.Sqrt(Norm(s)), sums, blocks);
        Phase = Influence.Of(s => Mean(s).Phase, sums, blocks, isAngle: true);
        Infidelity = Influence.Of(s => Moments.Variance(s, 0) / Norm(s), sums, blocks);
    }

    public Influence Real { get; }

    public Influence Imaginary { get; }

    public Influence Phase { get; }

    /// <summary>The squared trace distance.</summary>
    public Influence Infidelity { get; }
}
