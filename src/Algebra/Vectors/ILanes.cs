using System.Numerics;
using System.Runtime.Intrinsics;

namespace Quasihole.Algebra;

/// <summary>A hardware vector of doubles. A loop is written once against this, and runs at any width up to <see cref="LaneBuffer.Widest"/>.</summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator *(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T Broadcast(double value);

    static abstract T Load(ref readonly double source, nint offset);

    /// <summary>left · right + addend, fused where the hardware can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    void Store(ref double destination, nint offset);
}

/// <summary>512 bits, which <see cref="Vector{T}"/> does not use even where the hardware has them.</summary>
internal readonly struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Count => Vector512<double>.Count;

    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.lanes * right.lanes);

    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.lanes - right.lanes);

    public static Lanes512 Broadcast(double value) => new(Vector512.Create(value));

    public static Lanes512 Load(ref readonly double source, nint offset) => new(Vector512.LoadUnsafe(in source, (nuint)offset));

    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) => new(Vector512.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    public void Store(ref double destination, nint offset) => lanes.StoreUnsafe(ref destination, (nuint)offset);
}

/// <summary>The width that the runtime chooses: 256 bits with AVX2, 128 with SSE or Neon.</summary>
internal readonly struct NativeLanes(Vector<double> lanes) : ILanes<NativeLanes>
{
    private readonly Vector<double> lanes = lanes;

    public static int Count => Vector<double>.Count;

    public static NativeLanes operator *(NativeLanes left, NativeLanes right) => new(left.lanes * right.lanes);

    public static NativeLanes operator -(NativeLanes left, NativeLanes right) => new(left.lanes - right.lanes);

    public static NativeLanes Broadcast(double value) => new(new(value));

    public static NativeLanes Load(ref readonly double source, nint offset) => new(Vector.LoadUnsafe(in source, (nuint)offset));

    public static NativeLanes MultiplyAdd(NativeLanes left, NativeLanes right, NativeLanes addend) => new(Vector.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    public void Store(ref double destination, nint offset) => lanes.StoreUnsafe(ref destination, (nuint)offset);
}
