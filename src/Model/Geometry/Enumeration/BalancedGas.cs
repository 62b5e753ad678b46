using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// A gas's weights and factors as plain doubles. They are rescaled so that the likeliest configuration at each node is a product of numbers
/// near 1. An underflow then loses only a negligible term, and an overflow shows as NaN in the result.
/// </summary>
internal sealed class BalancedGas
{
    // A term that matters cannot pass through 1e-308 unless its factors above 1 multiply to about e^650.
    private const double MaxLogSwing = 650;

    public BalancedGas(CoulombGas whole, PreciseComplex[] nodes, bool byHoles)
    {
        var (gas, logWeight) = byHoles ? whole.Inverted() : (whole, 0);
        var (count, size) = (gas.Sites.Length, gas.Particles);
        var likeliest = new Placement(count, size, gas.LogPairs);
        var logLargest = likeliest.Settle(gas.LogSite);

        // Moving a share g_j from each of a site's pairs to the site itself changes no configuration's weight.
        var shares = new double[count];
        for (var j = 0; size > 1 && j < count; j++)
        {
            shares[j] = gas.LogPairs(j).Sum() / (count - 1);
        }

        var (logSites, allShares) = (0.0, 0.0);
        foreach (var j in likeliest.Members)
        {
            (logSites, allShares) = (logSites + gas.LogSite[j], allShares + ((size - 1) * shares[j]));
        }

        var (siteShift, pairShift) = (FeketeNodes.Coarse((logSites + allShares) / size), size == 1 ? 0 : FeketeNodes.Coarse(2 * (logLargest - logSites - allShares) / size / (size - 1)));
        var logShift = (size * siteShift) + (size * (size - 1) / 2 * pairShift);
        (SiteWeights, PairWeights) = (new(1, count), new(size > 1 ? count : 0, count));
        for (var j = 0; j < count; j++)
        {
            SiteWeights[0][j] = Math.Exp(gas.LogSite[j] + ((size - 1) * shares[j]) - siteShift);
            var pairs = size > 1 ? gas.LogPairs(j) : [];
            for (var i = 0; i < pairs.Length; i++)
            {
                PairWeights[j][i] = i == j ? 0 : Math.Exp(pairs[i] - shares[i] - shares[j] - pairShift);
            }
        }

        (Nodes, LogWeight, IsInRange) = (nodes, logWeight + logShift, true);
        (Factors, Likeliest, Stretches, Scales) = (new Complex[nodes.Length][], new int[nodes.Length][], new double[nodes.Length], new WideComplex[nodes.Length]);
        for (var k = 0; k < nodes.Length; k++)
        {
            Stretches[k] = FeketeNodes.Coarse(Math.Exp((logShift - likeliest.Settle(gas.LogSiteAt(nodes[k]))) / (2 * gas.Degree)));
            Scales[k] = new WideComplex(Stretches[k]).Pow(-gas.Degree) * (byHoles ? gas.FullFactor(nodes[k]) : WideComplex.One);
            (Factors[k], Likeliest[k]) = (new Complex[count], [.. likeliest.Members]);
            for (var j = 0; j < count; j++)
            {
                Factors[k][j] = gas.Factor(nodes[k], j, Stretches[k]);
            }

            Array.Sort(Likeliest[k]);

            // Other terms matter too. A particle carries about 2/size of the swing, and they may differ from the likeliest by three.
            IsInRange &= LogSwing(k) * Math.Min(1 + (6.0 / size), 2.2) < MaxLogSwing;
        }
    }

    public PreciseComplex[] Nodes { get; }

    public LaneBuffer SiteWeights { get; }

    public LaneBuffer PairWeights { get; }

    /// <summary>(Stretch_k (x_k − z_j))^p, by node and then by site.</summary>
    public Complex[][] Factors { get; }

    public double[] Stretches { get; }

    /// <summary>The true f(x_k) is a product of <see cref="Factors"/> times this.</summary>
    public WideComplex[] Scales { get; }

    /// <summary>The true weight is a product of the tabulated ones times the exponential of this.</summary>
    public double LogWeight { get; }

    /// <summary>The likeliest configuration at each node, in order.</summary>
    public int[][] Likeliest { get; }

    public bool IsInRange { get; }

    private double LogSwing(int node)
    {
        var swing = 0.0;
        foreach (var j in Likeliest[node])
        {
            swing += Math.Abs(Math.Log(SiteWeights[0][j])) + Math.Abs(Chart.LogSquaredLength(Factors[node][j]));
            foreach (var i in Likeliest[node])
            {
                swing += i < j ? Math.Abs(Math.Log(PairWeights[j][i])) : 0;
            }
        }

        return swing / 2;
    }
}
