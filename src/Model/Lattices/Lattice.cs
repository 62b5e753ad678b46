using System.Collections.Immutable;
using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>Two or more distinct sites in the plane, numbered from 0.</summary>
public sealed partial class Lattice
{
    /// <exception cref="InputException">There are fewer than two sites, or one repeats.</exception>
    public Lattice(IEnumerable<GaussianRational> sites)
    {
        Sites = [.. sites];
        if (Sites.Length < 2)
        {
            throw new InputException($"A lattice needs at least 2 sites, and this one has {Sites.Length}.");
        }

        var seen = new Dictionary<GaussianRational, int>();
        for (var i = 0; i < Sites.Length; i++)
        {
            if (!seen.TryAdd(Sites[i], i))
            {
                throw new InputException($"Site {i} repeats site {seen[Sites[i]]} ({Sites[i]}). Sites must be distinct.");
            }
        }

        Points = [.. Sites.Select(z => z.ToComplex())];
    }

    /// <summary>The exact positions. An irrational site counts as the double that stands for it.</summary>
    public ImmutableArray<GaussianRational> Sites { get; }

    /// <summary>The positions rounded to doubles.</summary>
    public ImmutableArray<Complex> Points { get; }

    /// <summary>N_s.</summary>
    public int Count => Sites.Length;

    /// <summary>If some sites are irrational: the true position of each, as the theory language writes it.</summary>
    internal Func<int, string>? ClosedForm { get; init; }

    internal IEnumerable<string> SiteTexts => Sites.Select((z, k) => ClosedForm?.Invoke(k) ?? z.ToString());
}
