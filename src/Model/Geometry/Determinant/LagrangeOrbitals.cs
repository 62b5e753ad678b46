using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// The orbitals μ_j (w − z_j)^power P(z_j), for the polynomials P of degree below some size, in the Lagrange basis of the likeliest
/// configuration, the pivots. The matrix is the identity on the pivots, and α_j β_r/(z_j − z_r) elsewhere. That entry is the amplitude
/// of moving one particle from r to j, so it is at most about 1, and it is a plain product, so it keeps its digits for any sites and weights.
/// </summary>
internal sealed class LagrangeOrbitals
{
    private readonly Chart chart;
    private readonly Place[] sites;
    private readonly int power;
    private readonly bool[] isPivot;

    // w − z_j, and α_j or β_j without its power of that.
    private readonly LongProduct[] offsets, factors;

    /// <param name="w">Not needed if <paramref name="power"/> is 0.</param>
    public LagrangeOrbitals(Chart chart, Place[] sites, LongProduct[] weights, int size, int power = 0, Place? w = null)
    {
        (this.chart, this.sites, this.power) = (chart, sites, power);
        offsets = Array.ConvertAll(sites, z => w is null ? LongProduct.One : chart.PreciseOffset(w, z));
        var placement = new Placement(sites.Length, size, r => Array.ConvertAll(sites, z => ReferenceEquals(z, sites[r]) ? 0 : Chart.LogSquaredLength(chart.Offset(z, sites[r]))));
        placement.Settle([.. weights.Select((weight, j) => Math.Log(4) * (weight.Log2Magnitude + (power * Math.Max(offsets[j].Log2Magnitude, -1e200))))]);
        Pivots = placement.Members;
        isPivot = new bool[sites.Length];
        Array.ForEach(Pivots, r => isPivot[r] = true);
        factors = new LongProduct[sites.Length];
        for (var j = 0; j < sites.Length; j++)
        {
            var product = weights[j];
            foreach (var r in Pivots)
            {
                product = r == j ? product : product * chart.PreciseOffset(sites[j], sites[r]);
            }

            factors[j] = isPivot[j] ? LongProduct.One / product : product;
        }
    }

    public int[] Pivots { get; }

    /// <summary>β_r, for a basis that does not depend on w.</summary>
    public LongProduct[] PivotFactors => Array.ConvertAll(Pivots, r => factors[r]);

    public T[][] Columns<T>()
        where T : struct, IScalar<T>
    {
        var dressed = Enumerable.Range(0, sites.Length).Select(j => Dressed(j, 0)).ToArray();
        return Array.ConvertAll(Pivots, r =>
        {
            var column = new T[sites.Length];
            for (var j = 0; j < column.Length; j++)
            {
                column[j] = j == r ? T.One : isPivot[j] ? T.Zero : Floating<T>.From((dressed[j] * dressed[r] / chart.PreciseOffset(sites[j], sites[r])).Value());
            }

            return column;
        });
    }

    /// <summary>The derivative of the matrix in w has rank one: it is power · 2^Exponent · a bᵀ. Both are regular at the sites.</summary>
    public (T[] A, T[] B, long Exponent) Derivative<T>()
        where T : struct, IScalar<T>
    {
        var (a, aExponent) = Normalised<T>([.. isPivot.Select((pivot, j) => pivot ? default : Dressed(j, -1))]);
        var (b, bExponent) = Normalised<T>(Array.ConvertAll(Pivots, r => Dressed(r, -1)));
        return (a, b, aExponent + bExponent);
    }

    /// <summary>The pivots' own amplitude in the basis 1, z, z², …, times Π (w − z)^(−power) over all the sites, for a negative power.</summary>
    public LongProduct Gauge(LongProduct[] weights)
    {
        var gauge = LongProduct.One;
        for (var j = 0; j < sites.Length; j++)
        {
            gauge *= isPivot[j] ? weights[j] : offsets[j].Pow(-power);
        }

        return Pivots.SelectMany((r, k) => Pivots.Take(k).Select(earlier => chart.PreciseOffset(sites[r], sites[earlier]))).Aggregate(gauge, (product, offset) => product * offset);
    }

    private static (T[] Values, long Exponent) Normalised<T>(LongProduct[] values)
        where T : struct, IScalar<T>
    {
        var largest = values.Max(value => value.Log2Magnitude);
        var exponent = double.IsFinite(largest) ? (long)largest : 0;
        return (Array.ConvertAll(values, value => Floating<T>.From(value.Value(-exponent))), exponent);
    }

    private LongProduct Dressed(int j, int extra) => factors[j] * offsets[j].Pow((long)(isPivot[j] ? -power : power) + extra);
}
