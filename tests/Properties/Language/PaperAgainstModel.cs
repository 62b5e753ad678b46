using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>paper.theory differentiates symbolically from first principles, and the model projects and takes covariances. They share no formula.</summary>
public sealed class PaperAgainstModel
{
    private static readonly Effort Exactly = new(400, 1 << 22);

    [LatticeProperty(maxSites: 5, cases: 15)]
    public void States_and_kernels_agree(ExactCase c)
    {
        Value(c, c.W, "Z(w)").ShouldBe(c.Family.Norm(c.W));
        Value(c, c.W, "K(w, v)").ShouldBe(c.Family.Reference(c.W0).Kernel(c.W, c.V));
        Value(c, c.W, "Khat(w, v)").ShouldBe(c.EnsembleOf(c.Shots).Kernel(c.W, c.V));
        Value(c, c.W, "bargmann(w, v, u)").ShouldBe(c.Family.Bargmann([c.W, c.V, c.U]));
        Value(c, c.W, "T(w, v)^2").ShouldBe(c.Family.Infidelity(c.W, c.V));
        Value(c, c.W, "(Lambda*connes(w, v)/2)^2").ShouldBe(c.Family.Infidelity(c.W, c.V));
    }

    [LatticeProperty(maxSites: 5, cases: 15)]
    public void Local_geometry_agrees(ExactCase c)
    {
        var tensor = c.Family.Tensor(c.W);
        Value(c, c.W, "G(w)").ShouldBe(tensor.Metric);
        Value(c, c.W, "Omega(w)").ShouldBe(tensor.Curvature);
        new GeometricTensor<Exact>(Value(c, c.W, "Qxx(w)"), Value(c, c.W, "Qxy(w)"), Value(c, c.W, "Qyy(w)")).ShouldBe(tensor);
    }

    [LatticeProperty(maxSites: 5, cases: 15)]
    public void Information_agrees(ExactCase c)
    {
        var w = c.OffSite;
        Value(c, w, "B(w)").ShouldBe(c.Family.Anisotropy(w));
        new FisherMatrix<Exact>(Value(c, w, "Fxx(w)"), Value(c, w, "Fxy(w)"), Value(c, w, "Fyy(w)")).ShouldBe(c.Family.OccupationFisher(w));
        Evaluate(c, w, "exp(D2(w, w0))").Ball.ShouldEnclose(c.Family.RenyiMoment(w, c.W0));
    }

    [LatticeProperty(maxSites: 5, cases: 15)]
    public void Rank_agrees(ExactCase c) =>
        new RankFinder(Theory.Paper.Expression("rank", "test")[0]).Bounds(new(c.Drawn with { Ncs = null, Amplitudes = c.Amplitudes }), sharpen: true, CancellationToken.None)
            .ShouldBe((c.Family.Rank(), c.Family.Rank()));

    private static Verification.Enclosure Evaluate(ExactCase c, Exact w, string expression) => Certain.ValueOn(
        (c.Drawn with { Ncs = null, Amplitudes = c.Amplitudes }).With("w", w).With("v", c.V).With("u", c.U).With("w0", c.W0),
        new([Theory.Paper.Expression(expression, "test")]),
        Exactly);

    private static Exact Value(ExactCase c, Exact w, string expression)
    {
        var exact = Evaluate(c, w, expression).Exact.ShouldNotBeNull(expression);
        exact.IsRational.ShouldBeTrue(expression);
        return exact.Coefficient;
    }
}
