using System.Collections.Immutable;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>One exact instance of all that a claim speaks of: a system, a list of shots and a value for each variable.</summary>
public sealed record LatticeCase
{
    internal LatticeCase(Lattice lattice, int particles, int p) => (Lattice, Particles, P) = (lattice, particles, p);

    public Lattice Lattice { get; internal init; }

    public int Particles { get; internal init; }

    public int P { get; internal init; }

    /// <summary>Φ₀, nowhere zero, in the order of <see cref="Configurations.All"/>. Empty if <see cref="Ncs"/> gives it.</summary>
    public ImmutableArray<GaussianRational> Amplitudes { get; internal init; } = [];

    /// <summary>The exponents, when Φ₀ is a Nielsen–Cirac–Sierra state.</summary>
    public NcsExponents? Ncs { get; internal init; }

    /// <summary>One or more shots, each its occupied indices in rising order.</summary>
    public ImmutableArray<ImmutableArray<int>> Shots { get; internal init; } = [];

    /// <summary>The variables: <c>w</c>, <c>v</c> and <c>u</c> anywhere, <c>w0</c> off the sites, <c>Lambda</c> positive, and a theory's parameters.</summary>
    public ImmutableSortedDictionary<string, GaussianRational> Values { get; internal init; } =
        ImmutableSortedDictionary.Create<string, GaussianRational>(StringComparer.Ordinal);

    /// <summary>The parameters that have one value for each configuration.</summary>
    public ImmutableSortedDictionary<string, ImmutableArray<GaussianRational>> Lists { get; internal init; } =
        ImmutableSortedDictionary.Create<string, ImmutableArray<GaussianRational>>(StringComparer.Ordinal);

    internal Shape Shape => new(Lattice.Count, Particles, P);

    internal bool IsCollinear => Lattice.Sites.All(z => ((z - Lattice.Sites[0]) / (Lattice.Sites[1] - Lattice.Sites[0])).IsReal);

    public override string ToString() => string.Join('\n', Describe(withShots: true));

    internal LatticeCase With(string name, GaussianRational value) => this with { Values = Values.SetItem(name, value) };

    internal IEnumerable<string> Describe(bool withShots)
    {
        yield return $"sites {(Lattice.ClosedForm is null ? Abridged(Lattice.Sites) : Abridged(Lattice.SiteTexts.ToList()))}; Np = {Particles}, p = {P}";
        yield return Ncs is { } ncs ? $"Phi0: NCS with q = {ncs.Q}, eta = {ncs.Eta}"
            : Amplitudes.Length > 3 && Amplitudes.All(a => a == Amplitudes[0]) ? $"Phi0 = {ExactText.Of(Amplitudes[0])} on all {Amplitudes.Length} configurations"
            : $"Phi0 = {Abridged(Amplitudes)}";
        if (withShots)
        {
            yield return $"shots {Abridged(Shots.Select(shot => $"[{string.Join(' ', shot)}]").ToList())}";
        }

        if (Values.Count + Lists.Count > 0)
        {
            yield return string.Join("; ", Values.Select(v => $"{v.Key} = {ExactText.Of(v.Value)}").Concat(Lists.Select(l => $"{l.Key} = {Abridged(l.Value)}")));
        }
    }

    private static string Abridged(ImmutableArray<GaussianRational> numbers) => Abridged(numbers.Select(ExactText.Of).ToList());

    private static string Abridged(List<string> items) =>
        string.Join(", ", items.Take(40)) + (items.Count > 40 ? $", … ({items.Count} in all)" : "");
}

/// <summary>The Laughlin exponent q and the background charge η.</summary>
public readonly record struct NcsExponents(int Q, Rational Eta);

/// <summary>The sizes of a case.</summary>
internal readonly record struct Shape(int Sites, int Particles, int P)
{
    /// <summary>The number of configurations, or <see cref="int.MaxValue"/> if it is larger.</summary>
    public int Count
    {
        get
        {
            long count = 1;
            for (var k = 0; k < Math.Min(Particles, Sites - Particles) && count < int.MaxValue; k++)
            {
                count = count * (Sites - k) / (k + 1);
            }

            return (int)Math.Min(count, int.MaxValue);
        }
    }
}
