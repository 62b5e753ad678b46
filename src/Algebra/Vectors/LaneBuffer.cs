using System.Runtime.InteropServices;

namespace Quasihole.Algebra;

/// <summary>Rows of doubles, each of which starts on a cache line, so that no vector load straddles two.</summary>
internal sealed class LaneBuffer
{
    /// <summary>The doubles in the widest vector. Every row is padded with zeros to a multiple of this.</summary>
    public const int Widest = 8;

    private readonly double[] values;
    private readonly int start, length;

    public LaneBuffer(int rows, int width)
    {
        Width = RoundUp(width, Widest);
        length = checked(rows * Width);
        values = GC.AllocateArray<double>(length + Widest, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(values, 0) & ((Widest * sizeof(double)) - 1)) / sizeof(double);
    }

    public int Width { get; }

    public Span<double> this[int row] => From(row)[..Width];

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    /// <summary>This row and all that follow it.</summary>
    public Span<double> From(int row) => values.AsSpan(start + (row * Width), length - (row * Width));
}
