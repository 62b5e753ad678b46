using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>The rank of H. Φ₀ is nowhere zero, so it is the dimension of the span of the polynomials f_n, whatever q and η are.</summary>
internal static class SpanRank
{
    private const double MaxModularWork = 2e9, MaxExactWork = 2e5;

    /// <summary>Null if elimination would take minutes, which needs fewer holes than p and a degree in the thousands.</summary>
    public static long? Of(NcsSystem system)
    {
        var (sites, holes, full) = (system.Lattice.Count, system.Lattice.Count - system.Particles, ((long)system.P * system.Particles) + 1);

        // A functional that kills every f_n is a polynomial of degree p in each particle's position. With the others held still, each
        // has holes + 1 roots, so with holes ≥ p it vanishes identically. One hole gives N_s poles of the same order at distinct sites.
        return holes >= system.P ? full
            : holes == 1 || system.Particles == 1 ? sites
            : ByElimination(system, (long)BigInteger.Min(full, system.ConfigurationCount));
    }

    private static long? ByElimination(NcsSystem system, long bound)
    {
        var (sites, size) = (system.Lattice.Sites, Math.Min(system.Particles, system.Lattice.Count - system.Particles));
        var work = (double)bound * bound * ((sites.Length * size) + (bound / 2));
        var residues = sites.Where(z => z.Denominator % ModularComplex.Prime != 0).Select(ModularComplex.From).Distinct().ToArray();
        return residues.Length == sites.Length
            ? (work <= MaxModularWork ? Eliminate(system, residues, (int)bound) : null)
            : (work <= MaxExactWork ? Eliminate(system, [.. sites], (int)bound) : null);
    }

    /// <summary>
    /// Σ_n (Π t_j) f_n, for random t, is a random member of the span, and an elementary symmetric function gives it without enumeration.
    /// The rank of such members at random points can fall short only by a chance of about degree × 2⁻¹²⁰ (Schwartz and Zippel).
    /// </summary>
    private static int Eliminate<T>(NcsSystem system, T[] sites, int bound)
        where T : IScalar<T>
    {
        var random = new SeededRandom(0);
        T Draw() => (long)(random.NextBits() >> 3) + (T.I * (long)(random.NextBits() >> 3));
        var byHoles = 2 * system.Particles > sites.Length;
        var (size, power) = byHoles ? (sites.Length - system.Particles, -system.P) : (system.Particles, system.P);
        var factors = Enumerable.Range(0, bound).Select(_ => Draw()).Select(w => Array.ConvertAll(sites, z => (w - z).Pow(power))).ToArray();
        var weights = Enumerable.Range(0, bound).Select(_ => Array.ConvertAll(sites, _ => Draw())).ToArray();
        return new ScalarMatrix<T>(bound, bound, (member, point) =>
        {
            var symmetric = new T[size + 1];
            Array.Fill(symmetric, T.Zero);
            symmetric[0] = T.One;
            for (var j = 0; j < sites.Length; j++)
            {
                var term = weights[member][j] * factors[point][j];
                for (var k = size; k > 0; k--)
                {
                    symmetric[k] += symmetric[k - 1] * term;
                }
            }

            return symmetric[size];
        }).Rank();
    }
}
