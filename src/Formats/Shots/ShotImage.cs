using System.Numerics;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Matches the last axes of an array to a lattice.</summary>
internal static class ShotImage
{
    /// <summary>The site of each value of one shot, in C order; −1 for a pixel that is no site.</summary>
    public static int[] SitesOfPixels(NpyHeader header, Lattice lattice, ShotCollector collector)
    {
        var (shape, sites) = (header.Shape, lattice.Count);
        InputException Mismatch(string advice) => new($"{collector.Name}: the array has shape {header.ShapeText}, and the lattice has {sites} sites. {advice}");
        if (shape is [.., var last] && last == sites)
        {
            if (shape.Length > 2)
            {
                collector.Assume("the last axis runs over the sites, and the others over chains and their samples");
            }

            return [.. Enumerable.Range(0, sites)];
        }

        if (shape is [_, .., var rows, var columns] && (double)rows * columns == sites)
        {
            if (rows > 1 && columns > 1 && GridRowLength(lattice) is { } length && length != columns)
            {
                throw Mismatch($"They lie in {sites / length} rows of {length}, and each image has {rows} rows of {columns}. Transpose the images, or check --lattice.");
            }

            collector.Assume($"each shot is an image of {rows} rows and {columns} columns, whose pixels follow the site numbers row by row");
            return [.. Enumerable.Range(0, sites)];
        }

        var (xs, ys) = (Levels(lattice, z => z.Real), Levels(lattice, z => z.Imaginary));
        if (shape is [_, .., var height, var width] && (height, width) == (ys.Length, xs.Length) && height * width <= 100L * sites)
        {
            collector.Assume($"each shot is an image of {height} rows and {width} columns, from low y and low x, with 0 where there is no site");
            var siteOf = Enumerable.Repeat(-1, xs.Length * ys.Length).ToArray();
            foreach (var (site, z) in lattice.Points.Index())
            {
                siteOf[(Array.BinarySearch(ys, z.Imaginary) * xs.Length) + Array.BinarySearch(xs, z.Real)] = site;
            }

            return siteOf;
        }

        throw Mismatch(shape is [var first, _, ..] && (first == sites || (shape.Length > 2 && (double)first * shape[1] == sites))
            ? "The shots seem to run along the last axis: move it first, with numpy.moveaxis(a, -1, 0)."
            : "The shape must be (shots, sites), (chains, samples, sites) or (shots, rows, columns). Check --lattice.");
    }

    private static double[] Levels(Lattice lattice, Func<Complex, double> coordinate) => [.. lattice.Points.Select(coordinate).Distinct().Order()];

    /// <summary>The length of a row, if the sites are numbered in rows of one length that each keep y or x fixed.</summary>
    private static int? GridRowLength(Lattice lattice)
    {
        var z = lattice.Points;
        Func<Complex, double> level = z[0].Imaginary == z[1].Imaginary ? w => w.Imaginary : w => w.Real;
        var length = z.TakeWhile(w => level(w) == level(z[0])).Count();
        return length > 1 && length < z.Length && z.Chunk(length).All(row => row.Length == length && row.All(w => level(w) == level(row[0]))) ? length : null;
    }
}
