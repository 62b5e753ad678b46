using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>The plain generic formulas on balls, to which every tuned route is held.</summary>
internal sealed class PlainGeometry(NcsSystem system, IFactorSource? source = null)
{
    private const int Bits = 900;

    // What 900 bits leave of an exact zero.
    private static readonly Tolerance Relative = Tolerance.Metric with { Absolute = 1e-200 };

    private readonly Family<Ball> family = system.ToFamily(Convert, source?.In(Convert));

    public void ShouldMatch(LocalGeometry found, GaussianRational w, bool fisher)
    {
        var tensor = family.Tensor(Convert(w));
        var g = Value(tensor.Metric).Real;
        if (double.IsPositiveInfinity(g))
        {
            // The true value is beyond the doubles, and no finite number may stand for it.
            found.G.ShouldBe(double.PositiveInfinity);
            return;
        }

        found.G.ShouldBeCloseTo(g, Relative);
        found.G.ShouldBeGreaterThanOrEqualTo(0);
        found.Omega.ShouldBeCloseTo(Value(tensor.Curvature).Real, Relative.OfScale(2 * g));
        ShouldMatch(found.Metric, tensor.Xx, tensor.Xy, tensor.Yy, g);
        if (fisher && !system.Lattice.Sites.Contains(w))
        {
            var expected = family.OccupationFisher(Convert(w));
            ShouldMatch(found.Fisher.ShouldNotBeNull(), expected.Xx, expected.Xy, expected.Yy, 4 * g);
        }
        else
        {
            found.Fisher.ShouldBeNull();
        }
    }

    public void ShouldMatch(LoopLink found, GaussianRational w, GaussianRational v)
    {
        var overlap = Value(family.Overlap(Convert(w), Convert(v)));
        found.Overlap.ShouldBeCloseTo(overlap, Tolerance.Metric.OfScale(1));
        found.Distance.ShouldBeCloseTo(Math.Sqrt(Math.Abs(Value(family.Infidelity(Convert(w), Convert(v))).Real)), Tolerance.Metric with { Absolute = 1e-100 });
        found.Distance.ShouldBeInRange(0, 1);
        if (overlap.Magnitude > Relative.Absolute)
        {
            Complex.FromPolarCoordinates(1, found.Phase).ShouldBeCloseTo(overlap / overlap.Magnitude, Tolerance.Phase);
        }
    }

    private static void ShouldMatch(PlaneForm found, Ball xx, Ball xy, Ball yy, double scale)
    {
        found.Xx.ShouldBeCloseTo(Value(xx).Real, Relative.OfScale(scale));
        found.Xy.ShouldBeCloseTo(Value(xy).Real, Relative.OfScale(scale));
        found.Yy.ShouldBeCloseTo(Value(yy).Real, Relative.OfScale(scale));
    }

    private static Ball Convert(GaussianRational z) => Ball.From(z, Bits);

    private static Complex Value(Ball ball) => ball.ToComplex();
}
