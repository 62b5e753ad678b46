using System.Numerics;
using System.Runtime.CompilerServices;

namespace Quasihole.Model;

/// <summary>Chains saved in turns, one step of each and then the next. Neighbouring rows are then independent, and hide the correlation.</summary>
internal static class Interleaving
{
    private const int MaxPairs = 8192;
    private const double Sigmas = 5;

    /// <summary>The divisor of the number of rows at which they are most alike, if clearly more so than neighbours are; otherwise 1.</summary>
    public static int Chains(ShotSet shots)
    {
        var (best, most) = (1, 0.0);
        for (var small = 2; (long)small * small <= shots.Rows; small++)
        {
            foreach (var lag in shots.Rows % small == 0 ? [small, shots.Rows / small] : (int[])[])
            {
                if (Likeness(shots, lag) is var (mean, error) && mean > Math.Max(most, Sigmas * error))
                {
                    (best, most) = (lag, mean);
                }
            }
        }

        return best;
    }

    /// <summary>The same shots, one chain after another.</summary>
    public static ShotSet Undo(ShotSet shots, int chains)
    {
        var length = shots.Rows / chains;
        return chains == 1 ? shots : shots.Take([.. Enumerable.Range(0, shots.Rows).Select(k => (k % length * chains) + (k / length))]);
    }

    /// <summary>How many fewer sites differ between rows at this lag than between neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Mean, double Error) Likeness(ShotSet shots, int lag)
    {
        var (pairs, sum, squares) = (Math.Min(MaxPairs, shots.Rows - lag), 0.0, 0.0);
        for (var k = 0; k < pairs; k++)
        {
            var (row, gain) = ((int)((long)k * (shots.Rows - lag) / pairs), 0);
            for (var word = 0; word < shots.Words; word++)
            {
                gain += BitOperations.PopCount(shots[row][word] ^ shots[row + 1][word]) - BitOperations.PopCount(shots[row][word] ^ shots[row + lag][word]);
            }

            (sum, squares) = (sum + gain, squares + (gain * gain));
        }

        return (sum / pairs, Math.Sqrt(squares) / pairs);
    }
}
