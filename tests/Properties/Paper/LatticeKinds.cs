using System.Numerics;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>The named lattices, their numbering, and the order of configurations.</summary>
public sealed class LatticeKinds
{
    public static TheoryData<string, int, int> Bonds => new()
    {
        { "square:4x3", 12, 17 },
        { "chain:7", 7, 6 },
        { "carpet:1", 8, 8 },
        { "carpet:2", 64, 88 },
        { "triangular:4x3", 12, 23 },
        { "kagome:3x2", 18, 27 },
        { "gasket:1", 3, 3 },
        { "gasket:3", 27, 39 },
    };

    [Theory]
    [MemberData(nameof(Bonds))]
    public void Lattice_is_centred_has_unit_spacing_and_is_numbered_with_x_fastest(string name, int sites, int bonds)
    {
        var lattice = name switch
        {
            "square:4x3" => Lattice.Square(4, 3),
            "chain:7" => Lattice.Chain(7),
            "triangular:4x3" => Lattice.Triangular(4, 3),
            "kagome:3x2" => Lattice.Kagome(3, 2),
            _ => name.StartsWith('c') ? Lattice.Carpet(name[^1] - '0') : Lattice.Gasket(name[^1] - '0'),
        };
        var (z, distances) = (lattice.Sites, Configurations.All(lattice.Count, 2).Select(n => (lattice.Points[n[0]] - lattice.Points[n[1]]).Magnitude).ToList());
        distances.Min().ShouldBeCloseTo(1, Tolerance.Rounding);
        (lattice.Count, distances.Count(d => d < 1.01)).ShouldBe((sites, bonds));
        (z.Min(s => s.Real), z.Min(s => s.Imaginary)).ShouldBe((-z.Max(s => s.Real), -z.Max(s => s.Imaginary)));
        z.ShouldBe(z.OrderBy(s => s.Imaginary).ThenBy(s => s.Real));
    }

    [Fact]
    public void Square_lattice_takes_columns_first_and_the_carpet_lacks_its_centre()
    {
        Lattice.Square(3, 2).Points.ShouldBe([new(-1, -0.5), new(0, -0.5), new(1, -0.5), new(-1, 0.5), new(0, 0.5), new(1, 0.5)]);
        Lattice.Carpet(1).Sites.ShouldBe(Lattice.Square(3, 3).Sites.Where(z => !z.IsZero));
    }

    [Fact]
    public void Ring_is_the_roots_of_unity_anticlockwise_from_one()
    {
        Lattice.Ring(4).Sites.ShouldBe([1, Exact.I, -1, -Exact.I]);
        foreach (var (k, z) in Lattice.Ring(7).Points.Index())
        {
            z.ShouldBeCloseTo(Complex.Exp(new(0, Math.Tau * k / 7)), Tolerance.Rounding);
        }
    }

    [Fact]
    public void Random_lattice_follows_its_seed_and_fills_a_square_of_unit_density()
    {
        var lattice = Lattice.Random(400, Suite.Seed);
        lattice.Sites.ShouldBe(Lattice.Random(400, Suite.Seed).Sites);
        lattice.Sites.ShouldNotBe(Lattice.Random(400, Suite.Seed ^ 1).Sites);
        lattice.Points.Max(z => Math.Max(Math.Abs(z.Real), Math.Abs(z.Imaginary))).ShouldBeInRange(9.5, 10);
    }

    [Fact]
    public void Repeated_sites_and_sizes_out_of_range_are_refused()
    {
        Should.Throw<InputException>(() => new Lattice([0, 1, 0])).Message.ShouldContain("Site 2 repeats site 0");
        Func<Lattice>[] impossible = [() => new([1]), () => Lattice.Square(-2, -2), () => Lattice.Carpet(0), () => Lattice.Gasket(99), () => Lattice.Kagome(int.MaxValue, 2), () => Lattice.Ring(1)];
        Array.ForEach(impossible, build => Should.Throw<InputException>(build));
    }

    [Fact]
    public void Configurations_are_the_bit_patterns_with_Np_ones_in_lexicographic_order()
    {
        foreach (var (sites, particles) in from sites in Enumerable.Range(1, 8) from particles in Enumerable.Range(0, sites + 2) select (sites, particles))
        {
            // With site 0 as the highest bit, lexicographic order is falling numerical order.
            var expected = Enumerable.Range(0, 1 << sites).Reverse().Where(bits => int.PopCount(bits) == particles).ToList();
            var all = Configurations.All(sites, particles).ToList();
            all.Select(n => n.Sum(i => 1 << (sites - 1 - i))).ShouldBe(expected);
            all.Select(n => Configurations.IndexOf(n, sites)).ShouldBe(Enumerable.Range(0, expected.Count));
            Configurations.Count(sites, particles).ShouldBe(expected.Count);
        }
    }
}
