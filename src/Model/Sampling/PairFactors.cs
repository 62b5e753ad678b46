using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Quasihole.Model;

/// <summary>The factors by which a particle on each site multiplies the weight of a second one on any other, and their inverses.</summary>
internal sealed class PairFactors
{
    public const int Lanes = 8;

    /// <summary>A particle's factor on its own site. Unlike 0 it can be divided out again, and the rare move to a taken site is refused.</summary>
    public const double LogExclusion = -140;

    public PairFactors(ReferenceLaw law)
    {
        Vectors = (law.Sites + Lanes - 1) / Lanes;
        Vector512<double>[] Row(Func<int, double> log)
        {
            var row = new Vector512<double>[Vectors];
            var values = MemoryMarshal.Cast<Vector512<double>, double>(row.AsSpan());
            for (var j = 0; j < law.Sites; j++)
            {
                values[j] = Math.Exp(log(j));
            }

            return row;
        }

        One = Row(_ => 0);
        Insert = [.. law.Pair.Select((logs, i) => Row(j => j == i ? LogExclusion : logs[j]))];
        Remove = [.. law.Pair.Select((logs, i) => Row(j => j == i ? -LogExclusion : -logs[j]))];

        // With factors this steep, a weight could underflow at one step and matter at the next.
        var steep = law.Pair.Any(logs => logs.Min() < -100);
        StepsBetweenRefreshes = steep ? 0 : Math.Max(4096, 64 * law.Particles);
    }

    public int Vectors { get; }

    public Vector512<double>[] One { get; }

    public Vector512<double>[][] Insert { get; }

    public Vector512<double>[][] Remove { get; }

    public int StepsBetweenRefreshes { get; }
}
