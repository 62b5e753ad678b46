using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>Random exact lattices: regular, fractal, collinear, concyclic, symmetric, clustered or irregular, at any place and scale.</summary>
internal static class SiteDraws
{
    private static readonly Lattice[] Fractals = [Lattice.Carpet(2), new(Lattice.Gasket(4).Points.Select(z => new GaussianRational((long)Math.Round(2 * z.Real), (long)Math.Floor(z.Imaginary / Math.Sqrt(0.75)))))];

    /// <param name="plain">Keep to small integers in special positions.</param>
    public static Lattice Draw(SeededRandom random, int count, bool plain, CaseSpace space)
    {
        var kind = space.Collinear ? random.Below(2) : random.Below(plain ? 5 : 11);
        var sites = Pattern(random, count, kind, space.Decades).Take(20 * count)
            .Concat(Enumerable.Range(4, count).Select(k => (GaussianRational)k))
            .Distinct().Take(count).ToArray();
        if (plain)
        {
            return new(sites);
        }

        random.Shuffle<GaussianRational>(sites);
        var scale = (random.Chance(0.3) ? random.NonZeroPoint() : 1) * (random.Chance(0.25) ? random.PowerOfTen(-space.Decades, space.Decades) : 1);
        var shift = random.Chance(0.25) ? random.Point() * random.PowerOfTen(0, space.Decades / 2) : 0;
        return new(sites.Select(z => space.Collinear ? (z + shift.Real) * Simplest.Size(scale) : (z + shift) * scale));
    }

    private static IEnumerable<GaussianRational> Pattern(SeededRandom random, int count, int kind, int decades)
    {
        var indices = Enumerable.Range(0, int.MaxValue);
        switch (kind)
        {
            case 0:
                var start = random.Chance(0.5) ? 0 : count / 2;
                return indices.Select(k => (GaussianRational)(k - start));
            case 1:
                return indices.Select(_ => (GaussianRational)random.Fraction());
            case 2:
                var columns = random.Between(2, 4);
                return indices.Select(k => new GaussianRational(k % columns, k / columns));
            case 3:
                var turn = random.Chance(0.5) ? GaussianRational.I : -1;
                var orbits = indices.Select(k => k == 0 ? 1 : random.GridPoint(2) + 3).SelectMany(z => Enumerable.Range(0, 4).Select(n => z * turn.Pow(n)));
                return count % 2 == 1 ? orbits.Prepend(0) : orbits;
            case 4:
                return indices.Select(_ => random.GridPoint(1 + (count / 6)));
            case 5:
                return random.Pick(Fractals).Sites.OrderBy(z => Math.Max(z.ToComplex().Real, z.ToComplex().Imaginary));
            case 6:
                return indices.Select(_ => random.Phase());
            case 7:
                GaussianRational[] centres = [random.Point(), random.Point(), random.Point()];
                var width = random.PowerOfTen(-decades, -1);
                return indices.Select(_ => random.Pick(centres) + (width * random.Point()));
            case 8:
                return indices.Select(_ => random.Point() * random.PowerOfTen(-decades / 3, decades / 3));
            default:
                return indices.Select(_ => random.Point());
        }
    }
}
