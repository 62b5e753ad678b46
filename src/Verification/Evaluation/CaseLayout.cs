using System.Collections.Concurrent;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>Lays the numbers of a case out in one array: the sites, the variables, Φ₀ and the other lists.</summary>
internal sealed class CaseLayout
{
    private static readonly ConcurrentDictionary<(int, int), int[]> Occupations = new();

    private readonly Dictionary<string, (int Start, int Length)> places = [];

    public CaseLayout(LatticeCase template)
    {
        Template = template;
        Length = template.Lattice.Count;
        var entries = template.Values.Select(v => (v.Key, 1)).Append((Builtin.Phi0.Name, template.Amplitudes.Length)).Concat(template.Lists.Select(l => (l.Key, l.Value.Length)));
        foreach (var (name, length) in entries)
        {
            places[name] = (Length, length);
            Length += length;
        }

        Occupied = Occupations.GetOrAdd((template.Lattice.Count, template.Particles), static size => [.. Configurations.All(size.Item1, size.Item2).SelectMany(n => n)]);
    }

    public LatticeCase Template { get; }

    public int Length { get; }

    public int[] Occupied { get; }

    public int[] ShotIndices => field ??= [.. Template.Shots.Select(shot => Configurations.IndexOf(shot.AsSpan(), Template.Lattice.Count))];

    public (int Start, int Length) this[string name] =>
        places.TryGetValue(name, out var place) ? place : throw new ArgumentException($"This case has no variable '{name}'.", nameof(name));

    public GaussianRational[] Flatten() => [.. Template.Lattice.Sites, .. Template.Values.Values, .. Template.Amplitudes, .. Template.Lists.Values.SelectMany(list => list)];

    /// <summary>The template with other numbers; null if two sites coincide.</summary>
    public LatticeCase? Rebuild(GaussianRational[] numbers)
    {
        GaussianRational[] Part(string name) => numbers.AsSpan(this[name].Start, this[name].Length).ToArray();
        var sites = numbers[..Template.Lattice.Count];
        return sites.Distinct().Count() < sites.Length ? null : Template with
        {
            Lattice = Template.Lattice.Sites.SequenceEqual(sites) ? Template.Lattice : new(sites),
            Values = Template.Values.SetItems(Template.Values.Keys.Select(name => KeyValuePair.Create(name, numbers[this[name].Start]))),
            Amplitudes = [.. Part(Builtin.Phi0.Name)],
            Lists = Template.Lists.Keys.Aggregate(Template.Lists, (lists, name) => lists.SetItem(name, [.. Part(name)])),
        };
    }
}
