using System.Collections.Immutable;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>Proposes simpler cases: fewer sites and particles, a lower p, fewer shots, and plainer numbers.</summary>
public static class CaseShrinker
{
    /// <summary>Lists longer than this are simplified as a whole, and not entry by entry.</summary>
    private const int ShortList = 40;

    /// <summary>Cases of the space that are strictly simpler than <paramref name="c"/>, boldest first. Repeated shrinking ends.</summary>
    public static IEnumerable<LatticeCase> Shrink(LatticeCase c, CaseSpace space)
    {
        var complexity = Complexity(c);
        var smaller = Smaller(c).Select(s => space.PinsNcs && s.Ncs is { } ncs ? s with { Ncs = space.NcsFor(s.Shape, ncs.Q) } : s);
        return smaller.Concat(Plainer(c, space)).Where(s => space.Admits(s) && Complexity(s).CompareTo(complexity) < 0);
    }

    internal static (int Sites, int Particles, int P, int Shots, int Ncs, long Digits) Complexity(LatticeCase c) => (
        c.Lattice.Count,
        c.Particles,
        c.P,
        c.Shots.Length,
        c.Ncs is { } ncs ? 1 + ncs.Q + (int)Simplest.Complexity(ncs.Eta) : 0,
        c.Lattice.Sites.Concat(c.Amplitudes).Concat(c.Values.Values).Concat(c.Lists.Values.SelectMany(l => l)).Sum(Simplest.Complexity)
            + c.Shots.Sum(shot => shot.Sum()));

    /// <summary>The same case seen from site <paramref name="origin"/>, with site <paramref name="unit"/> at 1.</summary>
    internal static LatticeCase Reframed(LatticeCase c, CaseSpace space, int origin, int? unit)
    {
        var sites = c.Lattice.Sites;
        GaussianRational Map(GaussianRational z) => (z - sites[origin]) / (unit is { } k ? sites[k] - sites[origin] : 1);
        return space.Variables.Where(v => v.IsPoint).Aggregate(c with { Lattice = new(sites.Select(Map)) }, (s, v) => s.With(v.Name, Map(c.Values[v.Name])));
    }

    private static IEnumerable<LatticeCase> Smaller(LatticeCase c)
    {
        var (sites, particles, p) = c.Shape;
        for (var site = sites - 1; site >= 0 && sites > 2; site--)
        {
            if (particles > 1)
            {
                yield return Without(c, site, particles - 1);
            }

            if (particles < sites - 1)
            {
                yield return Without(c, site, particles);
            }
        }

        foreach (var fewer in new[] { 1, particles - 1 }.Distinct().Where(n => n >= 1 && n < particles && new Shape(sites, n, p).Count <= 2 * c.Shape.Count))
        {
            yield return Relisted(c, c.Lattice, fewer, [.. Enumerable.Range(0, new Shape(sites, fewer, p).Count).Select(n => n % c.Shape.Count)], shot => shot);
        }

        foreach (var lower in Enumerable.Range(1, p - 1).Where(n => n <= 3 || n == p - 1))
        {
            yield return c with { P = lower };
        }

        for (var shot = 0; shot < c.Shots.Length && c.Shots.Length > 1; shot++)
        {
            yield return c with { Shots = shot == 0 ? [c.Shots[0]] : c.Shots.RemoveAt(shot) };
            yield return c with { Shots = c.Shots.RemoveAt(0) };
        }
    }

    /// <summary>Drops a site, and keeps the amplitudes in which it was occupied (one particle fewer) or empty (as many).</summary>
    private static LatticeCase Without(LatticeCase c, int site, int particles)
    {
        var kept = Configurations.All(c.Lattice.Count, c.Particles).Index().Where(n => n.Item.Contains(site) == (particles < c.Particles)).Select(n => n.Index);
        return Relisted(c, new(c.Lattice.Sites.RemoveAt(site)), particles, [.. kept], shot => shot.Where(i => i != site).Select(i => i > site ? i - 1 : i));
    }

