using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>What only exact arithmetic can say of a kernel, as it needs no threshold.</summary>
public static class ExactSpan
{
    /// <summary>The exact rank of H: the dimension of the span of the family.</summary>
    public static int Rank(this GramKernel<GaussianRational> kernel) => kernel.MomentMatrix().Rank();
}
