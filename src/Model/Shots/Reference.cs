using System.Numerics;

namespace Quasihole.Model;

/// <summary>Shots taken with the quasihole at <paramref name="W0"/>.</summary>
/// <param name="Independent">The shots are known to be independent, so their order is ignored.</param>
internal sealed record Reference(ShotSet Shots, Complex W0, bool Independent = false)
{
    /// <summary>A site that differs from w₀ by rounding alone counts as being under it.</summary>
    public static void RequireOffSites(Lattice lattice, Complex w0)
    {
        var size = lattice.Points.Max(z => z.Magnitude);
        for (var i = 0; i < lattice.Count; i++)
        {
            var z = lattice.Points[i];
            if ((z - w0).Magnitude <= 4e-16 * size)
            {
                throw new InputException(
                    $"w0 is on site {i} ({z.Real + 0.0}, {z.Imaginary + 0.0}). That site is then never occupied, and the ratios f(w)/f(w0) have no meaning. Put w0 between the sites.");
            }
        }
    }
}
