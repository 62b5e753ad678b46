using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Quasihole.Model;

/// <summary>
/// Compresses shots into H = Σ conj(a_k) a_l, where r(w) ∝ Σ a_k ζ^k in the centred, scaled position ζ. It works on a tile of shots at a time,
/// with one shot in each lane. The same matrix of the squared polynomials gives Σκ².
/// </summary>
internal sealed class ShotPolynomials
{
    private const int Tile = 128;

    private readonly (double X, double Y, double Scale)[] sites;
    private readonly int particles, p, degree;
    private readonly int[] order, buffer;
    private readonly Vector<double>[][] rootX, rootY, re, im;
    private Vector<double>[][]? squareRe, squareIm;

    /// <param name="logUnit">A typical log |ζ₀ − ζ_j|, which keeps each 1/|f(w₀)| near 1.</param>
    public ShotPolynomials(Experiment experiment, Complex w0, double logUnit)
    {
        (particles, p, degree) = (experiment.Particles, experiment.P, (int)experiment.Degree);
        sites = [.. experiment.Lattice.Points.Select(z =>
            (experiment.Scaled(z).Real, experiment.Scaled(z).Imaginary, Math.Exp(p * (logUnit - Math.Log((w0 - z).Magnitude / experiment.Unit)))))];

        // Neighbouring roots in a row would build large coefficients that later cancel. Steps of the golden ratio spread them out.
        order = [.. Enumerable.Range(0, particles).OrderBy(k => k * 0.6180339887498949 % 1)];
        (buffer, rootX, rootY, re, im) = (new int[sites.Length], Rows(particles), Rows(particles), Rows(degree + 1), Rows(degree + 1));
    }

    /// <summary>H of some rows, row-major. If <paramref name="fourth"/> is given, their matrix of size 2d + 1 is added to it.</summary>
    public Complex[] Compress(ShotSet shots, Range rows, Complex[]? fourth = null)
    {
        var h = new Complex[(degree + 1) * (degree + 1)];
        for (var first = rows.Start.Value; first < rows.End.Value; first += Tile)
        {
            var count = Math.Min(Tile, rows.End.Value - first);
            var vectors = (count + Route.Lanes - 1) / Route.Lanes;
            Load(shots, first, count);
            Expand(vectors);
            AddGram(re, im, vectors, h);
            if (fourth is not null)
            {
                Square(shots, first, count, vectors, squareRe ??= Rows((2 * degree) + 1), squareIm ??= Rows((2 * degree) + 1));
                AddGram(squareRe, squareIm, vectors, fourth);
            }
        }

        return h;
    }

    private static Vector<double>[][] Rows(int count) => [.. Enumerable.Range(0, count).Select(_ => new Vector<double>[Tile / Route.Lanes])];

    private static Span<double> Lanes(Vector<double>[] row) => MemoryMarshal.Cast<Vector<double>, double>(row.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddGram(Vector<double>[][] re, Vector<double>[][] im, int vectors, Complex[] gram)
    {
        for (var k = 0; k < re.Length; k++)
        {
            for (var l = k; l < re.Length; l++)
            {
                ReadOnlySpan<Vector<double>> a = re[k].AsSpan(0, vectors), b = im[k].AsSpan(0, vectors), c = re[l].AsSpan(0, vectors), d = im[l].AsSpan(0, vectors);
                Vector<double> ac = default, bd = default, ad = default, bc = default;
                for (var v = 0; v < a.Length; v++)
                {
                    (ac, bd) = (Vector.MultiplyAddEstimate(a[v], c[v], ac), Vector.MultiplyAddEstimate(b[v], d[v], bd));
                    (ad, bc) = (Vector.MultiplyAddEstimate(a[v], d[v], ad), Vector.MultiplyAddEstimate(b[v], c[v], bc));
                }

                var entry = gram[(k * re.Length) + l] += new Complex(Vector.Sum(ac + bd), k == l ? 0 : Vector.Sum(ad - bc));
                gram[(l * re.Length) + k] = Complex.Conjugate(entry);
            }
        }
    }

    /// <summary>Each shot starts as the constant √count/|f(w₀)|; a spare lane stays 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ShotSet shots, int first, int count)
    {
        Array.Clear(re[0]);
        Array.Clear(im[0]);
        for (var s = 0; s < count; s++)
        {
            var scale = Math.Sqrt(shots.Count(first + s));
            var occupied = shots.Occupied(first + s, buffer);
            for (var k = 0; k < particles; k++)
            {
                ref var site = ref sites[occupied[order[k]]];
                (Lanes(rootX[k])[s], Lanes(rootY[k])[s], scale) = (site.X, site.Y, scale * site.Scale);
            }

            Lanes(re[0])[s] = scale;
        }
    }

    /// <summary>Multiplies by ζ − root, root after root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int vectors)
    {
        Span<Vector<double>> a = new Vector<double>[degree + 1], b = new Vector<double>[degree + 1];
        for (var v = 0; v < vectors; v++)
        {
            (a[0], b[0]) = (re[0][v], im[0][v]);
            for (var top = 0; top < degree; top++)
            {
                Vector<double> x = rootX[top % particles][v], y = rootY[top % particles][v], lowerA = default, lowerB = default;
                for (var k = 0; k <= top; k++)
                {
                    var (oldA, oldB) = (a[k], b[k]);
                    (a[k], b[k], lowerA, lowerB) = (lowerA - (x * oldA) + (y * oldB), lowerB - (x * oldB) - (y * oldA), oldA, oldB);
                }

                (a[top + 1], b[top + 1]) = (lowerA, lowerB);
            }

            for (var k = 0; k <= degree; k++)
            {
                (re[k][v], im[k][v]) = (a[k], b[k]);
            }
        }
    }

    /// <summary>The squared polynomials. Squaring also squares √count, so one √count is divided out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Square(ShotSet shots, int first, int count, int vectors, Vector<double>[][] intoRe, Vector<double>[][] intoIm)
    {
        Span<double> scales = stackalloc double[Route.Lanes];
        for (var v = 0; v < vectors; v++)
        {
            for (var lane = 0; lane < scales.Length; lane++)
            {
                scales[lane] = 1 / Math.Sqrt(shots.Count(first + Math.Min((v * scales.Length) + lane, count - 1)));
            }

            var scale = new Vector<double>(scales);
            for (var n = 0; n <= 2 * degree; n++)
            {
                Vector<double> x = default, y = default;
                for (var k = Math.Max(0, n - degree); 2 * k < n; k++)
                {
                    var (a, b, c, d) = (re[k][v], im[k][v], re[n - k][v], im[n - k][v]);
                    (x, y) = (x + ((a * c) - (b * d)), y + ((a * d) + (b * c)));
                }

                var (middleRe, middleIm) = n % 2 == 0 ? (re[n / 2][v], im[n / 2][v]) : default;
                intoRe[n][v] = scale * (x + x + (middleRe * middleRe) - (middleIm * middleIm));
                intoIm[n][v] = scale * 2 * (y + (middleRe * middleIm));
            }
        }
    }
}
