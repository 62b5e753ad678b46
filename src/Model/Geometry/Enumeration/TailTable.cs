using System.Numerics;
using System.Runtime.CompilerServices;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// For every tail, its own pair weights times conj(f(x_k)) f(x_l). Tails are in lexicographic order, so those that can follow a given head
/// are the last rows. A compressed table holds only its own nodes y_m, a subset of the x_k, as Re at (m, m′) and Im at (m′, m) for m &lt; m′.
/// </summary>
internal sealed class TailTable
{
    private const int RowsPerJob = 4096;

    private readonly SumPlan plan;

    // f(x_k) = Σ_m interpolation[k][m] f(y_m), for a tail's f.
    private readonly Complex[][] interpolation;

    public TailTable(BalancedGas gas, SumPlan plan, int threads)
    {
        this.plan = plan;
        var own = plan.IsCompressed ? OwnNodes(gas, plan) : [.. Enumerable.Range(0, gas.Nodes.Length)];
        interpolation = plan.IsCompressed ? Interpolation(gas, own) : [];
        (Rows, Members) = (new((int)plan.Tails, plan.TailWidth), new short[plan.Tails * plan.Tail]);
        Jobs.Run(((plan.Tails - 1) / RowsPerJob) + 1, threads, () => job => Fill(gas, own, (int)job * RowsPerJob));
    }

    public LaneBuffer Rows { get; }

    /// <summary>The sites of each tail, one tail after another.</summary>
    public short[] Members { get; }

    /// <summary>weight · conj(f_k) f_l for k ≤ l, as a square of reals or as a complex row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(ReadOnlySpan<Complex> f, double weight, Span<double> row, bool square)
    {
        for (int k = 0, pair = 0; k < f.Length; k++)
        {
            var left = Complex.Conjugate(f[k]) * weight;
            for (var l = k; l < f.Length; l++, pair++)
            {
                var product = left * f[l];
                row[square ? (l * f.Length) + k : (row.Length / 2) + pair] = l == k ? 0 : product.Imaginary;
                row[square ? (k * f.Length) + l : pair] = product.Real;
            }
        }
    }

    /// <summary>
    /// H_kl from the sums over heads of g_kl × (a compressed tail's numbers), and for each node the e_k² that bounds the rounding in H_kl by
    /// ε e_k e_l. Without interpolation e_k² would be H_kk.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(LaneBuffer sums, Span<double> entries, Span<double> envelopes)
    {
        var (size, half) = (plan.TailDegree + 1, plan.Pairs);
        var all = sums.From(0);
        for (int k = 0, pair = 0; k < interpolation.Length; k++)
        {
            var envelope = 0.0;
            for (var m = 0; m < size; m++)
            {
                envelope += Math.Sqrt(Chart.SquaredLength(interpolation[k][m]) * all[(m * (size + 1) * 2 * half) + pair]);
            }

            envelopes[k] = envelope * envelope;
            for (var l = k; l < interpolation.Length; l++, pair++)
            {
                var entry = Complex.Zero;
                for (var m = 0; m < size; m++)
                {
                    var inner = Complex.Zero;
                    for (var n = 0; n < size; n++)
                    {
                        var (real, imaginary) = ((((Math.Min(m, n) * size) + Math.Max(m, n)) * 2 * half) + pair, (((Math.Max(m, n) * size) + Math.Min(m, n)) * 2 * half) + pair);
                        var sign = Math.Sign(n - m);
                        inner += new Complex(all[real] - (sign * all[imaginary + half]), all[real + half] + (sign * all[imaginary])) * interpolation[l][n];
                    }

                    entry += Complex.Conjugate(interpolation[k][m]) * inner;
                }

                (entries[pair], entries[half + pair]) = (entry.Real, entry.Imaginary);
            }
        }
    }

    private static int[] OwnNodes(BalancedGas gas, SumPlan plan)
    {
        var logNorms = new double[gas.Nodes.Length];
        for (var k = 0; k < logNorms.Length; k++)
        {
            logNorms[k] = -2 * plan.TailDegree * Math.Log(gas.Stretches[k]);
            for (var j = plan.Head; j < gas.Likeliest[k].Length; j++)
            {
                logNorms[k] += Chart.LogSquaredLength(gas.Factors[k][gas.Likeliest[k][j]]);
            }
        }

        return FeketeNodes.Choose(gas.Nodes, logNorms, plan.TailDegree + 1);
    }

    private static Complex[][] Interpolation(BalancedGas gas, int[] own)
    {
        var (x, rows) = (gas.Nodes, new Complex[gas.Nodes.Length][]);
        for (var k = 0; k < x.Length; k++)
        {
            rows[k] = new Complex[own.Length];
            for (var m = 0; m < own.Length; m++)
            {
                rows[k][m] = Complex.One;
                foreach (var other in own)
                {
                    rows[k][m] *= other == own[m] ? Complex.One : x[k].Minus(x[other]) * gas.Stretches[k] / (x[own[m]].Minus(x[other]) * gas.Stretches[own[m]]);
                }
            }
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(BalancedGas gas, int[] own, int first)
    {
        var (members, weights, values) = (Subsets.At(first, plan.Sites - plan.Head, plan.Tail), new double[plan.Tail + 1], new Complex[(plan.Tail + 1) * own.Length]);
        for (var m = 0; m < own.Length; m++)
        {
            (weights[0], values[m]) = (1, Complex.One);
        }

        for (int row = first, kept = 0, end = (int)Math.Min(first + RowsPerJob, plan.Tails); row < end; row++, kept = Subsets.Step(members, plan.Sites - plan.Head))
        {
            for (var level = 0; level < members.Length; level++)
            {
                var site = Members[(row * members.Length) + level] = (short)(plan.Head + members[level]);
                if (level < kept)
                {
                    continue;
                }

                var pairs = gas.PairWeights[site];
                weights[level + 1] = weights[level];
                for (var earlier = 0; earlier < level; earlier++)
                {
                    weights[level + 1] *= pairs[plan.Head + members[earlier]];
                }

                for (var m = 0; m < own.Length; m++)
                {
                    values[((level + 1) * own.Length) + m] = values[(level * own.Length) + m] * gas.Factors[own[m]][site];
                }
            }

            Pack(values.AsSpan(plan.Tail * own.Length), weights[^1], Rows[row], plan.IsCompressed);
        }
    }
}
