using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Quasihole.Algebra;

/// <summary>C += A·B on tiles of four rows by three vectors: twelve running sums, which fill the multiply-add units and fit in sixteen registers.</summary>
internal static class MatrixProduct<T>
    where T : struct, ILanes<T>
{
    /// <param name="rows">Rounded up to a multiple of 4; <paramref name="a"/> and <paramref name="c"/> must reach that far.</param>
    /// <param name="a">A[i, k] is at i · rowStep + k · depthStep, so a transpose costs nothing.</param>
    /// <param name="b">Its rows from <paramref name="firstRow"/> on are used, <paramref name="depth"/> of them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(int rows, int depth, ReadOnlySpan<double> a, int rowStep, int depthStep, LaneBuffer b, int firstRow, LaneBuffer c)
    {
        var width = b.Width;
        rows = LaneBuffer.RoundUp(rows, 4);
        ArgumentOutOfRangeException.ThrowIfNotEqual(c.Width, width);

        // The slices check every bound once, for all the unchecked loads below.
        ref var left = ref MemoryMarshal.GetReference(a[..(((rows - 1) * rowStep) + ((depth - 1) * depthStep) + 1)]);
        ref var right = ref MemoryMarshal.GetReference(b.From(firstRow)[..(depth * width)]);
        ref var sums = ref MemoryMarshal.GetReference(c.From(0)[..(rows * width)]);
        for (var column = 0; column < width;)
        {
            var wide = column + (3 * T.Count) <= width;
            for (var row = 0; row < rows; row += 4)
            {
                ref var x = ref Unsafe.Add(ref left, row * rowStep);
                if (wide)
                {
                    WideTile(depth, ref x, rowStep, depthStep, ref Unsafe.Add(ref right, column), ref Unsafe.Add(ref sums, (row * width) + column), width);
                }
                else
                {
                    NarrowTile(depth, ref x, rowStep, depthStep, ref Unsafe.Add(ref right, column), ref Unsafe.Add(ref sums, (row * width) + column), width);
                }
            }

            column += (wide ? 3 : 1) * T.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WideTile(int depth, ref double a, nint rowStep, nint depthStep, ref double b, ref double c, nint width)
    {
        T c00 = default, c01 = default, c02 = default, c10 = default, c11 = default, c12 = default;
        T c20 = default, c21 = default, c22 = default, c30 = default, c31 = default, c32 = default;
        var (twoRows, threeRows) = (2 * rowStep, 3 * rowStep);
        for (nint at = 0, from = 0; depth > 0; depth--, at += depthStep, from += width)
        {
            ref var column = ref Unsafe.Add(ref a, at);
            T b0 = T.Load(in b, from), b1 = T.Load(in b, from + T.Count), b2 = T.Load(in b, from + (2 * T.Count));
            var x = T.Broadcast(column);
            (c00, c01, c02) = (T.MultiplyAdd(x, b0, c00), T.MultiplyAdd(x, b1, c01), T.MultiplyAdd(x, b2, c02));
            x = T.Broadcast(Unsafe.Add(ref column, rowStep));
            (c10, c11, c12) = (T.MultiplyAdd(x, b0, c10), T.MultiplyAdd(x, b1, c11), T.MultiplyAdd(x, b2, c12));
            x = T.Broadcast(Unsafe.Add(ref column, twoRows));
            (c20, c21, c22) = (T.MultiplyAdd(x, b0, c20), T.MultiplyAdd(x, b1, c21), T.MultiplyAdd(x, b2, c22));
            x = T.Broadcast(Unsafe.Add(ref column, threeRows));
            (c30, c31, c32) = (T.MultiplyAdd(x, b0, c30), T.MultiplyAdd(x, b1, c31), T.MultiplyAdd(x, b2, c32));
        }

        AddDown(ref c, width, c00, c10, c20, c30);
        AddDown(ref Unsafe.Add(ref c, T.Count), width, c01, c11, c21, c31);
        AddDown(ref Unsafe.Add(ref c, 2 * T.Count), width, c02, c12, c22, c32);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void NarrowTile(int depth, ref double a, nint rowStep, nint depthStep, ref double b, ref double c, nint width)
    {
        T c0 = default, c1 = default, c2 = default, c3 = default;
        for (nint at = 0, from = 0; depth > 0; depth--, at += depthStep, from += width)
        {
            var y = T.Load(in b, from);
            c0 = T.MultiplyAdd(T.Broadcast(Unsafe.Add(ref a, at)), y, c0);
            c1 = T.MultiplyAdd(T.Broadcast(Unsafe.Add(ref a, at + rowStep)), y, c1);
            c2 = T.MultiplyAdd(T.Broadcast(Unsafe.Add(ref a, at + (2 * rowStep))), y, c2);
            c3 = T.MultiplyAdd(T.Broadcast(Unsafe.Add(ref a, at + (3 * rowStep))), y, c3);
        }

        AddDown(ref c, width, c0, c1, c2, c3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddDown(ref double c, nint width, T first, T second, T third, T fourth)
    {
        var one = T.Broadcast(1);
        T.MultiplyAdd(first, one, T.Load(in c, 0)).Store(ref c, 0);
        T.MultiplyAdd(second, one, T.Load(in c, width)).Store(ref c, width);
        T.MultiplyAdd(third, one, T.Load(in c, 2 * width)).Store(ref c, 2 * width);
        T.MultiplyAdd(fourth, one, T.Load(in c, 3 * width)).Store(ref c, 3 * width);
    }
}
