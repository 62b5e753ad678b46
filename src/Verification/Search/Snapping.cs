using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Rounds a case to simple fractions nearby. A relation that fails only at an exact equality fails at such a point, and not at the doubles beside it.</summary>
internal static class Snapping
{
    private const int MaxNumbers = 200;

    private static readonly int[] Places = [1, 2, 4, 7];

    /// <summary>Coarse to fine, both where the case lies and with its first two sites brought to 0 and 1.</summary>
    public static IEnumerable<LatticeCase> Near(LatticeCase c, CaseSpace space)
    {
        if (c.Shape.Count > MaxNumbers)
        {
            return [];
        }

        var reframed = CaseShrinker.Reframed(c, space, 0, 1) with { Amplitudes = [.. c.Amplitudes.Select(a => a / c.Amplitudes[0])] };
        return Places.SelectMany(digits => (space.Lattice is null ? [reframed, c] : new[] { c }).Select(frame => Snap(frame, space, digits))).OfType<LatticeCase>().Where(space.Admits);
    }

    private static LatticeCase? Snap(LatticeCase c, CaseSpace space, int digits)
    {
        var layout = new CaseLayout(c);
        var (tolerance, firstWeight) = (new Rational(1, BigInteger.Pow(10, digits)), layout[Builtin.Phi0.Name].Start);
        var length = Simplest.Size(c.Lattice.Sites[1] - c.Lattice.Sites[0]);
        var numbers = layout.Flatten().Select((x, i) =>
            i >= firstWeight ? Simplest.Near(x, tolerance * Simplest.Size(x))
            : i < c.Lattice.Count && space.Lattice is not null ? x
            : Simplest.Near(x, tolerance * (length < 1 ? length : 1)));
        return layout.Rebuild([.. numbers]) is { } snapped ? space.Pinned.Where(pin => c.Values.ContainsKey(pin.Key)).Aggregate(snapped, (s, pin) => s.With(pin.Key, pin.Value)) : null;
    }
}
