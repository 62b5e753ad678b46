using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quasihole.Model;

/// <summary>
/// Any product factor behind a faulty detector, or a perfect one, with one target in each lane. The sums are derivatives at t = 0 of
/// Π_j (g_j e^(t·x_j))^(n_j), where g = |r|². Each factor is linear in n_j and the sites err independently, so putting the corrected n̂_j
/// for n_j makes the product unbiased. Leibniz's rule carries the derivatives from site to site, in time linear in N_s.
/// </summary>
internal sealed class ReadoutRoute : Route
{
    /// <summary>For each site, seen empty and seen occupied: the factor and its derivatives, laid out like the sums. Null for a factor of 1.</summary>
    private readonly Vector<double>[]?[] factors;

    public ReadoutRoute(SiteFactors[] sites, Readout? readout)
        : base(sites.Length, sites[0].Y is null ? 2 : 4)
    {
        factors = new Vector<double>[]?[2 * sites[0].X.Length];
        for (var k = 0; k < factors.Length; k++)
        {
            var (j, n) = (k / 2, readout?.Occupation(k / 2, k % 2 == 1) ?? k % 2);
            var jets = Array.ConvertAll(sites, site =>
            {
                var jet = new double[Width];
                ReadOnlySpan<double> x = [site.X[j].Real, site.X[j].Imaginary, site.Y?[j].Real ?? 0, site.Y?[j].Imaginary ?? 0];
                Moments.Add(jet, n, Math.Exp(2 * site.LogRatio[j].Real), x[..Variables]);
                jet[0] += 1 - n;
                return jet;
            });
            factors[k] = n == 0 ? null : [.. Enumerable.Range(0, Width - 1).Select(c => Across(t => jets[t][c]))];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sum(ShotSet shots, Range rows, Span<double> sums, Span<double> weights = default)
    {
        var (initial, jet, totals) = (Initial(), new Vector<double>[Width - 1], new Vector<double>[Width]);
        for (var row = rows.Start.Value; row < rows.End.Value; row++)
        {
            initial.CopyTo(jet, 0);
            for (var j = 0; j < shots.Sites; j++)
            {
                if (factors[(2 * j) + (shots.IsOccupied(row, j) ? 1 : 0)] is { } factor)
                {
                    Multiply(jet, factor, Variables);
                }
            }

            for (var c = 0; c < jet.Length; c++)
            {
                totals[c] += jet[c] * shots.Count(row);
            }

            totals[^1] += jet[0] * jet[0] * shots.Count(row);
            if (!weights.IsEmpty)
            {
                Scatter([Vector.Abs(jet[0])], weights, rows.End.Value - rows.Start.Value, row - rows.Start.Value);
            }
        }

        Scatter(totals, sums, Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(Vector<double>[] jet, Vector<double>[] factor, int variables)
    {
        var (value, scale, at) = (jet[0], factor[0], variables);
        for (var a = 1; a <= variables; a++)
        {
            for (var b = a; b <= variables; b++)
            {
                at++;
                jet[at] = (jet[at] * scale) + (jet[a] * factor[b]) + (jet[b] * factor[a]) + (value * factor[at]);
            }

            jet[a] = (jet[a] * scale) + (value * factor[a]);
        }

        jet[0] = value * scale;
    }

    /// <summary>The derivatives of e^(−t·shift), which centres the variables.</summary>
    private Vector<double>[] Initial()
    {
        var jets = Array.ConvertAll(Shifts, shift =>
        {
            var jet = new double[Width];
            Moments.Add(jet, 1, 1, Array.ConvertAll(shift, x => -x));
            return jet;
        });
        return [.. Enumerable.Range(0, Width - 1).Select(c => Across(t => jets[t][c]))];
    }
}
