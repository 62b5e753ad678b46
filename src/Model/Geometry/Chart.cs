using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>A point, exactly and in the coordinates of a <see cref="Chart"/>.</summary>
internal sealed record Place(GaussianRational Exact, PreciseComplex Value);

/// <summary>Coordinates in which a lattice lies near the origin and is about 1 across, whatever its user's units.</summary>
internal sealed class Chart
{
    private readonly GaussianRational origin;

    public Chart(Lattice lattice)
    {
        var (first, reach) = (lattice.Sites[0], 0.0);
        foreach (var site in lattice.Sites)
        {
            reach = Math.Max(reach, PreciseComplex.From(site - first).Size);
        }

        Exponent = reach is > 0 and < double.PositiveInfinity ? Math.ILogB(reach) + 1 : throw new InputException("The distances between these sites are beyond the range of a double. Choose another unit of length.");
        origin = PreciseComplex.From(first).Size > 4 * reach ? first : GaussianRational.Zero;
        Sites = new Place[lattice.Count];
        for (var j = 0; j < Sites.Length; j++)
        {
            Sites[j] = Locate(lattice.Sites[j]);
        }
    }

    /// <summary>The unit of length is 2^Exponent, so that scaling rounds nothing.</summary>
    public int Exponent { get; }

    public Place[] Sites { get; }

    public static double SquaredLength(Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);

    /// <summary>log |z|², kept finite for z = 0.</summary>
    public static double LogSquaredLength(Complex z) => SquaredLength(z) is > 1e-290 and < 1e290 and var square ? Math.Log(square) : 2 * Math.Log(Math.Max(z.Magnitude, double.Epsilon));

    public Place Locate(GaussianRational point) => new(point, PreciseComplex.From(origin.IsZero ? point : point - origin, -Exponent));

    /// <summary>a − b to 28 digits, however near the two are.</summary>
    public PreciseComplex PreciseOffset(Place a, Place b) =>
        a.Value - b.Value is var offset && offset.Size > 1e-4 * a.Value.Size ? offset : PreciseComplex.From(a.Exact - b.Exact, -Exponent);

    /// <summary>a − b to the digits of a double, however near the two are.</summary>
    public Complex Offset(Place a, Place b) =>
        a.Value.Minus(b.Value) is var offset && Math.Abs(offset.Real) + Math.Abs(offset.Imaginary) > 1e-15 * a.Value.Size ? offset : PreciseOffset(a, b).ToComplex();

    /// <summary>A quantity of dimension length⁻², times 2^<paramref name="power"/>, in the user's units.</summary>
    public double PerUserArea(double value, long power = 0) => Math.ScaleB(value, (int)Math.Clamp(power - (2 * Exponent), -5000, 5000));
}
