using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>A conjecture with the cases that it is tried on. Sizes are chosen by their cost, so that each scale gets a like share of the time.</summary>
internal sealed class Terrain
{
    /// <summary>The most operations that one evaluation may take.</summary>
    public const double CostLimit = 3e7;

    private readonly double[] costs;

    public Terrain(Conjecture conjecture, CaseSpace space)
        : this(conjecture, conjecture.Narrow(space), space.Shapes().Where(conjecture.Allows))
    {
    }

    private Terrain(Conjecture conjecture, CaseSpace space, IEnumerable<Shape> shapes)
    {
        (Conjecture, Space) = (conjecture, space);
        Shapes = [.. shapes.Where(shape => conjecture.Cost(shape) <= CostLimit).OrderBy(DrawCost)];
        costs = [.. Shapes.Select(DrawCost)];
    }

    public Conjecture Conjecture { get; }

    public CaseSpace Space { get; }

    /// <summary>The sizes that the claim's conditions allow, from the cheapest up.</summary>
    public ImmutableArray<Shape> Shapes { get; }

    public Terrain Where(Func<Shape, bool> keep, bool collinear = false) => new(Conjecture, Space with { Collinear = collinear }, Shapes.Where(keep));

    /// <summary>The operations to draw a case and screen it.</summary>
    public double DrawCost(Shape shape) =>
        Conjecture.Cost(shape) + Conjecture.SetupCost(shape) + 1500 + (250.0 * shape.Sites) + (20.0 * shape.P) + (shape.Count * (Space.VariesAmplitudes ? 150.0 : 20));

    /// <summary>A size that costs at most <paramref name="times"/> the cheapest. A <paramref name="bias"/> above 1 favours the cheap ones.</summary>
    public Shape Pick(SeededRandom random, double times, double bias)
    {
        var within = Array.BinarySearch(costs, costs[0] * times);
        return Shapes[(int)((within < 0 ? ~within : within + 1) * Math.Pow(random.Uniform(), bias))];
    }

    /// <summary>A size that differs by a little in each of its numbers; null if that one is not allowed.</summary>
    public Shape? Neighbour(Shape shape, SeededRandom random) =>
        new Shape(shape.Sites + random.Between(-2, 2), shape.Particles + random.Between(-1, 1), shape.P + random.Between(-1, 1)) is var next && Shapes.Contains(next) ? next : null;

    public LatticeCase Draw(Shape shape, SeededRandom random, bool plain, int decades)
    {
        // Irrational amplitudes take a logarithm for each pair of sites, and are only a special case of a list.
        var space = Space with { Decades = decades, NcsShare = shape.Sites <= 5 && !plain ? 0.05 : 0 };
        return Conjecture.Fit(CaseGenerator.Draw(space, shape, random, plain), Space, random);
    }
}
