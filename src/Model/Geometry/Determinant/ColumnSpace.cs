using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>The span of the columns of a well-conditioned matrix U, with the Cholesky factor of Γ = U†U = R†R.</summary>
internal sealed class ColumnSpace<T>
    where T : struct, IScalar<T>
{
    private readonly T[][] columns;

    // Column j of R, down to the diagonal, which holds the reciprocal.
    private readonly T[][] factor;

    public ColumnSpace(T[][] columns, int threads = 1)
    {
        (this.columns, factor) = (columns, new T[columns.Length][]);
        Jobs.Run(columns.Length, threads, () => j => factor[j] = Projections(columns[j], (int)j + 1));
        foreach (var column in factor)
        {
            var above = column.AsSpan(..^1);
            Whiten(above);
            var square = Floating<T>.Precise(column[^1] - Floating<T>.Dot(above, above)).Real;
            Condition = Math.Max(Condition, Floating<T>.Precise(column[^1]).Real.High / Math.Min(square.High, 1));
            column[^1] = Floating<T>.From(new(1 / square.Sqrt()));
        }
    }

    /// <summary>An estimate of the condition number of Γ.</summary>
    public double Condition { get; }

    /// <summary>Replaces v by R†⁻¹v, whose squared norm is v†Γ⁻¹v.</summary>
    public void Whiten(Span<T> vector)
    {
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = (vector[i] - Floating<T>.Dot(factor[i].AsSpan(0, i), vector[..i])) * factor[i][i];
        }
    }

    /// <summary>UΓ⁻¹v: the member of the span whose inner products with the columns are <paramref name="projections"/>.</summary>
    public T[] MemberWith(T[] projections)
    {
        var (x, member) = (projections.ToArray(), new T[columns[0].Length]);
        Whiten(x);
        for (var j = x.Length - 1; j >= 0; j--)
        {
            x[j] *= factor[j][j];
            Floating<T>.AddMultiple(x.AsSpan(0, j), -x[j], factor[j]);
            Floating<T>.AddMultiple(member, x[j], columns[j]);
        }

        return member;
    }

    /// <summary>The part of a vector that is orthogonal to the span.</summary>
    public T[] Across(T[] vector)
    {
        var rest = vector.ToArray();
        Floating<T>.AddMultiple(rest, -T.One, MemberWith(Projections(vector, columns.Length)));
        return rest;
    }

    /// <summary>The columns of UR⁻¹. They are orthonormal, and give the same Slater determinant as U up to a positive factor.</summary>
    public T[][] Orthonormal()
    {
        var basis = new T[columns.Length][];
        for (var j = 0; j < basis.Length; j++)
        {
            basis[j] = new T[columns[j].Length];
            for (var i = 0; i <= j; i++)
            {
                Floating<T>.AddMultiple(basis[j], i < j ? -factor[j][i] * factor[j][j] : factor[j][j], i < j ? basis[i] : columns[j]);
            }
        }

        return basis;
    }

    private T[] Projections(T[] vector, int count)
    {
        var projections = new T[count];
        for (var i = 0; i < count; i++)
        {
            projections[i] = Floating<T>.Dot(columns[i], vector);
        }

        return projections;
    }
}
