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
    private const int GroupSize = 4, Patterns = 1 << GroupSize;

    private readonly SiteFactors[] sites;
    private readonly Readout? readout;
    private readonly int groups;

    /// <summary>For each group of sites and each pattern seen on it: the factor and its derivatives, laid out like the sums.</summary>
    private readonly Vector<double>[] jets;

    public ReadoutRoute(SiteFactors[] sites, Readout? readout)
        : base(sites.Length, sites[0].Y is null ? 2 : 4)
    {
        (this.sites, this.readout, groups) = (sites, readout, (sites[0].X.Length + GroupSize - 1) / GroupSize);
        jets = new Vector<double>[groups * Patterns * (Width - 1)];
        Tabulate();
    }

    public override double[] Calibrate(ShotSet sample)
    {
        var weights = base.Calibrate(sample);
        Tabulate();
        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sum(ShotSet shots, Range rows, Span<double> sums, Span<double> weights = default)
    {
        var (jet, totals) = (new Vector<double>[Width - 1], new Vector<double>[Width]);
        for (var row = rows.Start.Value; row < rows.End.Value; row++)
        {
            MultiplyGroups(shots[row], jet);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(Span<Vector<double>> jet, ReadOnlySpan<Vector<double>> factor, int variables)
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Jet(int group, int pattern, int length) => jets.AsSpan(((group * Patterns) + pattern) * length, length);

    /// <summary>Two variables are written out, so that they stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyGroups(ReadOnlySpan<ulong> row, Span<Vector<double>> jet)
    {
        static int Pattern(ReadOnlySpan<ulong> row, int group) => (int)(row[(group * GroupSize) >> 6] >> (group * GroupSize)) & (Patterns - 1);
        if (Variables != 2)
        {
            Jet(0, Pattern(row, 0), jet.Length).CopyTo(jet);
            for (var group = 1; group < groups; group++)
            {
                Multiply(jet, Jet(group, Pattern(row, group), jet.Length), Variables);
            }

            return;
        }

        Vector<double> value = Vector<double>.One, x = default, y = default, xx = default, xy = default, yy = default;
        for (var group = 0; group < groups; group++)
        {
            var f = Jet(group, Pattern(row, group), 6);
            xx = Vector.MultiplyAddEstimate(xx, f[0], Vector.MultiplyAddEstimate(x + x, f[1], value * f[3]));
            xy = Vector.MultiplyAddEstimate(xy, f[0], Vector.MultiplyAddEstimate(x, f[2], Vector.MultiplyAddEstimate(y, f[1], value * f[4])));
            yy = Vector.MultiplyAddEstimate(yy, f[0], Vector.MultiplyAddEstimate(y + y, f[2], value * f[5]));
            (x, y, value) = (Vector.MultiplyAddEstimate(x, f[0], value * f[1]), Vector.MultiplyAddEstimate(y, f[0], value * f[2]), value * f[0]);
        }

        (jet[0], jet[1], jet[2], jet[3], jet[4], jet[5]) = (value, x, y, xx, xy, yy);
    }

    /// <summary>The shift goes into the factor of the site whose x is nearest to it. Beside a pole of f both are huge, and they must cancel before they are squared.</summary>
    private void Tabulate()
    {
        var (count, length) = (sites[0].X.Length, Width - 1);
        var slopes = Array.ConvertAll(sites, site => site.X.Select((x, j) => site.Y is { } y ? new[] { x.Real, x.Imaginary, y[j].Real, y[j].Imaginary } : [x.Real, x.Imaginary]).ToArray());
        var nearest = slopes.Select((x, t) => Enumerable.Range(0, count).MinBy(j => x[j].Zip(Shifts[t], (a, b) => Math.Abs(a - b)).Sum())).ToArray();
        Vector<double>[] Factor(int j, bool seen)
        {
            var n = readout?.Occupation(j, seen) ?? (seen ? 1 : 0);
            var lanes = sites.Select((site, t) =>
            {
                var (jet, empty) = (new double[Width], Array.ConvertAll(Shifts[t], shift => j == nearest[t] ? -shift : 0));
                Moments.Add(jet, 1 - n, 1, empty);
                Moments.Add(jet, n, Math.Exp(2 * site.LogRatio[j].Real), [.. slopes[t][j].Zip(empty, (a, b) => a + b)]);
                return jet;
            }).ToArray();
            return [.. Enumerable.Range(0, length).Select(c => Across(t => lanes[t][c]))];
        }

        for (var j = 0; j < count; j++)
        {
            var ((group, place), factors) = (Math.DivRem(j, GroupSize), new[] { Factor(j, false), Factor(j, true) });
            for (var pattern = 0; pattern < Patterns; pattern++)
            {
                if (place == 0)
                {
                    factors[pattern & 1].CopyTo(Jet(group, pattern, length));
                }
                else
                {
                    Multiply(Jet(group, pattern, length), factors[(pattern >> place) & 1], Variables);
                }
            }
        }
    }
}
