using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>Elimination against definitions that need none. Entries are often 0, so that pivots must be looked for.</summary>
public sealed class LinearAlgebraLaws
{
    [LatticeProperty(cases: 100)]
    public void Determinant_is_the_expansion_in_minors_and_the_inverse_exists_when_it_is_not_zero(ExactCase c)
    {
        var random = c.NewRandom();
        var size = random.Between(1, 4);
        var a = Sparse(size, size, random);
        a.Determinant().ShouldBe(Laplace(a.ToRows()));
        if (Laplace(a.ToRows()).IsZero)
        {
            Should.Throw<DivideByZeroException>(() => a.Inverse());
        }
        else
        {
            (a * a.Inverse()).ShouldEqual(new(size, size, (i, j) => i == j ? 1 : 0));
        }
    }

    [LatticeProperty(cases: 100)]
    public void Rank_is_the_size_of_the_largest_minor_that_is_not_zero(ExactCase c)
    {
        var random = c.NewRandom();
        var inner = random.Between(1, 4);
        var a = Sparse(random.Between(1, 4), inner, random) * Sparse(inner, random.Between(1, 4), random);
        var minors = from size in Enumerable.Range(0, 5)
                     from rows in Configurations.All(a.Rows, size)
                     from columns in Configurations.All(a.Columns, size)
                     where !Laplace([.. rows.Select(i => columns.Select(j => a[i, j]).ToArray())]).IsZero
                     select size;
        a.Rank().ShouldBe(minors.Max());
    }

    [LatticeProperty(cases: 100)]
    public void Ldl_finds_a_matrix_positive_when_no_principal_minor_is_negative(ExactCase c)
    {
        var random = c.NewRandom();
        var size = random.Between(1, 4);
        var (b, dent) = (Sparse(random.Between(1, 4), size, random), Sparse(size, size, random));
        var (gram, depth) = (b.Adjoint() * b, new Rational(random.Below(2), 4));
        var a = new ScalarMatrix<Exact>(size, size, (i, j) => gram[i, j] + (depth * (dent[i, j] + dent[j, i].Conjugate())));
        var minors = Enumerable.Range(1, size).SelectMany(k => Configurations.All(size, k)).Select(s => Laplace([.. s.Select(i => s.Select(j => a[i, j]).ToArray())]));
        Ldl.IsPositiveSemidefinite(a).ShouldBe(minors.All(minor => minor.Real.Sign >= 0));
        if (Ldl.Of(a) is var (lower, diagonal))
        {
            (lower * new ScalarMatrix<Exact>(size, size, (i, j) => i == j ? diagonal[i] : 0) * lower.Adjoint()).ShouldEqual(a);
        }
    }

    [Fact]
    public void Matrix_that_is_not_Hermitian_or_has_a_zero_pivot_above_a_coupling_is_not_positive()
    {
        Ldl.IsPositiveSemidefinite(new(2, 2, (i, j) => i == j ? 5 : Exact.I)).ShouldBeFalse();
        Ldl.IsPositiveSemidefinite(new(2, 2, (i, j) => i + j == 0 ? 0 : 1)).ShouldBeFalse();
        Ldl.IsPositiveSemidefinite(new(1, 2, (_, _) => 1)).ShouldBeFalse();
    }

    [Fact]
    public void Shapes_that_do_not_fit_are_refused()
    {
        var (wide, square) = (new ScalarMatrix<Exact>(2, 3, (i, j) => i + j), ScalarMatrix<Exact>.Identity(3));
        Should.Throw<ArgumentException>(() => square * wide);
        Should.Throw<ArgumentException>(() => wide.Determinant());
        Should.Throw<ArgumentException>(() => square.Solve(wide));
        wide.ToString().ShouldBe("[0, 1, 2; 1, 2, 3]");
    }

    [LatticeProperty(cases: 50)]
    public void Polynomial_from_roots_has_the_value_and_the_slope_of_their_product(ExactCase c)
    {
        var (polynomial, product) = (Polynomial<Exact>.FromRoots(c.Sites), c.Sites.Select(z => Dual<Exact>.Variable(c.W - z)).Product());
        (polynomial.At(c.W), polynomial.Derivative().At(c.W)).ShouldBe((product.Value, product.D));
    }

    private static ScalarMatrix<Exact> Sparse(int rows, int columns, SeededRandom random) => new(rows, columns, (_, _) => random.Chance(0.35) ? 0 : random.Point());

    private static Exact Laplace(Exact[][] a) => a.Length == 0
        ? 1
        : a[0].Select((x, j) => (j % 2 == 0 ? x : -x) * Laplace([.. a[1..].Select(row => row.Where((_, k) => k != j).ToArray())])).Total();
}
