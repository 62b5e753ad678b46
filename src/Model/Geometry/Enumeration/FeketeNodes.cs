using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// The d + 1 points x_k at which H is taken, as H_kl = ⟨Φ(x_k)|Φ(x_l)⟩. They maximise Π |x_k − x_l|² / Π Z(x_k), so every Lagrange polynomial
/// obeys |L_k(w)|² Z(x_k) ≲ Z(w). Interpolation then cancels no large terms anywhere in the plane, whatever the lattice; powers of w do.
/// </summary>
internal static class FeketeNodes
{
    private const int MaxAnchors = 64, MaxFineness = 12;

    public static PreciseComplex[] Of(CoulombGas gas)
    {
        // The largest term of Z stands in for the sum. A poor guess costs no accuracy, as the error is bounded afterwards.
        var likeliest = new Placement(gas.Sites.Length, gas.Particles, gas.LogPairs);
        likeliest.Settle(gas.LogSite);
        var candidates = Candidates(gas, likeliest.Members);
        var logNorms = new double[candidates.Length];
        for (var c = 0; c < candidates.Length; c++)
        {
            logNorms[c] = likeliest.Settle(gas.LogSiteAt(candidates[c]));
        }

        var chosen = Choose(candidates, logNorms, (int)gas.Degree + 1);
        var nodes = new PreciseComplex[chosen.Length];
        for (var k = 0; k < nodes.Length; k++)
        {
            nodes[k] = candidates[chosen[k]];
        }

        return nodes;
    }

    /// <summary>The indices of the Fekete points among <paramref name="candidates"/>, for polynomials of size exp(logNorm/2).</summary>
    public static int[] Choose(PreciseComplex[] candidates, double[] logNorms, int count)
    {
        var placement = new Placement(candidates.Length, count, chosen =>
        {
            var row = new double[candidates.Length];
            for (var c = 0; c < row.Length; c++)
            {
                row[c] = c == chosen ? 0 : Chart.LogSquaredLength(candidates[c].Minus(candidates[chosen]));
            }

            return row;
        });
        var own = new double[logNorms.Length];
        for (var c = 0; c < own.Length; c++)
        {
            own[c] = -logNorms[c];
        }

        placement.Settle(own);
        return placement.Members;
    }

    // Circles about the sites at every scale, from the nearest neighbour to beyond the lattice. Their angles avoid any symmetry.
    private static PreciseComplex[] Candidates(CoulombGas gas, int[] occupied)
    {
        var anchors = new List<int>(occupied);
        for (var j = 0; j < gas.Sites.Length; j += 1 + (gas.Sites.Length / MaxAnchors))
        {
            anchors.AddRange(anchors.Contains(j) ? [] : [j]);
        }

        var fineness = Math.Min(gas.Power, MaxFineness);
        var (angles, growth) = (Math.Max(3 + (2 * fineness), 2 * gas.Power / MaxFineness), 1 + (3.0 / (1 + fineness)));
        var candidates = new List<PreciseComplex>();
        for (var a = 0; a < anchors.Count; a++)
        {
            var (centre, nearest, nearestAnchor) = (gas.Sites[anchors[a]], double.MaxValue, 6.0 * gas.Power);
            for (var j = 0; j < gas.Sites.Length; j++)
            {
                nearest = j == anchors[a] ? nearest : Math.Min(nearest, centre.Minus(gas.Sites[j]).Magnitude);
            }

            for (var b = 0; b < a; b++)
            {
                nearestAnchor = Math.Min(nearestAnchor, centre.Minus(gas.Sites[anchors[b]]).Magnitude);
            }

            // An earlier anchor's circles serve for the scales on which the two are one.
            for (var radius = 0.3 * nearest; radius < nearestAnchor; radius *= growth)
            {
                var turn = 0.6180339887 * (candidates.Count + 1);
                for (var k = 0; k < angles; k++)
                {
                    var angle = turn + (Math.Tau * k / angles);
                    candidates.Add(centre + new PreciseComplex(Coarse(radius * Math.Cos(angle)), Coarse(radius * Math.Sin(angle))));
                }
            }
        }

        return [.. candidates];
    }

    /// <summary>Rounded to 24 bits, so that shards agree on it even if their machines' sines or logarithms differ in the last place.</summary>
    public static double Coarse(double value) => (float)value;
}
