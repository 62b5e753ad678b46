using System.Numerics;
using System.Runtime.CompilerServices;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// H, one configuration at a time, for weights that span too many decades for <see cref="BalancedGas"/>: distant clusters, or a large q.
/// Weights are kept as logarithms and factors with exponents of their own. Only a finished amplitude, over the largest at its node, becomes a double.
/// </summary>
internal sealed class WideSum
{
    // So many terms are added in doubles before they join the 32-digit total.
    private const int Block = 256;

    private readonly CoulombGas gas;
    private readonly double[][] logPairs;
    private readonly WideComplex[][] factors;
    private readonly WideComplex[] scales;
    private readonly double logLargest;
    private readonly PreciseComplex[] nodes;

    private WideSum(CoulombGas gas)
    {
        (this.gas, nodes) = (gas, FeketeNodes.Of(gas));
        logPairs = [.. Enumerable.Range(0, gas.Particles > 1 ? gas.Sites.Length : 0).Select(gas.LogPairs)];
        factors = Array.ConvertAll(gas.Sites, z => Array.ConvertAll(nodes, x => new WideComplex(x.Minus(z)).Pow(gas.Power)));
        var likeliest = new Placement(gas.Sites.Length, gas.Particles, gas.LogPairs);
        logLargest = likeliest.Settle(gas.LogSite);
        scales = Array.ConvertAll(nodes, x => WideComplex.One.ScaleB((long)((likeliest.Settle(gas.LogSiteAt(x)) - logLargest) / Math.Log(4))));
    }

    /// <summary>What one configuration costs, in the multiply-adds of the tuned sum.</summary>
    public static double Cost(long degree) => 600 + (8.0 * degree * (degree + 20));

    public static NodeMoments Of(CoulombGas gas, int threads)
    {
        var (sum, count) = (new WideSum(gas), Subsets.Count(gas.Sites.Length, gas.Particles));
        var size = sum.nodes.Length;
        var (real, imaginary) = (new DoubleDouble[size * (size + 1) / 2], new DoubleDouble[size * (size + 1) / 2]);
        Jobs.Run(((count - 1) / Block) + 1, threads, () => job =>
        {
            var part = sum.Part(job * Block, (int)Math.Min(Block, count - (job * Block)));
            lock (real)
            {
                for (var pair = 0; pair < part.Length; pair++)
                {
                    (real[pair], imaginary[pair]) = (real[pair] + part[pair].Real, imaginary[pair] + part[pair].Imaginary);
                }
            }
        });
        return new("wide", sum.nodes, sum.scales, sum.logLargest, real, imaginary, [.. Enumerable.Range(0, size).Select(k => real[k * ((2 * size) + 1 - k) / 2])]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[] Part(long first, int length)
    {
        var (size, occupied) = (nodes.Length, Subsets.At(first, gas.Sites.Length, gas.Particles));
        var (part, amplitudes) = (new Complex[size * (size + 1) / 2], new Complex[size]);
        var (logWeights, products) = (new double[occupied.Length + 1], new WideComplex[(occupied.Length + 1) * size]);
        for (var k = 0; k < size; k++)
        {
            (logWeights[0], products[k]) = (-logLargest, WideComplex.One / scales[k]);
        }

        for (int done = 0, kept = 0; done < length; done++, kept = Subsets.Step(occupied, gas.Sites.Length))
        {
            for (var level = kept; level < occupied.Length; level++)
            {
                var (site, own) = (occupied[level], 0.0);
                for (var earlier = 0; earlier < level; earlier++)
                {
                    own += logPairs[site][occupied[earlier]];
                }

                logWeights[level + 1] = logWeights[level] + (own + gas.LogSite[site]);
                for (var k = 0; k < size; k++)
                {
                    products[((level + 1) * size) + k] = products[(level * size) + k] * factors[site][k];
                }
            }

            var root = new WideComplex(logWeights[^1] / 2).Exp();
            for (var k = 0; k < size; k++)
            {
                // Anything smaller is lost in the sum, and its square would be a slow subnormal number.
                var amplitude = root * products[(occupied.Length * size) + k];
                amplitudes[k] = amplitude.Exponent < -300 ? Complex.Zero : amplitude.ToComplex();
            }

            AddProducts(amplitudes, part);
        }

        return part;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProducts(Complex[] amplitudes, Complex[] part)
    {
        for (int k = 0, pair = 0; k < amplitudes.Length; pair += amplitudes.Length - k, k++)
        {
            var left = Complex.Conjugate(amplitudes[k]);
            for (var l = k; left != Complex.Zero && l < amplitudes.Length; l++)
            {
                part[pair + l - k] += left * amplitudes[l];
            }
        }
    }
}
