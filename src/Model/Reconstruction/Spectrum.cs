using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Quasihole.Model;

/// <summary>The eigenvalues of the estimated H over the largest, in the basis of powers of (w − centre)/unit, in descending order.</summary>
internal sealed record Spectrum(Estimate[] Eigenvalues, Doubts Doubts)
{
    public const int MaxDegree = 255;

    /// <summary>The most site factors that a spectrum with corrected readout may take: a few seconds' worth.</summary>
    private const double MaxCorrectedWork = 1e10;

    /// <summary>Null if the factor is no polynomial, or the work is past a limit.</summary>
    public static Spectrum? Of(Estimator[] estimators, long seed)
    {
        var parts = estimators.Select(estimator => Of(estimator, seed)).OfType<Spectrum>().ToArray();
        if (parts.Length < estimators.Length)
        {
            return null;
        }

        var shares = Estimate.Shares([.. parts.Select(part => (1 / part.Eigenvalues.Sum(x => x.Error * x.Error), part.Doubts == Doubts.None))]);
        return new(
            [.. parts[0].Eigenvalues.Select((_, k) => Estimate.Mix(parts.Select(part => part.Eigenvalues[k]), shares))],
            parts.Where((_, r) => shares[r] > 0).Aggregate(Doubts.None, (all, part) => all | part.Doubts));
    }

    private static Spectrum? Of(Estimator estimator, long seed)
    {
        var (experiment, size) = (estimator.Experiment, (int)Math.Min(estimator.Experiment.Degree, MaxDegree + 1) + 1);
        var correctedWork = experiment.Readout is null ? 0 : size * size / 2.0 * experiment.Lattice.Count * estimator.Blocks.Shots.Rows;
        if (experiment.Factor is not null || experiment.Degree > MaxDegree || correctedWork > MaxCorrectedWork)
        {
            return null;
        }

        // The errors cost d³ for each block, so a high degree gets fewer.
        var blocks = experiment.Degree <= CompressedShots.MaxDegree ? estimator.Blocks : ShotBlocks.Of(estimator.Reference, seed, most: size > 128 ? 32 : 128);
        var matrices = Matrices(estimator, blocks, size);
        var total = HermitianForm.Sum(matrices[..blocks.Count]);
        var largest = total.Max(entry => entry.Magnitude);
        if (!total.All(Complex.IsFinite) || largest == 0)
        {
            return null;
        }

        // To first order an eigenvalue moves as v†Hv does, with its eigenvector v held fixed.
        var vectors = CreateMatrix.Dense(size, size, (k, l) => total[(k * size) + l] / largest).Evd(Symmetricity.Hermitian).EigenVectors.ToColumnArrays();
        vectors = [.. vectors.OrderByDescending(v => HermitianForm.Value(total, v))];
        var sums = new TargetSums(size, blocks.Count, matrices.Length - blocks.Count);
        Parallel.For(0, matrices.Length, estimator.Parallelism, part => Array.ConvertAll(vectors, v => HermitianForm.Value(matrices[part], v)).CopyTo(sums.Block(part)));
        Estimate[] eigenvalues = [.. vectors.Select((_, k) => Influence.Of(s => s[k] / s[0], sums, blocks, k == 0 ? 0 : size * 1e-16).ToEstimate(blocks, estimator.RareSites))];

        // H is the kernel on the unit circle, so that is what the shots must reach.
        var rim = estimator.At([.. Enumerable.Range(0, 4).Select(k => experiment.Centre + Complex.FromPolarCoordinates(experiment.Unit, 0.4 + (k * Math.PI / 2)))]);
        return new(
            [.. eigenvalues.Select(x => experiment.Readout is null && x.Value < 0 ? x with { Value = 0 } : x)],
            eigenvalues.Where(x => !(x.Value < 1e-12)).Select(x => x.Doubts).Concat(rim.Select(point => point.Reach)).Aggregate((a, b) => a | b));
    }

    /// <summary>The matrix of each block, then of each rare site's stand-ins.</summary>
    private static Complex[][] Matrices(Estimator estimator, ShotBlocks blocks, int size)
    {
        var (experiment, standIns) = (estimator.Experiment, estimator.RareSites.StandIns);
        if (experiment.Readout is not { } readout)
        {
            var compressed = estimator.Compressed ?? new(experiment, blocks, estimator.Reference.W0, estimator.Density, forTargets: false, estimator.Parallelism);
            return [.. compressed.Blocks, .. compressed.Compress(standIns)];
        }

        // The kernel between d + 1 roots of unity is H in another orthonormal basis, and each entry is a product over the sites.
        var nodes = Enumerable.Range(0, size).Select(k => estimator.FactorsAt(experiment.Centre + Complex.FromPolarCoordinates(experiment.Unit, k * Math.Tau / size))).OfType<SiteFactors>().ToArray();
        var matrices = Enumerable.Range(0, blocks.Count + standIns.Count).Select(_ => new Complex[size * size]).ToArray();
        Parallel.For(0, size * size, estimator.Parallelism, entry =>
        {
            var (k, l) = Math.DivRem(entry, size);
            var factors = ByByte([.. Enumerable.Range(0, k <= l ? 2 * experiment.Lattice.Count : 0)
                .Select(i => 1 + (readout.Occupation(i / 2, i % 2 == 1) * (Complex.Exp(Complex.Conjugate(nodes[k].LogRatio[i / 2]) + nodes[l].LogRatio[i / 2]) - 1)))]);
            var common = Complex.Exp(Complex.Conjugate(nodes[k].LogCommon) + nodes[l].LogCommon - (2 * nodes[0].LogCommon.Real));
            for (var part = 0; k <= l && part < matrices.Length; part++)
            {
                var sum = common * (part < blocks.Count ? SumOfProducts(blocks.Shots, blocks[part], factors) : SumOfProducts(standIns[part - blocks.Count], .., factors));
                (matrices[part][entry], matrices[part][(l * size) + k]) = (sum, k == l ? sum.Real : Complex.Conjugate(sum));
            }
        });
        return matrices;
    }

    /// <summary>For each run of eight sites, the product of their factors in each of the 256 patterns that it can show.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[] ByByte(Complex[] factors)
    {
        var products = new Complex[((factors.Length / 2) + 7) / 8 * 256];
        for (var j = 0; j < factors.Length / 2; j++)
        {
            var (start, known) = (j / 8 * 256, 1 << (j % 8));
            for (var pattern = start; pattern < start + known; pattern++)
            {
                var before = known == 1 ? 1 : products[pattern];
                (products[pattern], products[pattern + known]) = (before * factors[2 * j], before * factors[(2 * j) + 1]);
            }
        }

        return products;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex SumOfProducts(ShotSet shots, Range rows, Complex[] byByte)
    {
        var sum = Complex.Zero;
        for (var row = rows.Start.Value; row < rows.End.GetOffset(shots.Rows); row++)
        {
            Complex product = shots.Count(row);
            var words = shots[row];
            for (var run = 0; run < byByte.Length >> 8; run++)
            {
                product *= byByte[(run << 8) + (byte)(words[run >> 3] >> (8 * run))];
            }

            sum += product;
        }

        return sum;
    }
}
