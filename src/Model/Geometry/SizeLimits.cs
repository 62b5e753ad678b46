using System.Numerics;

namespace Quasihole.Model;

/// <summary>Refuses at once a system whose exact geometry would not finish.</summary>
internal static class SizeLimits
{
    private const int MaxSites = 20_000, MaxStrength = 1_000_000;

    /// <param name="hasOwnFactor">Whether a theory replaces Laughlin's factor, so that each target takes a pass of its own.</param>
    public static void Require(NcsSystem system, int shards, bool hasOwnFactor)
    {
        if (system.P > MaxStrength || system.Q > MaxStrength || system.Eta.Abs() > MaxStrength)
        {
            throw new InputException($"p, q and |η| may each be at most {MaxStrength:N0}.");
        }

        if (system.Q == 1 && !hasOwnFactor)
        {
            FreeFermions.RequireFit(system);
            return;
        }

        // The exact count of a huge system would itself take seconds.
        var (sites, particles) = (system.Lattice.Count, system.Particles);
        var digits = 0.0;
        for (var k = 0; k < Math.Min(particles, sites - particles); k++)
        {
            digits += Math.Log10((sites - k) / (k + 1.0));
        }

        var limit = hasOwnFactor ? (long)RouteLadder.MaxDirectWork / 10 : RouteLadder.Limit(system);
        if (digits > 30 || system.ConfigurationCount > (BigInteger)limit * shards)
        {
            var count = digits > 30 ? $"about {Math.Pow(10, digits % 1):F1}e{(long)digits}" : $"{system.ConfigurationCount:N0}";
            var canShard = !hasOwnFactor && NodeMoments.CanHold(system) && digits < Math.Log10((double)limit * Shard.MaxCount);
            throw new InputException(
                $"{particles:N0} particles on {sites:N0} sites have {count} configurations, and the limit for enumeration is {limit:N0}{(shards > 1 ? " in each shard" : "")}. "
                + (canShard ? $"Split the job with --shard K/N, N ≥ {(system.ConfigurationCount / limit) + 1}, or use" : "Use")
                + " 'sample' and 'reconstruct'." + (hasOwnFactor ? "" : " With q = 1 any size is exact."));
        }

        if (sites > MaxSites)
        {
            throw new InputException($"Exact geometry takes up to {MaxSites:N0} sites, and this lattice has {sites:N0}. Take a smaller one.");
        }
    }
}
