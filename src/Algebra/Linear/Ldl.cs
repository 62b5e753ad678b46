namespace Quasihole.Algebra;

/// <summary>A = L D L†, with L unit lower triangular and D real. By Sylvester's law of inertia it decides positivity exactly.</summary>
internal sealed record Ldl(ScalarMatrix<GaussianRational> Lower, IReadOnlyList<Rational> Diagonal)
{
    public static bool IsPositiveSemidefinite(ScalarMatrix<GaussianRational> matrix) => Of(matrix) is { } factors && factors.Diagonal.All(d => d.Sign >= 0);

    /// <summary>Null if the matrix is not Hermitian, or if a zero pivot heads a nonzero column, which makes it indefinite.</summary>
    public static Ldl? Of(ScalarMatrix<GaussianRational> matrix)
    {
        var (size, a) = (matrix.Rows, matrix.ToRows());
        if (matrix.Columns != size || !a.SelectMany(row => row).SequenceEqual(matrix.Adjoint().ToRows().SelectMany(row => row)))
        {
            return null;
        }

        // Row k keeps (D L†)_k, while the column below the pivot turns into that of L.
        for (var k = 0; k < size; k++)
        {
            for (var i = k + 1; i < size; i++)
            {
                if (a[i][k].IsZero)
                {
                    continue;
                }

                if (a[k][k].IsZero)
                {
                    return null;
                }

                a[i][k] /= a[k][k];
                for (var j = k + 1; j < size; j++)
                {
                    a[i][j] -= a[i][k] * a[k][j];
                }
            }
        }

        return new(new(size, size, (i, j) => i > j ? a[i][j] : i == j ? 1 : 0), [.. a.Select((row, k) => row[k].Real)]);
    }
}
