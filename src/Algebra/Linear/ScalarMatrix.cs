namespace Quasihole.Algebra;

/// <summary>An immutable dense matrix over any number type.</summary>
public sealed class ScalarMatrix<T>
    where T : IScalar<T>
{
    private readonly T[,] entries;

    public ScalarMatrix(int rows, int columns, Func<int, int, T> entry)
    {
        entries = new T[rows, columns];
        for (var i = 0; i < rows; i++)
        {
            for (var j = 0; j < columns; j++)
            {
                entries[i, j] = entry(i, j);
            }
        }
    }

    public int Rows => entries.GetLength(0);

    public int Columns => entries.GetLength(1);

    public T this[int row, int column] => entries[row, column];

    public static ScalarMatrix<T> operator *(ScalarMatrix<T> left, ScalarMatrix<T> right) => left.Columns == right.Rows
        ? new(left.Rows, right.Columns, (i, j) => Sums.Over(left.Columns, k => left[i, k] * right[k, j]))
        : throw new ArgumentException($"A matrix of {left.Columns} columns cannot multiply one of {right.Rows} rows.");

    /// <summary>The conjugate transpose.</summary>
    public ScalarMatrix<T> Adjoint() => new(Columns, Rows, (i, j) => this[j, i].Conjugate());

    public override string ToString() => $"[{string.Join("; ", ToRows().Select(row => string.Join(", ", row)))}]";

    internal static ScalarMatrix<T> Identity(int size) => new(size, size, (i, j) => i == j ? T.One : T.Zero);

    internal static ScalarMatrix<T> FromColumns(IReadOnlyList<IReadOnlyList<T>> columns) => new(columns[0].Count, columns.Count, (i, j) => columns[j][i]);

    /// <summary>V_kj = ξ_j^k for k = 0 … <paramref name="degree"/>: its columns are the monomial vectors m(ξ_j).</summary>
    internal static ScalarMatrix<T> Vandermonde(IReadOnlyList<T> points, int degree) => new(degree + 1, points.Count, (k, j) => points[j].Pow(k));

    /// <summary>A copy that the caller may change.</summary>
    internal T[][] ToRows() => [.. Enumerable.Range(0, Rows).Select(i => Enumerable.Range(0, Columns).Select(j => this[i, j]).ToArray())];
}
