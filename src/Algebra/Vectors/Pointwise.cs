using System.Runtime.CompilerServices;

namespace Quasihole.Algebra;

/// <summary>Products entry by entry, on rows of a <see cref="LaneBuffer"/>.</summary>
internal static class Pointwise<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> result)
    {
        _ = left[result.Length - 1] + right[result.Length - 1];
        for (var k = 0; k <= result.Length - T.Count; k += T.Count)
        {
            (T.Load(in left[0], k) * T.Load(in right[0], k)).Store(ref result[0], k);
        }
    }

    /// <summary>scale · left · right, put into or added to the result. A complex row holds all its real parts, then all its imaginary parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyComplex(ReadOnlySpan<double> left, ReadOnlySpan<double> right, double scale, Span<double> result, bool add)
    {
        _ = left[result.Length - 1] + right[result.Length - 1];
        var (half, factor) = (result.Length / 2, T.Broadcast(scale));
        for (var k = 0; k <= half - T.Count; k += T.Count)
        {
            T a = T.Load(in left[0], k), b = T.Load(in left[0], half + k), c = T.Load(in right[0], k), d = T.Load(in right[0], half + k);
            T.MultiplyAdd((a * c) - (b * d), factor, add ? T.Load(in result[0], k) : default).Store(ref result[0], k);
            T.MultiplyAdd(T.MultiplyAdd(a, d, b * c), factor, add ? T.Load(in result[0], half + k) : default).Store(ref result[0], half + k);
        }
    }

    /// <summary>Row r of <paramref name="result"/> becomes the product of the rows of <paramref name="table"/> that the r-th run of <paramref name="run"/> indices names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyRows(LaneBuffer table, ReadOnlySpan<short> indices, int run, int rows, LaneBuffer result)
    {
        const int Width = 3 * LaneBuffer.Widest;
        ArgumentOutOfRangeException.ThrowIfNotEqual(table.Width, Width);
        ReadOnlySpan<double> source = table.From(0);
        var target = result.From(0)[..(rows * Width)];
        for (var row = 0; row < rows; row++)
        {
            var named = indices.Slice(row * run, run);
            for (var k = 0; k < Width; k += 3 * T.Count)
            {
                T a = T.Broadcast(1), b = a, c = a;
                foreach (var index in named)
                {
                    ref readonly var factor = ref source[(index * Width) + k];
                    (a, b, c) = (a * T.Load(in factor, 0), b * T.Load(in factor, T.Count), c * T.Load(in factor, 2 * T.Count));
                }

                ref var product = ref target[(row * Width) + k];
                a.Store(ref product, 0);
                b.Store(ref product, T.Count);
                c.Store(ref product, 2 * T.Count);
            }
        }
    }
}
