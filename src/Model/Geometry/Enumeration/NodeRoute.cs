using System.Numerics;

namespace Quasihole.Model;

/// <summary>The geometry from H alone, in a time that does not depend on the number of configurations.</summary>
/// <param name="Pinned">For each site, the kernel of the other particles when it is occupied. Only the Fisher matrix needs them.</param>
internal sealed record NodeRoute(Chart Chart, CoulombGas Gas, NodeKernel Kernel, NodeKernel[]? Pinned = null) : IGeometryRoute
{
    public LocalGeometry At(Place w, bool fisher)
    {
        var state = new NodeState(Kernel, w.Value);

        // Far away the derivative falls as w⁻², and its square would underflow long before G does in some units.
        var power = w.Value.Size is > 1e10 and < 1e150 ? 2 * Math.ILogB(w.Value.Size) : 0;
        var slope = state.Difference(state.Offsets, Math.ScaleB(1, power));
        var (mean, meanError) = state.Along(slope);
        var (g, error) = state.Across(slope, mean);
        if (!(error + (2 * Gas.WeightError) <= IGeometryRoute.Tolerance))
        {
            return LocalGeometry.Unknown;
        }

        Complex? anisotropy = null;
        if (fisher && power == 0 && Pinned is { } pinned && Anisotropy(w, state, slope, mean, meanError, pinned) is var (b, bError) && bError <= 2 * IGeometryRoute.Tolerance * g)
        {
            anisotropy = new(Chart.PerUserArea(b.Real), Chart.PerUserArea(b.Imaginary));
        }

        return LocalGeometry.Holomorphic(Chart.PerUserArea(g, -2 * power), anisotropy);
    }

    public LoopLink Between(Place w, Place v, double phaseTolerance)
    {
        var (state, offsets, step) = (new NodeState(Kernel, w.Value), Array.ConvertAll(Kernel.Nodes, x => v.Value.Minus(x)), Chart.Offset(v, w));
        var change = state.Difference(offsets, step);
        var (along, alongError) = state.Along(change);
        var (across, acrossError) = state.Across(change, along);
        along += 1;

        // The common factor Π_{k≠0} (w − x_k) turns too.
        var turn = along.Phase;
        for (var k = 0; k < offsets.Length; k++)
        {
            turn += k == state.Nearest ? 0 : step / state.Offsets[k] is { Magnitude: < 0.5 } ratio ? (1 + ratio).Phase : (offsets[k] / state.Offsets[k]).Phase;
        }

        var norm = Math.Sqrt(Chart.SquaredLength(along) + across);
        var error = (alongError / norm) + (acrossError * across / norm / norm) + (2 * Gas.WeightError);
        var (modulus, distance) = (along.Magnitude / norm, Math.Sqrt(across) / norm);
        return error <= IGeometryRoute.Tolerance
            ? LoopLink.Of(modulus, turn, alongError + (2 * Gas.WeightError * Math.Sqrt(across)) <= phaseTolerance * along.Magnitude, acrossError <= IGeometryRoute.Tolerance ? distance : double.NaN)
            : LoopLink.Unknown;
    }

    /// <summary>B = ⟨(ΔX)²⟩ = ∂² log Z + p Σ_j ⟨n_j⟩/(w − z_j)², with its absolute error.</summary>
    private (Complex Value, double Error) Anisotropy(Place w, NodeState state, Complex[] slope, Complex mean, double meanError, NodeKernel[] pinned)
    {
        var (second, error) = state.Along([.. slope.Select((first, k) => k == state.Nearest ? 0 : -2 * first / state.Offsets[k])]);
        var (b, logNorm) = (second - (mean * mean), state.LogNorm);
        error += 2 * mean.Magnitude * meanError;
        foreach (var offset in state.Offsets.Where((_, k) => k != state.Nearest))
        {
            (b, error) = (b - (1 / (offset * offset)), error + (Kernel.Rounding / Chart.SquaredLength(offset)));
        }

        for (var j = 0; j < pinned.Length; j++)
        {
            var (others, offset) = (new NodeState(pinned[j], w.Value), Chart.Offset(w, Chart.Sites[j]));
            var size = Gas.Power * Math.Exp(Gas.LogSite[j] + ((Gas.Power - 1) * Chart.LogSquaredLength(offset)) + others.LogNorm - logNorm);
            b += Complex.FromPolarCoordinates(size, -2 * offset.Phase);
            error += size * (others.NormError + state.NormError + Gas.WeightError + Math.ScaleB(Math.Abs(logNorm), -52));
        }

        return (b, error);
    }
}
