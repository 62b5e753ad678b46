using System.Numerics;

namespace Quasihole.Model;

/// <summary>Groups of sites that lie closer to each other than to the rest. Such a group can hold a fixed charge while each of its sites fluctuates.</summary>
internal static class SiteClusters
{
    /// <summary>The least ratio of the gap around a group to the longest step within it. No regular lattice has such a group.</summary>
    private const double Separation = 1.5;

    /// <summary>By single linkage, so groups may nest. One site, or all but one, is no group.</summary>
    public static List<int[]> Of(IReadOnlyList<Complex> sites)
    {
        var groups = Enumerable.Range(0, sites.Count).Select(site => new Group([site])).ToArray();
        var found = new List<int[]>();
        foreach (var (length, from, to) in SpanningTree([.. sites]).OrderBy(link => link.Length))
        {
            var (small, large) = groups[from].Sites.Count < groups[to].Sites.Count ? (groups[from], groups[to]) : (groups[to], groups[from]);
            found.AddRange(new[] { small, large }.Where(g => g.Sites.Count > 1 && g.Sites.Count < sites.Count - 1 && length >= Separation * g.LongestStep).Select(g => g.Sites.ToArray()));
            small.Sites.ForEach(site => groups[site] = large);
            large.Sites.AddRange(small.Sites);
            large.LongestStep = length;
        }

        return found;
    }

    /// <summary>The shortest tree, by Prim's method.</summary>
    private static (double Length, int From, int To)[] SpanningTree(Complex[] z)
    {
        var links = Enumerable.Range(1, z.Length - 1).Select(site => (Length: double.PositiveInfinity, From: 0, To: site)).ToArray();
        for (var (done, last) = (0, 0); done < links.Length; last = links[done++].To)
        {
            for (var k = done; k < links.Length; k++)
            {
                var step = z[links[k].To] - z[last];
                if (Math.Abs(step.Real) < links[k].Length && Math.Abs(step.Imaginary) < links[k].Length && step.Magnitude < links[k].Length)
                {
                    links[k] = (step.Magnitude, last, links[k].To);
                }

                if (links[k].Length < links[done].Length)
                {
                    (links[k], links[done]) = (links[done], links[k]);
                }
            }
        }

        return links;
    }

    private sealed record Group(List<int> Sites)
    {
        public double LongestStep { get; set; }
    }
}
