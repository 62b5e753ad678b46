using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// The geometry for q = 1, with no enumeration. By Cauchy–Binet the kernel is a Gram determinant of the N_p orbitals. By Jacobi's theorem on
/// complementary minors it is also one of the p conditions that define them, in the inverse metric; that takes N_p² p steps for each target.
/// </summary>
internal sealed class DeterminantRoute<T>(FreeFermions fermions, int threads) : IGeometryRoute
    where T : struct, IScalar<T>
{
    private readonly ColumnSpace<T> ambient = new(fermions.Ambient.Columns<T>(), threads);

    /// <summary>For a Slater matrix U with U′ = a bᵀ, G = ‖a⊥‖² · bᵀ(U†U)⁻¹b̄: two positive factors, and no difference.</summary>
    public LocalGeometry At(Place w, bool fisher)
    {
        var conditions = fermions.ConditionsAt(w);
        var (space, (a, b, exponent)) = (SpaceOf(conditions), conditions.Derivative<T>());
        b = Conjugate(b);
        space.Whiten(b);
        var g = fermions.Chart.PerUserArea(Math.Pow(fermions.System.P, 2) * Floating<T>.SquaredNorm(space.Across(InInverseMetric(a))) * Floating<T>.SquaredNorm(b), 2 * exponent);
        return ErrorOf(space) <= IGeometryRoute.Tolerance ? LocalGeometry.Holomorphic(g, fisher ? Anisotropy(w, g) : null) : LocalGeometry.Unknown;
    }

    public LoopLink Between(Place w, Place v, double phaseTolerance)
    {
        var (from, to) = (fermions.ConditionsAt(w), fermions.ConditionsAt(v));
        var (first, second) = (SpaceOf(from), SpaceOf(to));
        var (left, right, error) = (first.Orthonormal(), second.Orthonormal(), ErrorOf(first) + ErrorOf(second));
        var (overlap, leastPivot) = Floating<T>.Determinant(Array.ConvertAll(left, x => Array.ConvertAll(right, y => Floating<T>.Dot(x, y))));
        var turn = (overlap * to.Gauge(fermions.PivotWeights) / from.Gauge(fermions.PivotWeights)).Mantissa.ToComplex().Phase;

        // 1 − |overlap|² = 1 − Π cos² θ over the principal angles, which tends to Σ sin² θ.
        var (sines, infidelity) = (right.Sum(y => Floating<T>.SquaredNorm(first.Across(y))), (1 - overlap.Value().SquaredModulus).High);
        var (square, squareError) = sines < 1e-11 || right.Length == 1 ? (sines, 2 * error * Math.Sqrt(sines)) : (infidelity, error);
        var distance = square > 0 && squareError <= IGeometryRoute.Tolerance * square ? Math.Sqrt(square) : double.NaN;
        return error <= IGeometryRoute.Tolerance ? LoopLink.Of(overlap.Value().ToComplex().Magnitude, turn, error <= phaseTolerance * leastPivot, distance) : LoopLink.Unknown;
    }

    private static T[] Conjugate(T[] vector) => Array.ConvertAll(vector, x => x.Conjugate());

    private double ErrorOf(ColumnSpace<T> space) => 16 * Floating<T>.Rounding * ambient.Condition * space.Condition;

    private ColumnSpace<T> SpaceOf(LagrangeOrbitals conditions) => new(Array.ConvertAll(conditions.Columns<T>(), InInverseMetric));

    // Conditions are rows, so their metric is the transpose of Γ⁻¹.
    private T[] InInverseMetric(T[] row)
    {
        var column = Conjugate(row);
        ambient.Whiten(column);
        return Conjugate(column);
    }

    /// <summary>B = tr P X (1 − P) X, with P the projector on the orbitals. (1 − P) X P has rank one, which leaves one sum over the sites.</summary>
    /// <returns>Null if that sum cancels too many digits beside <paramref name="g"/>.</returns>
    private Complex? Anisotropy(Place w, double g)
    {
        var (chart, orbitals) = (fermions.Chart, fermions.OrbitalsAt(w));
        var (space, (a, b, exponent)) = (new ColumnSpace<T>(orbitals.Columns<T>()), orbitals.Derivative<T>());
        var (across, within) = (space.Across(a), space.MemberWith(Conjugate(b)));

        // The two vectors are orthogonal, so X may be measured from its value on any site. The one that weighs most leaves least to cancel.
        var weights = within.Zip(across, (x, y) => Floating<T>.Precise(x.Conjugate() * y)).ToArray();
        var origin = chart.Sites[weights.Index().MaxBy(weight => weight.Item.Size).Index];
        var terms = chart.Sites.Select((z, j) => weights[j] * chart.PreciseOffset(z, origin) / chart.PreciseOffset(w, z)).ToArray();
        var scale = Math.Pow(fermions.System.P, 2) / chart.Offset(w, origin);
        var (value, error) = (scale * terms.Total().ToComplex(), scale.Magnitude * terms.Sum(term => term.Size) * ErrorOf(space));
        return chart.PerUserArea(error, exponent) <= IGeometryRoute.Tolerance * g ? new(chart.PerUserArea(value.Real, exponent), chart.PerUserArea(value.Imaginary, exponent)) : null;
    }
}
