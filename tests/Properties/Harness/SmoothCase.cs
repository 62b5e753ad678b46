using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>
/// A Nielsen–Cirac–Sierra state on a patch of a named lattice, at unit scale and with any q and η. Limits, quadrature and sampling
/// use these: they need to know how small a step is small.
/// </summary>
public sealed record SmoothCase(string Kind, int Sites, int Particles, int P, int Q, Rational? Eta, int Seed)
{
    private static readonly Dictionary<string, Func<int, int, Lattice>> Kinds = new()
    {
        ["chain"] = (count, _) => Lattice.Chain(count),
        ["ring"] = (count, _) => Lattice.Ring(count),
        ["square"] = (count, _) => Lattice.Square(3, count),
        ["triangular"] = (count, _) => Lattice.Triangular(3, count),
        ["kagome"] = (count, _) => Lattice.Kagome(1, count),
        ["carpet"] = (count, _) => Lattice.Carpet(count <= 8 ? 1 : 2),
        ["gasket"] = (count, _) => Lattice.Gasket(count <= 9 ? 2 : 3),
        ["random"] = (count, seed) => Lattice.Random(count, seed),
    };

    internal NcsSystem System => new(new Lattice(Kinds[Kind](Sites, Seed).Sites.Take(Sites)), Particles, P, Q, Eta);

    /// <summary>A point among the sites, and its distance from the nearest.</summary>
    internal (Complex Centre, double Clearance) Disc
    {
        get
        {
            var (random, points) = (new SeededRandom(Seed, stream: 2), System.Lattice.Points);
            return Enumerable.Range(0, 1000)
                .Select(_ => random.Pick(points) + new Complex(random.Uniform(-1, 1), random.Uniform(-1, 1)))
                .Select(w => (w, Clearance: points.Min(z => (w - z).Magnitude)))
                .First(disc => disc.Clearance > 0.2);
        }
    }

    public override string ToString() =>
        $"\n{Kind} patch, sites {string.Join(", ", System.Lattice.Points.Select(z => (ComplexDouble)z))}\nNp = {Particles}, p = {P}, q = {Q}, eta = {System.Eta}; "
        + $"w = {(ComplexDouble)Disc.Centre}\n{LatticePropertyAttribute.HowToReplay}";

    internal static SmoothCase Draw(int maxSites, int seed)
    {
        var random = new SeededRandom(seed);
        var sites = random.Between(2, maxSites);
        var eta = random.Chance(0.5) ? (Rational?)null : random.Fraction() / 2;
        return new(random.Pick([.. Kinds.Keys]), sites, random.Between(1, sites - 1), random.Between(1, 3), random.Between(0, 4), eta, seed);
    }

    internal SeededRandom NewRandom() => new(Seed, stream: 1);

    internal IEnumerable<SmoothCase> Smaller() => new[]
    {
        this with { Sites = Sites - 1 },
        this with { Particles = Particles - 1 },
        this with { P = P - 1 },
        this with { Q = Q - 1 },
        this with { Eta = 0 },
        this with { Kind = "chain" },
    }.Where(c => c != this && c is { Particles: >= 1, P: >= 1, Q: >= 0 } && c.Particles < c.Sites);
}
