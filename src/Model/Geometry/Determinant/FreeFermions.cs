using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>For q = 1 the state is a Slater determinant of the orbitals μ_j (w − z_j)^p z_j^k, k &lt; N_p, with μ_j = Π_k |z_j − z_k|^(−η).</summary>
internal sealed class FreeFermions
{
    private const int MaxSites = 20_000, MaxEntries = 30_000_000;

    public FreeFermions(NcsSystem system, Chart chart, int threads)
    {
        (System, Chart, Weights) = (system, chart, new LongProduct[chart.Sites.Length]);
        var minusEta = -DoubleDouble.From(system.Eta.Numerator, system.Eta.Denominator);
        Jobs.Run(Weights.Length, threads, () => j =>
        {
            var (site, product) = (chart.Sites[j], LongProduct.One);
            foreach (var other in chart.Sites)
            {
                product = ReferenceEquals(other, site) ? product : product * chart.PreciseOffset(site, other);
            }

            Weights[j] = product.ModulusTo(minusEta);
        });
        Ambient = new(chart, chart.Sites, Weights, AmbientSize(system));
        (PivotSites, PivotWeights) = (Array.ConvertAll(Ambient.Pivots, r => chart.Sites[r]), Ambient.PivotFactors);
    }

    public NcsSystem System { get; }

    public Chart Chart { get; }

    public LongProduct[] Weights { get; }

    /// <summary>The polynomials of degree below N_p + p, or all functions on the sites if those are fewer. They hold the orbitals of every w.</summary>
    public LagrangeOrbitals Ambient { get; }

    public Place[] PivotSites { get; }

    public LongProduct[] PivotWeights { get; }

    /// <exception cref="InputException">The matrices would not fit in a gigabyte or so.</exception>
    public static void RequireFit(NcsSystem system)
    {
        var (sites, entries) = (system.Lattice.Count, (long)system.Lattice.Count * AmbientSize(system));
        if (sites > MaxSites || entries > MaxEntries)
        {
            throw new InputException(
                $"The determinant form takes up to {MaxSites:N0} sites and N_s (N_p + p) up to {MaxEntries:N0}, and this system has {sites:N0} and {entries:N0}. Take a smaller one.");
        }
    }

    public LagrangeOrbitals OrbitalsAt(Place w) => new(Chart, Chart.Sites, Weights, System.Particles, System.P, w);

    /// <summary>
    /// The conditions that single out the orbitals of w within <see cref="Ambient"/>: a polynomial with the coefficients y_r is divisible by
    /// (z − w)^p if Σ_r y_r β_r z_r^k/(w − z_r)^p = 0 for all k &lt; p. They are orbitals themselves, of only p particles.
    /// </summary>
    public LagrangeOrbitals ConditionsAt(Place w) => new(Chart, PivotSites, PivotWeights, PivotSites.Length - System.Particles, -System.P, w);

    private static int AmbientSize(NcsSystem system) => (int)Math.Min(system.Lattice.Count, (long)system.Particles + system.P);
}
