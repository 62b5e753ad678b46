using System.Collections.Immutable;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>The cases to draw from: the ranges of the sizes, and the parts that are pinned.</summary>
public sealed record CaseSpace
{
    /// <summary>The most configurations that one case may have.</summary>
    internal const int ConfigurationLimit = 50_000;

    public int MaxSites { get; init; } = 20;

    public int MaxP { get; init; } = 8;

    /// <summary>Sizes with more configurations than this are left out.</summary>
    public int MaxConfigurations { get; init; } = 5000;

    public Lattice? Lattice { get; init; }

    public int? Particles { get; init; }

    public int? P { get; init; }

    /// <summary>If this or <see cref="Eta"/> is given, Φ₀ is always a Nielsen–Cirac–Sierra state.</summary>
    public int? Q { get; init; }

    /// <summary>By default neutrality's, when <see cref="Q"/> is given.</summary>
    public Rational? Eta { get; init; }

    /// <summary>Variables that keep one value.</summary>
    public ImmutableDictionary<string, GaussianRational> Pinned { get; init; } = ImmutableDictionary<string, GaussianRational>.Empty;

    internal ImmutableArray<Variable> Variables { get; init; } = Variable.Standard;

    /// <summary>How often a free Φ₀ is a Nielsen–Cirac–Sierra state, whose amplitudes may be irrational, and not a list.</summary>
    internal double NcsShare { get; init; }

    /// <summary>False if the claim never reads Φ₀, which is then 1 throughout.</summary>
    internal bool VariesAmplitudes { get; init; } = true;

    /// <summary>The usual reach of lengths and amplitudes, in powers of ten either way.</summary>
    internal int Decades { get; init; } = 9;

    internal bool Collinear { get; init; }

    /// <summary>Numbers that the claim mentions; its variables try them.</summary>
    internal ImmutableArray<GaussianRational> Hints { get; init; } = [];

    internal bool PinsNcs => Q is not null || Eta is not null;

    /// <summary>Every size in range, from the fewest configurations up.</summary>
    /// <exception cref="InputException">There is none.</exception>
    internal ImmutableArray<Shape> Shapes()
    {
        if (MaxSites is < 2 or > 200 || MaxP is < 1 or > 100 || P is < 1 or > 1000 || Q is < 0 or > 1000)
        {
            throw new InputException("Sizes are out of range: the most sites must be 2 to 200, the largest p 1 to 100, p itself 1 to 1000 and q 0 to 1000.");
        }

        if (!AdmitsPins(Lattice?.Sites ?? []))
        {
            throw new InputException("A pinned variable is outside its domain: w0 must be off the sites, and Lambda real and positive.");
        }

        var (fewest, most) = Lattice is null ? (2, MaxSites) : (Lattice.Count, Lattice.Count);
        if (Particles < 1 || Particles >= most)
        {
            throw new InputException($"The particle number must be from 1 to N_s − 1 = {most - 1}, not {Particles}.");
        }

        var limit = Lattice is not null && Particles is not null ? ConfigurationLimit : Math.Min(MaxConfigurations, ConfigurationLimit);
        ImmutableArray<Shape> shapes =
        [
            .. from sites in Enumerable.Range(fewest, most - fewest + 1)
               from particles in Enumerable.Range(1, sites - 1)
               where particles == (Particles ?? particles) && new Shape(sites, particles, 1).Count <= limit
               from p in Enumerable.Range(P ?? 1, P is null ? MaxP : 1)
               let shape = new Shape(sites, particles, p)
               orderby shape.Count, sites, p, particles
               select shape,
        ];
        return shapes.IsEmpty
            ? throw new InputException($"This system has {Configurations.Count(most, Particles ?? 1):N0} configurations, and a formula is evaluated on at most {limit:N0}. Choose a smaller one.")
            : shapes;
    }

    /// <summary>Whether a case keeps to the pins and the domains. Its sizes are not held to the ranges.</summary>
    internal bool Admits(LatticeCase c) =>
        (Lattice is null || (Lattice.Sites.SequenceEqual(c.Lattice.Sites) && Lattice.ClosedForm == c.Lattice.ClosedForm))
        && c.Particles == (Particles ?? c.Particles) && c.P == (P ?? c.P)
        && (!PinsNcs || (c.Ncs is { } ncs && ncs == NcsFor(c.Shape, ncs.Q)))
        && (!Collinear || c.IsCollinear)
        && !c.Amplitudes.Any(a => a.IsZero)
        && Variables.All(v => v.Domain == Domain.Amplitudes
            || (v.Admits(c.Values[v.Name], c.Lattice.Sites) && (!Pinned.TryGetValue(v.Name, out var pin) || pin == c.Values[v.Name])));

    internal bool AdmitsPins(ImmutableArray<GaussianRational> sites) => Variables.All(v => !Pinned.TryGetValue(v.Name, out var pin) || v.Admits(pin, sites));

    /// <summary>The exponents for a size: the pinned ones, or else <paramref name="freeQ"/> and neutrality's η.</summary>
    internal NcsExponents NcsFor(Shape shape, int freeQ) =>
        new(Q ?? freeQ, Eta ?? new Rational(((long)(Q ?? freeQ) * shape.Particles) + shape.P, shape.Sites));
}
