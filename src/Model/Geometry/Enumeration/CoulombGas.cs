using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>|Φ₀|² as a lattice gas: log |Φ₀|² = Σ_j LogSite_j + q Σ_{i&lt;j} log |z_i − z_j|², and each particle has the factor (w − z)^Power.</summary>
internal sealed record CoulombGas(PreciseComplex[] Sites, double[] LogSite, int Particles, int Power, int Q)
{
    // Nearer than this, in units of the lattice's width, 32 digits of position no longer give 16 digits of distance.
    private const double LeastSpacing = 1e-15;

    /// <summary>The relative error of a weight. It changes G by as much, as G is a weighted variance.</summary>
    public double WeightError { get; private init; }

    public long Degree => (long)Power * Particles;

    /// <summary>The same gas, with the larger error of weights whose logarithms are added up over all the particles.</summary>
    public CoulombGas SummedInLogarithms() => this with { WeightError = WeightError * Particles };

    /// <summary>Null if two sites are too near for the tuned route.</summary>
    public static CoulombGas? Of(NcsSystem system, Chart chart)
    {
        var sites = new PreciseComplex[chart.Sites.Length];
        for (var j = 0; j < sites.Length; j++)
        {
            sites[j] = chart.Sites[j].Value;
        }

        var (logSite, eta, least, largest) = (new double[sites.Length], system.Eta.ToDouble(), 1.0, 0.0);
        for (var j = 0; j < sites.Length; j++)
        {
            var (product, twos) = (1.0, 0L);
            for (var k = 0; k < sites.Length; k++)
            {
                var square = k == j ? 1 : Chart.SquaredLength(sites[j].Minus(sites[k]));
                (product, least) = (product * square, Math.Min(least, square));
                (product, twos) = product < 1e-150 ? (Math.ScaleB(product, 500), twos - 500) : product > 1e150 ? (Math.ScaleB(product, -500), twos + 500) : (product, twos);
            }

            logSite[j] = -eta * (Math.Log(product) + (twos * Math.Log(2)));
            largest = Math.Max(largest, Math.Abs(logSite[j]) + (Math.Abs(eta) * Math.Sqrt(sites.Length)));
        }

        var logs = (2 * largest) + (system.Q * (1 - Math.Log(least)) * system.Particles);
        return least > LeastSpacing * LeastSpacing
            ? new(sites, logSite, system.Particles, system.P, system.Q) { WeightError = Math.ScaleB(logs * Math.Sqrt(system.Particles), -53) }
            : null;
    }

    /// <summary>The logarithms of one site's pair weights, with 0 for itself.</summary>
    public double[] LogPairs(int site)
    {
        var row = LogDistances(Sites[site], Q);
        row[site] = 0;
        return row;
    }

    /// <summary>The logarithms of the site weights in |Φ(w)|².</summary>
    public double[] LogSiteAt(PreciseComplex w)
    {
        var row = LogDistances(w, Power);
        for (var j = 0; j < row.Length; j++)
        {
            row[j] += LogSite[j];
        }

        return row;
    }

    /// <summary>The other particles, given one on <paramref name="site"/>, whose own weight and factor are left out.</summary>
    public CoulombGas Pinned(int site)
    {
        var (pairs, others) = (LogPairs(site), Enumerable.Range(0, Sites.Length).Where(j => j != site).ToArray());
        return this with { Sites = Array.ConvertAll(others, j => Sites[j]), LogSite = Array.ConvertAll(others, j => LogSite[j] + pairs[j]), Particles = Particles - 1 };
    }

    /// <summary>The same gas told by its empty sites. Its terms lack the weight and the factor of the full lattice.</summary>
    public (CoulombGas Holes, double LogFullWeight) Inverted()
    {
        var (logSite, full) = (new double[Sites.Length], (DoubleDouble)0);
        for (var j = 0; j < Sites.Length; j++)
        {
            var pairs = LogPairs(j).Aggregate((DoubleDouble)0, (sum, term) => sum + term).High;
            (logSite[j], full) = (-LogSite[j] - pairs, full + LogSite[j] + (pairs / 2));
        }

        return (this with { LogSite = logSite, Particles = Sites.Length - Particles, Power = -Power }, full.High);
    }

    /// <summary>Π (w − z)^p over every site.</summary>
    public WideComplex FullFactor(PreciseComplex w) => Sites.Aggregate(WideComplex.One, (product, z) => product * new WideComplex(w.Minus(z))).Pow(Math.Abs(Power));

    /// <summary>(scale · (w − z))^Power for one site.</summary>
    public Complex Factor(PreciseComplex w, int site, double scale) => ((ComplexDouble)(w.Minus(Sites[site]) * scale)).Pow(Power);

    private double[] LogDistances(PreciseComplex w, double times)
    {
        var row = new double[Sites.Length];
        for (var j = 0; j < row.Length; j++)
        {
            row[j] = times * Chart.LogSquaredLength(w.Minus(Sites[j]));
        }

        return row;
    }
}
