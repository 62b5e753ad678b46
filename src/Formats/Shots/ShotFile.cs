using System.IO.Pipelines;
using System.Text;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>The end of a row at which site 0 stands.</summary>
internal enum BitOrder
{
    Left,
    Right,
}

/// <summary>What a shot file cannot say for itself; null where the user has not said it either.</summary>
/// <param name="Occupied">The value of an occupied site: 1, 0 or −1.</param>
internal sealed record ShotConventions(BitOrder? Order = null, int? Occupied = null);

/// <summary>A file's shots, how its values were understood, and the parts of it that held no shots.</summary>
internal sealed record ShotFile(ShotSet Shots, IReadOnlyList<string> Assumptions, IReadOnlyList<string> Skipped)
{
    private const int HeadLength = 4096;

    /// <summary>Reads a file or a pipe in one pass. The form is told from the content, never from the name.</summary>
    /// <exception cref="InputException">The file is damaged, ambiguous, or made for another lattice.</exception>
    public static ShotFile Read(string path, Lattice lattice, ShotConventions conventions)
    {
        using var file = TextFile.OpenBytes(path);
        var (head, stream) = Peek(file);
        var collector = new ShotCollector(path, lattice.Count, conventions);
        var (encoding, markLength) = TextEncoding.Detect(head);
        if (head.AsSpan().StartsWith(NpyHeader.Magic))
        {
            NpyShots.Read(stream, lattice, collector);
        }
        else if (head is [(byte)'P', (byte)'K', ..] && head.AsSpan().IndexOf(".npy"u8) >= 0)
        {
            throw new InputException($"{path}: this is a NumPy archive (.npz). Save the array of shots alone, with numpy.save.");
        }
        else if (JsonShots.Begins(encoding.GetString(head.AsSpan(markLength))))
        {
            stream.ReadExactly(new byte[markLength]);
            JsonShots.Read(Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8), collector);
        }
        else
        {
            using var lines = new LineReader(stream, path);
            new TextShots(lines, collector).Read();
        }

        return collector.Finish();
    }

    /// <summary>The first bytes, and a stream that still begins with them.</summary>
    private static (byte[] Head, Stream Whole) Peek(FileStream file)
    {
        if (file.CanSeek)
        {
            var head = new byte[HeadLength];
            var length = file.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false);
            file.Position = 0;
            return (head[..length], file);
        }

        var pipe = PipeReader.Create(file);
        var buffer = pipe.ReadAtLeastAsync(HeadLength).AsTask().GetAwaiter().GetResult().Buffer;
        var bytes = System.Buffers.BuffersExtensions.ToArray(buffer);
        pipe.AdvanceTo(buffer.Start);
        return (bytes, pipe.AsStream());
    }
}
