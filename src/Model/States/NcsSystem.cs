using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// A Nielsen–Cirac–Sierra state with one quasihole: |Φ₀| = Π_{i&lt;j} |z_i − z_j|^(q n_i n_j) Π_{k≠l} |z_k − z_l|^(−η n_l).
/// </summary>
public sealed class NcsSystem
{
    /// <param name="eta">The background charge on each site; by default neutrality's, (qN_p + p)/N_s.</param>
    /// <exception cref="InputException">A size or an exponent is out of range.</exception>
    public NcsSystem(Lattice lattice, int particles, int p = 1, int q = 2, Rational? eta = null)
    {
        if (particles < 1 || particles >= lattice.Count)
        {
            throw new InputException($"The particle number must be from 1 to N_s − 1 = {lattice.Count - 1}, not {particles}.");
        }

        if (p < 1)
        {
            throw new InputException($"The quasihole strength p must be at least 1, not {p}.");
        }

        if (q < 0)
        {
            throw new InputException($"The Laughlin exponent q must be at least 0, not {q}.");
        }

        (Lattice, Particles, P, Q) = (lattice, particles, p, q);
        Eta = eta ?? new Rational(((long)q * particles) + p, lattice.Count);
    }

    /// <summary>The paper's system: the 8-site carpet with q = 2, N_p = 3, p = 1 and η = 7/8.</summary>
    public static NcsSystem Benchmark { get; } = new(Lattice.Carpet(1), 3);

    public Lattice Lattice { get; }

    public int Particles { get; }

    public int P { get; }

    public int Q { get; }

    public Rational Eta { get; }

    public BigInteger ConfigurationCount => Configurations.Count(Lattice.Count, Particles);
}
