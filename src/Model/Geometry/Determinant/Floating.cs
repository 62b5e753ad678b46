using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>What the determinant form needs of its two number types, <see cref="ComplexDouble"/> and <see cref="PreciseComplex"/>.</summary>
internal static class Floating<T>
    where T : struct, IScalar<T>
{
    public static double Rounding => typeof(T) == typeof(ComplexDouble) ? 1.2e-16 : 1e-29;

    public static T From(PreciseComplex value) => typeof(T) == typeof(ComplexDouble) ? (T)(object)new ComplexDouble(value.Real.High, value.Imaginary.High) : (T)(object)value;

    public static PreciseComplex Precise(T value) => value is ComplexDouble z ? new(z.Real, z.Imaginary) : (PreciseComplex)(object)value;

    public static double SquaredNorm(ReadOnlySpan<T> vector) => Precise(Dot(vector, vector)).Real.High;

    /// <summary>Σ conj(left) · right.</summary>
    public static T Dot(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
    {
        var (sum, done) = (T.Zero, 0);
        if (typeof(T) == typeof(ComplexDouble))
        {
            var a = MemoryMarshal.Cast<T, Vector256<double>>(left);
            var b = MemoryMarshal.Cast<T, Vector256<double>>(right)[..a.Length];
            Vector256<double> direct = default, crossed = default;
            for (var k = 0; k < a.Length; k++)
            {
                (direct, crossed) = (direct + (a[k] * b[k]), crossed + (a[k] * Vector256.Shuffle(b[k], Vector256.Create(1L, 0, 3, 2))));
            }

            (sum, done) = ((T)(object)new ComplexDouble(Vector256.Sum(direct), crossed[0] - crossed[1] + crossed[2] - crossed[3]), 2 * a.Length);
        }

        for (var k = done; k < left.Length; k++)
        {
            sum += left[k].Conjugate() * right[k];
        }

        return sum;
    }

    /// <summary>target += factor · source.</summary>
    public static void AddMultiple(Span<T> target, T factor, ReadOnlySpan<T> source)
    {
        for (var k = 0; k < target.Length; k++)
        {
            target[k] += factor * source[k];
        }
    }

    /// <summary>The determinant by complete pivoting, whose least pivot tracks the least singular value. It overwrites the matrix.</summary>
    public static (LongProduct Value, double LeastPivot) Determinant(T[][] matrix)
    {
        var (product, least) = (LongProduct.One, double.PositiveInfinity);
        var (rows, columns) = (matrix.ToList(), Enumerable.Range(0, matrix.Length).ToList());
        while (rows.Count > 0 && least > 0)
        {
            var (size, r, c) = rows.SelectMany((row, i) => columns.Select((column, j) => (Precise(row[column]).Size, i, j))).Max();
            var (pivotRow, pivotColumn) = (rows[r], columns[c]);
            (product, least) = (product * Precise((r + c) % 2 == 0 ? pivotRow[pivotColumn] : -pivotRow[pivotColumn]), Math.Min(least, size));
            rows.RemoveAt(r);
            columns.RemoveAt(c);
            rows.ForEach(row => AddMultiple(row, -row[pivotColumn] / pivotRow[pivotColumn], pivotRow));
        }

        return (product, least);
    }
}
