using Quasihole.Algebra;

namespace Quasihole.Properties;

/// <summary>Nested dual numbers. They carry exact second derivatives, so a limit "to second order" can be checked with <c>==</c>.</summary>
internal static class SecondOrder
{
    public static Dual<Dual<Exact>> Variable(Exact w) => Dual<Dual<Exact>>.Variable(Dual<Exact>.Variable(w));

    public static Dual<Dual<Exact>> Constant(Exact z) => Dual<Dual<Exact>>.Constant(Dual<Exact>.Constant(z));

    /// <summary>The expansion <paramref name="value"/> + xx dx² + 2 xy dx dy + yy dy² + O(|dw|³), with no linear term.</summary>
    public static void ShouldExpandAs(this Dual<Dual<Exact>> actual, Exact value, Exact xx, Exact xy, Exact yy)
    {
        actual.Value.ShouldBe(Dual<Exact>.Constant(value));
        (actual.Dx.Dx / 2, actual.Dx.Dy / 2, actual.Dy.Dy / 2).ShouldBe((xx, xy, yy));
    }
}
