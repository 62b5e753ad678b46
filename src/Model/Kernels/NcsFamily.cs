using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// Nielsen–Cirac–Sierra states as explicit families, with Φ₀ = Π_{i&lt;j} (z_i − z_j)^(q n_i n_j) Π_{k≠l} (z_k − z_l)^(−η n_l).
/// </summary>
public static class NcsFamily
{
    /// <summary>The most configurations that an explicit family may have.</summary>
    internal const int MaxConfigurations = 1_000_000;

    /// <summary>The family in exact arithmetic.</summary>
    /// <exception cref="InputException">η is not an integer, or the system is too large.</exception>
    public static Family<GaussianRational> ToExactFamily(this NcsSystem system) => system.Eta.IsInteger
        ? Build(system, z => z, background => background.Pow(-(long)system.Eta.Numerator), null)
        : throw new InputException($"η = {system.Eta} makes the amplitudes irrational. Use an integer η, or a family of balls.");

    /// <summary>The family in doubles. Long products of distances can leave their range: balls have no such limit.</summary>
    public static Family<ComplexDouble> ToFamily(this NcsSystem system) => system.ToFamily<ComplexDouble>(z => z.ToComplex());

    /// <summary>The family in any number type, for any η. The background's phases are left out: they cancel from every quantity.</summary>
    /// <param name="factor">The known factor; Laughlin's by default.</param>
    /// <exception cref="InputException">The system is too large.</exception>
    public static Family<T> ToFamily<T>(this NcsSystem system, Func<GaussianRational, T> convert, IKnownFactor<T>? factor = null)
        where T : IAnalytic<T> => Build(system, convert, background => (convert(background.Abs2()).Log() * convert(-system.Eta / 2)).Exp(), factor);

    private static Family<T> Build<T>(NcsSystem system, Func<GaussianRational, T> convert, Func<GaussianRational, T> toMinusEta, IKnownFactor<T>? factor)
        where T : IScalar<T>
    {
        if (system.ConfigurationCount > MaxConfigurations)
        {
            throw new InputException($"This system has {system.ConfigurationCount:N0} configurations, and an explicit family holds at most {MaxConfigurations:N0}.");
        }

        // Differences are taken exactly, so a lattice far from the origin loses no digits in them.
        var z = system.Lattice.Sites;
        var siteFactors = z.Select(site => toMinusEta(z.Where(other => other != site).Select(other => other - site).Product())).ToArray();
        var pairFactors = new ScalarMatrix<T>(z.Length, z.Length, (i, j) => convert(z[i] - z[j]).Pow(system.Q));
        var amplitudes = Configurations.All(z.Length, system.Particles).Select(occupied =>
            occupied.Select((j, earlier) => siteFactors[j] * occupied.Take(earlier).Select(i => pairFactors[i, j]).Product()).Product());
        return new(z.Select(convert), system.Particles, amplitudes, factor ?? new LaughlinFactor<T>(system.P));
    }
}
