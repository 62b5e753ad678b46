using System.Numerics;

namespace Quasihole.Model;

/// <summary>Two neighbours w and v on a loop. NaN stands for a value that is undefined or out of reach.</summary>
public sealed record LoopLink
{
    internal LoopLink(Complex overlap, double phase, double distance) => (Overlap, Phase, Distance) = (overlap, phase, distance);

    /// <summary>⟨ψ(w)|ψ(v)⟩, with ψ the normalised Φ₀f.</summary>
    public Complex Overlap { get; }

    /// <summary>The overlap's argument, which may be known even where the overlap is too small for a double. Orthogonal states have none.</summary>
    public double Phase { get; }

    /// <summary>The trace distance.</summary>
    public double Distance { get; private init; }

    internal static LoopLink Unknown { get; } = new(Complex.NaN, double.NaN, double.NaN);

    internal bool IsSettled => !double.IsNaN(Distance) && (!double.IsNaN(Phase) || Overlap == 0);

    internal static LoopLink Orthogonal { get; } = new(0, double.NaN, 1);

    /// <summary>An overlap that only rounds to 0 is not taken for an exact one.</summary>
    internal static LoopLink Of(double modulus, double argument, bool isPhaseKnown, double distance) => new(
        modulus > 0 || isPhaseKnown ? Complex.FromPolarCoordinates(Math.Min(modulus, 1), argument) : Complex.NaN,
        isPhaseKnown ? Math.IEEERemainder(argument, Math.Tau) : double.NaN,
        Math.Min(distance, 1));

    /// <summary>This, with what it lacks taken from an earlier attempt.</summary>
    internal LoopLink Or(LoopLink earlier) =>
        (double.IsNaN(Phase) && (Complex.IsNaN(Overlap) || !double.IsNaN(earlier.Phase)) ? earlier : this) with { Distance = double.IsNaN(Distance) ? earlier.Distance : Distance };
}

/// <summary>A closed polygon of positions, with a link from each corner to the next and from the last to the first.</summary>
public sealed class LoopGeometry
{
    internal LoopGeometry(IReadOnlyList<LoopLink> links) => Links = links;

    public IReadOnlyList<LoopLink> Links { get; }

    /// <summary>The argument of ⟨1|2⟩⟨2|3⟩…⟨L|1⟩, in (−π, π]; NaN if a link has none.</summary>
    public double Phase
    {
        get
        {
            // A real negative product, as on a line of sites, must not come out as −π by rounding.
            var phase = Math.IEEERemainder(Links.Sum(link => link.Phase), Math.Tau);
            return phase < -Math.PI + 1e-11 ? Math.PI : phase + 0.0;
        }
    }
}
