namespace Quasihole.Algebra;

/// <summary>Gaussian elimination for exact number types. Any nonzero entry serves as a pivot, so it is not meant for doubles.</summary>
internal static class Elimination
{
    public static int Rank<T>(this ScalarMatrix<T> matrix)
        where T : IScalar<T> => ToEchelonForm(matrix.ToRows(), matrix.Columns).Rank;

    public static T Determinant<T>(this ScalarMatrix<T> matrix)
        where T : IScalar<T>
    {
        var (rank, pivotProduct) = ToEchelonForm(matrix.ToRows(), Size(matrix));
        return rank == matrix.Rows ? pivotProduct : T.Zero;
    }

    /// <exception cref="DivideByZeroException">The matrix is singular.</exception>
    public static ScalarMatrix<T> Inverse<T>(this ScalarMatrix<T> matrix)
        where T : IScalar<T> => matrix.Solve(ScalarMatrix<T>.Identity(matrix.Rows));

    /// <summary>The X with <paramref name="matrix"/> · X = <paramref name="right"/>.</summary>
    /// <exception cref="DivideByZeroException">The matrix is singular.</exception>
    public static ScalarMatrix<T> Solve<T>(this ScalarMatrix<T> matrix, ScalarMatrix<T> right)
        where T : IScalar<T>
    {
        var size = Size(matrix);
        ArgumentOutOfRangeException.ThrowIfNotEqual(right.Rows, size);
        var rows = matrix.ToRows().Zip(right.ToRows(), (a, b) => a.Concat(b).ToArray()).ToArray();
        if (ToEchelonForm(rows, size).Rank < size)
        {
            throw new DivideByZeroException("The matrix is singular.");
        }

        for (var k = size - 1; k > 0; k--)
        {
            for (var i = 0; i < k; i++)
            {
                Clear(rows[i], rows[k], k);
            }
        }

        return new(size, right.Columns, (i, j) => rows[i][size + j]);
    }

    private static int Size<T>(ScalarMatrix<T> matrix)
        where T : IScalar<T> => matrix.Rows == matrix.Columns ? matrix.Rows : throw new ArgumentException("The matrix must be square.", nameof(matrix));

    /// <summary>Leaves each pivot at 1. The product of the pivots carries the sign of the row exchanges.</summary>
    private static (int Rank, T PivotProduct) ToEchelonForm<T>(T[][] rows, int columns)
        where T : IScalar<T>
    {
        var (rank, product) = (0, T.One);
        for (var column = 0; column < columns; column++)
        {
            var found = Array.FindIndex(rows, rank, row => !row[column].IsZero);
            if (found < 0)
            {
                continue;
            }

            var pivot = rows[found][column];
            (rows[found], rows[rank]) = (rows[rank], Array.ConvertAll(rows[found], x => x / pivot));
            product *= found == rank ? pivot : -pivot;
            for (var i = rank + 1; i < rows.Length; i++)
            {
                Clear(rows[i], rows[rank], column);
            }

            rank++;
        }

        return (rank, product);
    }

    private static void Clear<T>(T[] row, T[] pivotRow, int column)
        where T : IScalar<T>
    {
        var multiple = row[column];
        for (var j = column; j < row.Length && !multiple.IsZero; j++)
        {
            row[j] -= multiple * pivotRow[j];
        }
    }
}
