using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Quasihole.Algebra;

namespace Quasihole.Properties;

/// <summary>The scalar-anchored triple written out: A = M_N ⊕ ℂ, π(a, β) = a ⊕ β·1, and D = Λ [[0, 1], [1, 0]].</summary>
internal sealed class SpectralTriple(int size, double lambda)
{
    private readonly Matrix<Complex> dirac = Matrix<Complex>.Build.Dense(2 * size, 2 * size, (i, j) => Math.Abs(i - j) == size ? lambda : 0);

    public Matrix<Complex> Identity { get; } = Matrix<Complex>.Build.DenseIdentity(size);

    /// <summary>The Hermitian matrix with the eigenvectors of <paramref name="hermitian"/> and a function of its eigenvalues.</summary>
    public static Matrix<Complex> Apply(Func<double, double> function, Matrix<Complex> hermitian)
    {
        // The real form [[Re, −Im], [Im, Re]] has each eigenvalue twice, and any function of it is again a real form.
        var n = hermitian.RowCount;
        var evd = RealForm(hermitian).Evd(Symmetricity.Symmetric);
        var image = evd.EigenVectors * Matrix<double>.Build.Diagonal([.. evd.EigenValues.Select(x => function(x.Real))]) * evd.EigenVectors.Transpose();
        return Matrix<Complex>.Build.Dense(n, n, (i, j) => new(image[i, j], image[n + i, j]));
    }

    public static double[] Eigenvalues(Matrix<Complex> hermitian) => [.. RealForm(hermitian).Evd(Symmetricity.Symmetric).EigenValues.Select(x => x.Real).Order().Where((_, k) => k % 2 == 0)];

    public static Matrix<Complex> Rounded(ScalarMatrix<Exact> matrix) => Matrix<Complex>.Build.Dense(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j].ToComplex());

    /// <summary>‖[D, π(a, β)]‖.</summary>
    public double Seminorm(Matrix<Complex> a, double beta)
    {
        var element = a.DiagonalStack(Identity * beta);
        return Eigenvalues(((dirac * element) - (element * dirac)) * Complex.ImaginaryOne).Max(Math.Abs);
    }

    public Matrix<Complex> RandomHermitian(SeededRandom random)
    {
        var a = Matrix<Complex>.Build.Dense(size, size, (_, _) => new(random.Normal(), random.Normal()));
        return a + a.ConjugateTranspose();
    }

    /// <summary>
    /// The element (<paramref name="best"/>, <paramref name="beta"/>) has seminorm 1 and separates two states by
    /// <paramref name="distance"/>, and no admissible element tried, near it or far from it, separates them by more.
    /// </summary>
    public void ShouldHaveSupremum(double distance, Func<Matrix<Complex>, double, double> separation, Matrix<Complex> best, double beta, SeededRandom random)
    {
        var tolerance = new Tolerance("eigenvectors", 1e-10);
        Seminorm(best, beta).ShouldBeCloseTo(1, tolerance);
        separation(best, beta).ShouldBeCloseTo(distance, tolerance);
        foreach (var reach in new[] { 1e-4, 1e-2, 0.1, 1, 100 })
        {
            var (a, shifted) = (best + (RandomHermitian(random) * (reach / lambda)), beta + (random.Normal() * reach / lambda));
            (Math.Abs(separation(a, shifted)) / Seminorm(a, shifted)).ShouldBeAtMost(distance, tolerance);
        }
    }

    private static Matrix<double> RealForm(Matrix<Complex> a)
    {
        var (re, im) = (a.Map(z => z.Real), a.Map(z => z.Imaginary));
        return Matrix<double>.Build.DenseOfMatrixArray(new[,] { { re, -im }, { im, re } });
    }
}
