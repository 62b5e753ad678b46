using System.Collections.Immutable;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>
/// Draws the exact cases that the property suite and the counterexample search both run on. Targets fall on sites, near sites,
/// on each other, at centres of symmetry and far away.
/// </summary>
public sealed class CaseGenerator
{
    private readonly CaseSpace space;
    private readonly ImmutableArray<Shape> shapes;

    /// <exception cref="InputException">The space holds no case.</exception>
    public CaseGenerator(CaseSpace space) => (this.space, shapes) = (space, space.Shapes());

    /// <summary>The case for a seed. Small sizes are the likeliest, and every size in range occurs.</summary>
    public LatticeCase Draw(long seed)
    {
        var random = new SeededRandom(seed);
        var shape = shapes[(int)(shapes.Length * Math.Pow(random.Uniform(), 2))];
        return Draw(space, shape, random, plain: random.Chance(0.2));
    }

    /// <param name="plain">Keep to small numbers in special positions, where exact coincidences happen.</param>
    internal static LatticeCase Draw(CaseSpace space, Shape shape, SeededRandom random, bool plain)
    {
        var lattice = space.Lattice ?? SiteDraws.Draw(random, shape.Sites, plain, space);
        while (space.Lattice is null && !space.AdmitsPins(lattice.Sites))
        {
            lattice = SiteDraws.Draw(random, shape.Sites, plain: false, space);
        }

        var c = new LatticeCase(lattice, shape.Particles, shape.P) { Shots = Shots(shape, random) };
        c = space.PinsNcs ? c with { Ncs = space.NcsFor(shape, random.Between(1, 4)) }
            : !space.VariesAmplitudes ? c with { Amplitudes = [.. Enumerable.Repeat(GaussianRational.One, shape.Count)] }
            : random.Chance(space.NcsShare) ? c with { Ncs = FreeNcs(space, shape, random) }
            : c with { Amplitudes = Amplitudes(shape.Count, random, plain, space.Decades) };
        foreach (var variable in space.Variables)
        {
            if (variable.Domain == Domain.Amplitudes)
            {
                var list = Amplitudes(shape.Count, random, plain, space.Decades);
                c = c with { Lists = c.Lists.Add(variable.Name, random.Chance(0.15) ? [.. list.Select(a => random.Chance(0.4) ? 0 : a)] : list) };
            }
            else
            {
                c = c.With(variable.Name, space.Pinned.TryGetValue(variable.Name, out var pin) ? pin : Value(variable, c, random, plain, space));
            }
        }

        return c;
    }

    private static NcsExponents FreeNcs(CaseSpace space, Shape shape, SeededRandom random) =>
        random.Chance(0.5) ? space.NcsFor(shape, random.Between(1, 4)) : new(random.Between(1, 4), new Rational(random.Between(0, 8), 4));

    private static ImmutableArray<GaussianRational> Amplitudes(int count, SeededRandom random, bool plain, int decades)
    {
        Func<GaussianRational> next = random.Below(plain ? 3 : 9) switch
        {
            0 => () => 1,
            1 => plain ? () => 1 : random.Unit,
            2 => () => random.Between(1, 3),
            3 => () => random.NonZeroPoint() * random.PowerOfTen(-decades, decades),
            4 => () => random.Chance(2.0 / count) ? random.NonZeroPoint() : random.PowerOfTen(-decades, -1),
            _ => random.NonZeroPoint,
        };
        return [.. Enumerable.Range(0, count).Select(_ => next())];
    }

    private static ImmutableArray<ImmutableArray<int>> Shots(Shape shape, SeededRandom random)
    {
        var shots = new List<ImmutableArray<int>>();
        var order = Enumerable.Range(0, shape.Sites).ToArray();
        for (var left = random.Between(1, random.Chance(0.05) ? 40 : 5); left > 0; left--)
        {
            random.Shuffle<int>(order);
            shots.Add(shots.Count > 0 && random.Chance(0.2) ? random.Pick(shots) : [.. order.Take(shape.Particles).Order()]);
        }

        return [.. shots];
    }

    private static GaussianRational Value(Variable variable, LatticeCase c, SeededRandom random, bool plain, CaseSpace space)
    {
        while (true)
        {
            var value = !space.Hints.IsEmpty && random.Chance(0.1) ? random.Pick(space.Hints) * (random.Chance(0.7) ? 1 : random.Unit())
                : variable.IsPoint ? Target(c, random, plain, space.Decades)
                : Real(variable, random, plain, space.Decades);
            if (variable.Admits(value, c.Lattice.Sites))
            {
                return value;
            }
        }
    }

    private static GaussianRational Target(LatticeCase c, SeededRandom random, bool plain, int decades)
    {
        var sites = c.Lattice.Sites;
        var (i, step) = (random.Below(sites.Length), random.Between(1, sites.Length - 1));
        var (site, length) = (sites[i], sites[(i + step) % sites.Length] - sites[i]);
        GaussianRational Earlier() => c.Values.IsEmpty ? site : c.Values.Values.ElementAt(random.Below(c.Values.Count));
        return random.Below(plain ? 8 : 20) switch
        {
            0 or 1 => site,
            2 => Earlier(),
            3 => site + (length / 2),
            4 => sites.Aggregate((a, b) => a + b) / sites.Length,
            5 => random.GridPoint(1),
            6 => random.GridPoint(4) / 2,
            7 => random.Phase(),
            8 or 9 => site + (length * random.NonZeroPoint() * random.PowerOfTen(-decades, -1)),
            10 => Earlier() + (length * random.NonZeroPoint() * random.PowerOfTen(-decades, -1)),
            11 => site + (length * random.NonZeroPoint() * random.PowerOfTen(1, decades)),
            12 => site + (length * random.Fraction()),
            13 => random.Point(),
            _ => site + (length * random.Point() / 2),
        };
    }

    private static GaussianRational Real(Variable variable, SeededRandom random, bool plain, int decades)
    {
        if (variable is { Low: { } low, High: { } high })
        {
            var tiny = random.PowerOfTen(-decades, -1).Real;
            var share = random.Below(plain ? 3 : 10) switch
            {
                0 => 0,
                1 => 1,
                2 => new Rational(random.Between(1, 11), 12),
                3 => tiny,
                4 => 1 - tiny,
                _ => new Rational(random.Below(1 << 20), 1 << 20),
            };
            return variable.Domain == Domain.Integer ? low + ((high - low + 1) * share).Floor() - (share == 1 ? 1 : 0) : low + ((high - low) * share);
        }

        return plain ? random.Between(-2, 3) : random.Fraction() * (random.Chance(0.3) ? random.PowerOfTen(-decades, decades) : 1);
    }
}