    private static LatticeCase Relisted(LatticeCase c, Lattice lattice, int particles, int[] kept, Func<IEnumerable<int>, IEnumerable<int>> renumber) => c with
    {
        Lattice = lattice,
        Particles = particles,
        Amplitudes = c.Amplitudes.IsEmpty ? [] : [.. kept.Select(n => c.Amplitudes[n])],
        Lists = c.Lists.SetItems(c.Lists.Select(l => KeyValuePair.Create(l.Key, kept.Select(n => l.Value[n]).ToImmutableArray()))),
        Shots = [.. c.Shots.Select(shot => renumber(shot).Union(Enumerable.Range(0, lattice.Count)).Take(particles).Order().ToImmutableArray())],
    };

    private static IEnumerable<LatticeCase> Plainer(LatticeCase c, CaseSpace space)
    {
        var sites = c.Lattice.Sites;
        IEnumerable<LatticeCase> wholesale =
        [
            c with { Ncs = null, Amplitudes = [.. Enumerable.Repeat(GaussianRational.One, c.Shape.Count)] },
            .. c.Ncs is { } ncs ? [c with { Ncs = ncs with { Eta = 0 } }, c with { Ncs = ncs with { Q = 1 } }] : Array.Empty<LatticeCase>(),
            Moved(c, space, [.. Enumerable.Range(0, sites.Length).Select(k => (GaussianRational)k)]),
            Reframed(c, space, 0, 1),
            Reframed(c, space, 0, null),
            Reframed(c, space, 1, null),
            c with { Shots = [.. c.Shots.Select(_ => Enumerable.Range(0, c.Particles).ToImmutableArray())] },
        ];
        return wholesale
            .Concat(c.Values.SelectMany(v => sites.Take(ShortList).Concat(c.Values.Values).Concat(Simplest.Simpler(v.Value)).Select(x => c.With(v.Key, x))))
            .Concat(sites.Take(space.Lattice is null ? ShortList : 0).SelectMany((z, i) =>
                Simplest.Simpler(z).Where(x => !sites.Contains(x)).Select(x => Moved(c, space, sites.SetItem(i, x)))))
            .Concat(PlainerLists(c.Amplitudes).Select(list => c with { Amplitudes = list }))
            .Concat(c.Lists.SelectMany(l => PlainerLists(l.Value).Select(list => c with { Lists = c.Lists.SetItem(l.Key, list) })));
    }

    /// <summary>Moves the sites, and with them any target that lies on one.</summary>
    private static LatticeCase Moved(LatticeCase c, CaseSpace space, ImmutableArray<GaussianRational> sites) => space.Variables.Where(v => v.IsPoint).Aggregate(
        c with { Lattice = new(sites) },
        (s, v) => c.Lattice.Sites.IndexOf(c.Values[v.Name]) is >= 0 and var i ? s.With(v.Name, sites[i]) : s);

    private static IEnumerable<ImmutableArray<GaussianRational>> PlainerLists(ImmutableArray<GaussianRational> list)
    {
        if (list.IsEmpty)
        {
            yield break;
        }

        yield return [.. list.Select(_ => GaussianRational.One)];
        yield return [.. list.Select(x => list[0].IsZero ? x : x / list[0])];
        yield return [.. list.Select(x => (GaussianRational)Rational.FromDouble(Math.Min(x.ToComplex().Magnitude, 1e300))).Select(x => Simplest.Near(x, x.Real / 10))];
        for (var n = 0; n < list.Length && list.Length <= ShortList; n++)
        {
            var modulus = Rational.FromDouble(Math.Min(list[n].ToComplex().Magnitude, 1e300));
            foreach (var x in Simplest.Simpler(list[n]).Concat(list[n].IsReal ? [] : Simplest.Simpler(modulus).Append(modulus)))
            {
                yield return list.SetItem(n, x);
            }
        }
    }
}
