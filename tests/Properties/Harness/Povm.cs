using Quasihole.Algebra;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>
/// A random exact POVM, in Naimark's form: embed the state in a larger space, turn it by two Householder reflections, and read a basis.
/// Outcomes that share a label are merged into one effect of higher rank.
/// </summary>
internal sealed class Povm
{
    private readonly Exact[][] mirrors;
    private readonly int[] labels;

    public Povm(int dimension, SeededRandom random, bool rankOne)
    {
        var size = dimension + random.Below(3);
        var outcomes = random.Between(2, size);
        mirrors = [.. Enumerable.Range(0, 2).Select(_ => Enumerable.Range(0, size).Select(k => random.GridPoint(4) + (k == 0 ? 5 : 0)).ToArray())];
        labels = [.. Enumerable.Range(0, size).Select(k => rankOne ? k : random.Below(outcomes))];
    }

    /// <summary>The components of a vector in the basis that is read.</summary>
    public Dual<Exact>[] Amplitudes(Dual<Exact>[] vector) => mirrors.Aggregate(
        vector.Concat(Enumerable.Repeat(Dual<Exact>.Zero, labels.Length - vector.Length)).ToArray(),
        (x, mirror) =>
        {
            var normal = Array.ConvertAll(mirror, Dual<Exact>.Constant);
            var along = 2 * Explicit.Inner(normal, x) / Explicit.Norm(normal);
            return [.. x.Zip(normal, (component, n) => component - (along * n))];
        });

    /// <summary>⟨x|M_μ|x⟩/<paramref name="norm"/> for each outcome μ.</summary>
    public Dual<Exact>[] Probabilities(Dual<Exact>[] vector, Dual<Exact> norm) =>
        [.. Amplitudes(vector).Zip(labels).GroupBy(a => a.Second, a => a.First.Abs2()).Select(effect => effect.Total() / norm)];
}
