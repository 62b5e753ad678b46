using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>What only exact arithmetic can say of a kernel, as it needs no threshold.</summary>
public static class ExactSpan
{
    /// <summary>The exact rank of H: the dimension of the span of the family.</summary>
    /// <exception cref="InputException">The factor is not Laughlin's.</exception>
    public static int Rank(this GramKernel<GaussianRational> kernel)
    {
        // Reduction modulo a prime can only lower a rank, so a full modular rank spares the elimination of long fractions.
        var h = kernel.MomentMatrix();
        var reducible = h.ToRows().All(row => row.All(entry => !(entry.Denominator % ModularComplex.Prime).IsZero));
        return reducible && new ScalarMatrix<ModularComplex>(h.Rows, h.Columns, (k, l) => ModularComplex.From(h[k, l])).Rank() == h.Rows ? h.Rows : h.Rank();
    }
}
