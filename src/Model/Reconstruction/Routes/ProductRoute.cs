using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quasihole.Model;

/// <summary>Laughlin's factor shot by shot, with one target in each lane: κ is a product over the occupied sites, and X a sum.</summary>
internal sealed class ProductRoute : Route
{
    private readonly (Vector<double> Ratio, Vector<double> X, Vector<double> Y)[] sites;
    private Vector<double> startX, startY;

    public ProductRoute(SiteFactors[] factors)
        : base(factors.Length, 2)
    {
        sites = new (Vector<double>, Vector<double>, Vector<double>)[factors[0].X.Length];
        for (var j = 0; j < sites.Length; j++)
        {
            sites[j] = (Across(t => Math.Exp(2 * factors[t].LogRatio[j].Real)), Across(t => factors[t].X[j].Real), Across(t => factors[t].X[j].Imaginary));
        }
    }

    public override double[] Calibrate(ShotSet sample)
    {
        var weights = base.Calibrate(sample);
        (startX, startY) = (Across(t => -Shifts[t][0]), Across(t => -Shifts[t][1]));
        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sum(ShotSet shots, Range rows, Span<double> sums, Span<double> weights = default)
    {
        Vector<double> total = default, sumX = default, sumY = default, xx = default, xy = default, yy = default, squares = default;
        var (table, first, end) = (sites, rows.Start.Value, rows.End.Value);
        for (var row = first; row < end; row++)
        {
            var (kappa, x, y, offset) = (Vector<double>.One, startX, startY, 0);
            foreach (var bits in shots[row])
            {
                for (var word = bits; word != 0; word &= word - 1)
                {
                    ref var site = ref table[offset + BitOperations.TrailingZeroCount(word)];
                    kappa *= site.Ratio;
                    x += site.X;
                    y += site.Y;
                }

                offset += 64;
            }

            var weight = kappa * shots.Count(row);
            var (weightedX, weightedY) = (weight * x, weight * y);
            (total, sumX, sumY, squares) = (total + weight, sumX + weightedX, sumY + weightedY, squares + (weight * kappa));
            (xx, xy, yy) = (xx + (weightedX * x), xy + (weightedX * y), yy + (weightedY * y));
            if (!weights.IsEmpty)
            {
                Scatter([kappa], weights, end - first, row - first);
            }
        }

        Scatter([total, sumX, sumY, xx, xy, yy, squares], sums, Width);
    }
}
