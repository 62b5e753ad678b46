using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

// The named lattices. All but the ring and the random one have unit spacing, have their bounding box centred on 0,
// and are numbered with x running fastest, from low x and y.
public sealed partial class Lattice
{
    /// <summary>The most sites that a named lattice or a site file may have.</summary>
    internal const int MaxSites = 100_000;

    private static readonly Rational Half = new(1, 2);

    public static Lattice Square(int columns, int rows) => Centred(Cells(columns, rows, 1));

    public static Lattice Chain(int count) => Square(count, 1);

    /// <summary>The Sierpiński carpet, with 8^generation sites.</summary>
    public static Lattice Carpet(int generation) =>
        Centred(Fractal(generation, 3, [(0, 0), (1, 0), (2, 0), (0, 1), (2, 1), (0, 2), (1, 2), (2, 2)]));

    /// <summary>The Sierpiński gasket, apex up, with 3^generation sites.</summary>
    public static Lattice Gasket(int generation) => Oblique(Fractal(generation, 2, [(0, 0), (1, 0), (0, 1)]));

    /// <summary>A parallelogram spanned by 1 and e^(iπ/3).</summary>
    public static Lattice Triangular(int columns, int rows) => Oblique(Cells(columns, rows, 1));

    /// <summary>A parallelogram of cells, each an upward triangle of three sites.</summary>
    public static Lattice Kagome(int columns, int rows) =>
        Oblique(Cells(columns, rows, 3).SelectMany(c => new[] { (2 * c.X, 2 * c.Y), ((2 * c.X) + 1, 2 * c.Y), (2 * c.X, (2 * c.Y) + 1) }));

    /// <summary>The roots of unity, anticlockwise from 1.</summary>
    public static Lattice Ring(int count) => new(Cells(count, 1, 1).Select(c =>
        GaussianRational.FromComplex(new Complex(double.CosPi(2.0 * c.X / count), double.SinPi(2.0 * c.X / count)))))
    {
        ClosedForm = 4 % count == 0 ? null : k => 4 * k % count == 0 ? $"{GaussianRational.I.Pow(4 * k / count)}" : $"exp({new GaussianRational(0, new(2 * k, count))}*pi)",
    };

    /// <summary>Sites drawn uniformly, to six decimals, from a centred square that holds one site to each unit of area.</summary>
    public static Lattice Random(int count, long seed)
    {
        RequireSize(count);
        var random = new SeededRandom(seed, stream: -1);
        var reach = (int)(Math.Sqrt(count) * 500_000);
        Rational Coordinate() => new(random.Between(-reach, reach), 1_000_000);
        return new(Enumerable.Range(0, int.MaxValue).Select(_ => new GaussianRational(Coordinate(), Coordinate())).Distinct().Take(count));
    }

    private static void RequireSize(double sites)
    {
        if (sites is < 2 or > MaxSites)
        {
            throw new InputException($"A lattice has 2 to {MaxSites:N0} sites, and this one would have {Math.Max(sites, 0):G6}.");
        }
    }

    private static IEnumerable<(int X, int Y)> Cells(int columns, int rows, int sitesPerCell)
    {
        RequireSize((double)Math.Max(columns, 0) * Math.Max(rows, 0) * sitesPerCell);
        return Enumerable.Range(0, columns * rows).Select(i => (i % columns, i / columns));
    }

    private static IEnumerable<(int X, int Y)> Fractal(int generation, int magnification, (int X, int Y)[] motif)
    {
        RequireSize(Math.Floor(Math.Pow(motif.Length, generation)));
        IEnumerable<(int X, int Y)> cells = [(0, 0)];
        for (var g = 0; g < generation; g++)
        {
            cells = cells.SelectMany(c => motif.Select(m => ((magnification * c.X) + m.X, (magnification * c.Y) + m.Y)));
        }

        return cells;
    }

    private static Lattice Oblique(IEnumerable<(int X, int Y)> cells)
    {
        // In these, y counts in units of √3.
        var flat = Centred(cells.Select(c => ((2 * c.X) + c.Y, c.Y)), Half).Sites;
        var root = Rational.FromDouble(Math.Sqrt(3));
        return new(flat.Select(z => new GaussianRational(z.Real, z.Imaginary * root)))
        {
            ClosedForm = flat.All(z => z.IsReal) ? null : k => flat[k].IsReal ? $"{flat[k]}" : $"{flat[k]}*sqrt(3)",
        };
    }

    private static Lattice Centred(IEnumerable<(int X, int Y)> cells) => Centred(cells, 1);

    private static Lattice Centred(IEnumerable<(int X, int Y)> cells, Rational step)
    {
        var ordered = cells.OrderBy(c => c.Y).ThenBy(c => c.X).ToList();
        var (middleX, middleY) = (Half * ordered.Max(c => c.X), Half * ordered[^1].Y);
        return new(ordered.Select(c => new GaussianRational((c.X - middleX) * step, (c.Y - middleY) * step)));
    }
}
