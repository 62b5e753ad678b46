using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// The rank of the estimated H, modulo the prime 2⁶¹ − 1 and with no threshold. A modular rank is never above the true one, and falls short
/// only if the prime happens to divide a minor.
/// </summary>
internal static class ShotRank
{
    public const int MaxDegree = 500;

    /// <summary>The most modular products that the rank may take with corrected readout.</summary>
    private const double MaxCorrectedWork = 1e8;

    /// <summary>Null if the factor is no polynomial, or the work is past a limit.</summary>
    public static int? Of(Estimator[] estimators)
    {
        var experiment = estimators[0].Experiment;
        if (experiment.Factor is not null || experiment.Degree > MaxDegree || experiment.Lattice.Sites.Any(z => (z.Denominator % ModularComplex.Prime).IsZero))
        {
            return null;
        }

        // A polynomial of degree d is fixed by its values at any d + 1 points.
        var random = new SeededRandom(0);
        ModularComplex[] nodes = [.. Enumerable.Range(0, (int)experiment.Degree + 1).Select(_ => new ModularComplex(random.NextBits() >> 4, random.NextBits() >> 4))];
        var factors = experiment.Lattice.Sites.Select(ModularComplex.From).Select(z => Array.ConvertAll(nodes, node => (node - z).Pow(experiment.P))).ToArray();
        return experiment.Readout is { } readout ? Corrected(estimators, factors, readout) : Spanned(estimators, factors);
    }

    /// <summary>H is a sum of positive terms, so its rank is the dimension that the shots' polynomials span.</summary>
    private static int Spanned(Estimator[] estimators, ModularComplex[][] factors)
    {
        // A site that every shot occupies is a common root, and lowers the dimension that there is to find.
        var (experiment, basis) = (estimators[0].Experiment, new List<(int Pivot, ModularComplex[] Row)>());
        var most = experiment.Degree + 1 - (experiment.P * Enumerable.Range(0, factors.Length).Count(j => estimators.All(e => e.Density[j] == 1)));
        foreach (var shots in estimators.Select(estimator => estimator.Reference.Shots))
        {
            foreach (var row in Enumerable.Range(0, shots.Rows).Distinct(new RowComparer(shots)).TakeWhile(_ => basis.Count < most))
            {
                var values = shots.Occupied(row).Select(j => factors[j]).Aggregate((a, b) => [.. a.Zip(b, (x, y) => x * y)]).ToArray();
                foreach (var (pivot, known) in basis)
                {
                    var multiple = values[pivot];
                    for (var k = pivot; k < values.Length; k++)
                    {
                        values[k] -= multiple * known[k];
                    }
                }

                if (Array.FindIndex(values, value => !value.IsZero) is >= 0 and var first)
                {
                    var inverse = ModularComplex.One / values[first];
                    basis.Add((first, Array.ConvertAll(values, value => value * inverse)));
                }
            }
        }

        return basis.Count;
    }

    /// <summary>A corrected H has terms of both signs, so the matrix itself is built: the corrected kernel between the nodes.</summary>
    private static int? Corrected(Estimator[] estimators, ModularComplex[][] factors, Readout readout)
    {
        var (experiment, size) = (estimators[0].Experiment, factors[0].Length);
        var most = (int)(MaxCorrectedWork / size / size / factors.Length / estimators.Length);
        var tallies = estimators.Select(estimator => ShotOrder.Tally(estimator.Reference.Shots, most)).OfType<ShotSet>().ToArray();
        if (tallies.Length < estimators.Length)
        {
            return null;
        }

        static ModularComplex Exact(System.Numerics.Complex value) => ModularComplex.From(GaussianRational.FromComplex(value));
        var occupations = Enumerable.Range(0, 2 * factors.Length).Select(i => Exact(readout.Occupation(i / 2, i % 2 == 1))).ToArray();
        var references = Array.ConvertAll(estimators, e => experiment.Lattice.Sites.Select(z => 1 / (Exact(e.Reference.W0) - ModularComplex.From(z)).Abs2().Pow(experiment.P)).ToArray());
        return new ScalarMatrix<ModularComplex>(size, size, (k, l) => Sums.Over(tallies.Length, r =>
        {
            ModularComplex[] site = [.. occupations.Select((n, i) => 1 + (n * ((factors[i / 2][k].Conjugate() * factors[i / 2][l] * references[r][i / 2]) - 1)))];
            return Sums.Over(tallies[r].Rows, row =>
            {
                var product = new ModularComplex((ulong)tallies[r].Count(row), 0);
                for (var j = 0; j < factors.Length; j++)
                {
                    product *= site[(2 * j) + (tallies[r].IsOccupied(row, j) ? 1 : 0)];
                }

                return product;
            });
        })).Rank();
    }
}
