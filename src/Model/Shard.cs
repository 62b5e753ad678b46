namespace Quasihole.Model;

/// <summary>Part <paramref name="Index"/>, from 0, of a job that is split into <paramref name="Count"/> parts.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MaxCount = 100_000;

    public static Shard Whole => new(0, 1);

    public override string ToString() => $"{Index}/{Count}";
}
