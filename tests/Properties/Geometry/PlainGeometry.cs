using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>The plain generic formulas on balls, to which every tuned route is held.</summary>
internal sealed class PlainGeometry(NcsSystem system, IFactorSource? source = null, int bits = 900)
{
    // What 900 bits leave of an exact zero.
    private static readonly Tolerance Relative = Tolerance.Metric with { Absolute = 1e-200 };

    private readonly Family<Ball> family = system.ToFamily(z => Ball.From(z, bits), source?.In(z => Ball.From(z, bits)));

    public void ShouldMatch(LocalGeometry found, GaussianRational w, bool fisher)
    {
        var tensor = family.Tensor(Convert(w));
        if (SharperFor(tensor.Metric) is { } sharper)
        {
            sharper.ShouldMatch(found, w, fisher);
            return;
        }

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
        var enclosed = family.Overlap(Convert(w), Convert(v));
        if (SharperFor(enclosed) is { } sharper)
        {
            sharper.ShouldMatch(found, w, v);
            return;
        }

        var overlap = Value(enclosed);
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

    private static Complex Value(Ball ball) => ball.ToComplex();

    /// <summary>A large q on a tight cluster can cancel more digits than the reference has.</summary>
    private PlainGeometry? SharperFor(Ball reference) => reference.IsFinite || bits > 4000 ? null : new(system, source, 4 * bits);

    private Ball Convert(GaussianRational z) => Ball.From(z, bits);
}
