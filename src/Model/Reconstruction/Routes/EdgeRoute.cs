using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quasihole.Model;

/// <summary>One edge from w to v for a product factor. Only the sum of the two squares is kept of the second moments.</summary>
internal sealed class EdgeRoute : Route
{
    /// <summary>Each site's factor, seen empty and seen occupied, in conj(r(w)) r(w), conj(r(w)) r(v) and conj(r(v)) r(v).</summary>
    private readonly (double From, Complex Across, double To)[] factors;

    private readonly (double From, Complex Across, double To) start;
    private readonly bool corrected;

    public EdgeRoute(SiteFactors from, SiteFactors to, Readout? readout)
        : base(1, 2)
    {
        static (double From, Complex Across, double To) Products(Complex logW, Complex logV) =>
            (Math.Exp(2 * logW.Real), Complex.Exp(Complex.Conjugate(logW) + logV), Math.Exp(2 * logV.Real));

        corrected = readout is not null;
        start = Products(new(0, from.LogCommon.Imaginary), new(0, to.LogCommon.Imaginary));
        factors = new (double, Complex, double)[2 * from.X.Length];
        for (var k = 0; k < factors.Length; k++)
        {
            var n = readout?.Occupation(k / 2, k % 2 == 1) ?? k % 2;
            var g = Products(from.LogRatio[k / 2], to.LogRatio[k / 2]);
            factors[k] = (1 - n + (n * g.From), 1 - n + (n * g.Across), 1 - n + (n * g.To));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sum(ShotSet shots, Range rows, Span<double> sums, Span<double> weights = default)
    {
        var (shift, buffer) = (new Complex(Shifts[0][0], Shifts[0][1]), Enumerable.Range(0, shots.Sites).ToArray());
        sums.Clear();
        for (var row = rows.Start.Value; row < rows.End.Value; row++)
        {
            var (from, across, to) = start;
            foreach (var j in corrected ? buffer : shots.Occupied(row, buffer))
            {
                ref var factor = ref factors[(2 * j) + (shots.IsOccupied(row, j) ? 1 : 0)];
                (from, across, to) = (from * factor.From, across * factor.Across, to * factor.To);
            }

            // κ|q − shift|². For a true shot it is one square, which keeps the digits of a short edge; a corrected one has no q of its own.
            var centred = across - (shift * from);
            var square = corrected || from < 1e-100
                ? to - ((across + centred) * Complex.Conjugate(shift)).Real
                : (centred.Real / from * centred.Real) + (centred.Imaginary / from * centred.Imaginary);
            var count = shots.Count(row);
            (sums[0], sums[1], sums[2], sums[3]) = (sums[0] + (count * from), sums[1] + (count * centred.Real), sums[2] + (count * centred.Imaginary), sums[3] + (count * square));
        }
    }
}
