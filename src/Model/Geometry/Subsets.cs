using System.Runtime.CompilerServices;

namespace Quasihole.Model;

/// <summary>Entry into the order of <see cref="Configurations.All"/> at any place, for counts that fit in a long.</summary>
internal static class Subsets
{
    public static long Count(int items, int size)
    {
        var count = size < 0 || size > items ? 0L : 1L;
        for (var k = 1; k <= Math.Min(size, items - size); k++)
        {
            count = (count / k * (items - k + 1)) + (count % k * (items - k + 1) / k);
        }

        return count;
    }

    public static int[] At(long index, int items, int size)
    {
        var members = new int[size];
        for (int k = 0, item = 0; k < size; item++)
        {
            var beginningSo = Count(items - item - 1, size - k - 1);
            if (index < beginningSo)
            {
                members[k++] = item;
            }
            else
            {
                index -= beginningSo;
            }
        }

        return members;
    }

    /// <summary>Steps to the next subset, and returns how many leading members stayed, so that products over them can be kept. The last has no next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Step(int[] members, int items)
    {
        var kept = members.Length - 1;
        while (kept > 0 && members[kept] == items - members.Length + kept)
        {
            kept--;
        }

        for (var k = kept; k >= 0 && k < members.Length; k++)
        {
            members[k] = k == kept ? members[k] + 1 : members[k - 1] + 1;
        }

        return kept;
    }
}
