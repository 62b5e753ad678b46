using Quasihole.Algebra;

namespace Quasihole.Model;

// Laughlin's factor is a polynomial of degree d = pN_p, so the whole kernel fits in one matrix of size d + 1.
public abstract partial class GramKernel<T>
{
    /// <summary>H_kl = ⟨χ_k|χ_l⟩, for which the kernel is m(w)† H m(v). An ensemble gives H/Z(w₀).</summary>
    /// <exception cref="InputException">The factor is not Laughlin's.</exception>
    public ScalarMatrix<T> MomentMatrix()
    {
        var a = FactorCoefficients();
        return new(a.Length, a.Length, (k, l) => Inner(a[k], a[l]));
    }

    private protected int LaughlinStrength() =>
        Factor is LaughlinFactor<T> laughlin ? laughlin.P : throw new InputException("This quantity needs Laughlin's factor, a polynomial with one term for each site.");

    /// <summary>a_k(n), the coefficient of w^k in f_n, indexed by k and then by n.</summary>
    private protected T[][] FactorCoefficients()
    {
        var p = LaughlinStrength();
        var f = Array.ConvertAll(positions, occupied => Polynomial<T>.FromRoots(occupied.SelectMany(z => Enumerable.Repeat(z, p))));
        return [.. Enumerable.Range(0, f.Max(a => a.Coefficients.Length)).Select(k => Array.ConvertAll(f, a => a[k]))];
    }
}
