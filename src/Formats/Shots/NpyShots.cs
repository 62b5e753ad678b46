using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Streams a NumPy array whose last axis runs over the sites, or whose last two are an image of the lattice.</summary>
internal static class NpyShots
{
    private const int ChunkLength = 1 << 18;

    public static void Read(Stream stream, Lattice lattice, ShotCollector collector)
    {
        var header = NpyHeader.Read(stream, collector.Name);
        var siteOf = ShotImage.SitesOfPixels(header, lattice, collector);
        var elements = header.Shape.Aggregate(1.0, (product, extent) => product * extent);
        if (stream.CanSeek && stream.Length - stream.Position < elements * header.Size)
        {
            throw CutOff(collector, header, stream.Length - stream.Position);
        }

        var bits = collector.Add((long)Math.Min(elements / siteOf.Length, int.MaxValue));
        var plain = header is { Size: 1, FortranOrder: false } && siteOf.Length == lattice.Count;
        var (buffer, words) = (new byte[Math.Max(1, ChunkLength / siteOf.Length) * siteOf.Length * header.Size], ShotSet.WordsFor(lattice.Count));
        var cursor = new Cursor(header, siteOf.Length);
        for (var done = 0L; done < elements;)
        {
            var chunk = buffer.AsSpan(0, (int)Math.Min(buffer.Length, ((long)elements - done) * header.Size));
            if (stream.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false) is var read && read < chunk.Length)
            {
                throw CutOff(collector, header, (done * header.Size) + read);
            }

            if (!plain || !TryPack(chunk, bits[(int)(done / siteOf.Length * words)..], header, collector))
            {
                cursor.MoveTo(done);
                for (var at = 0; at < chunk.Length; at += header.Size, cursor.Advance())
                {
                    var (value, site) = (header.Value(chunk.Slice(at, header.Size)), siteOf[cursor.Pixel]);
                    var problem = site >= 0 ? collector.Enter(bits.Slice(cursor.Shot * words, words), site, value) : value == 0 ? null : "this pixel is no site of the lattice, and must be 0.";
                    if (problem is not null)
                    {
                        throw new InputException($"{collector.Name}, shot {cursor.Shot} (element [{string.Join(", ", cursor.Index)}]): {problem}");
                    }
                }
            }

            done += chunk.Length / header.Size;
        }

        if (stream.ReadByte() >= 0)
        {
            throw new InputException($"{collector.Name}: more data follow the array of shape {header.ShapeText}. Save all the shots as one array.");
        }
    }

    private static InputException CutOff(ShotCollector collector, NpyHeader header, long bytes) =>
        new($"{collector.Name}: the file is cut off after {bytes / header.Size:N0} values of an array of shape {header.ShapeText}. Save or copy it again.");

    /// <summary>Packs whole shots of single bytes, sixteen at a time. False if any value needs a closer look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryPack(ReadOnlySpan<byte> chunk, Span<ulong> bits, NpyHeader header, ShotCollector collector)
    {
        var spins = header.Kind == 'i' && chunk.Contains(byte.MaxValue);
        var low = spins ? byte.MaxValue : (byte)0;
        if (chunk.ContainsAnyExcept(low, (byte)1) || !chunk.Contains(low) || collector.EnterLow(spins ? -1 : 0) is not null)
        {
            return false;
        }

        var (sites, words) = (collector.Sites, ShotSet.WordsFor(collector.Sites));
        for (; !chunk.IsEmpty; chunk = chunk[sites..], bits = bits[words..])
        {
            var site = 0;
            for (; site + 16 <= sites; site += 16)
            {
                bits[site >> 6] |= (ulong)Vector128.Equals(Vector128.Create(chunk[site..]), Vector128<byte>.One).ExtractMostSignificantBits() << site;
            }

            for (; site < sites; site++)
            {
                bits[site >> 6] |= (chunk[site] == 1 ? 1UL : 0) << site;
            }
        }

        return true;
    }

    /// <summary>Walks the array in the order of the file, and knows each element's place in C order: its shot and its pixel.</summary>
    private sealed class Cursor(NpyHeader header, int pixels)
    {
        private readonly int[] fastestFirst = [.. Enumerable.Range(0, header.Shape.Length).OrderBy(axis => header.FortranOrder ? axis : -axis)];
        private readonly long[] strides = [.. header.Shape.Select((_, axis) => header.Shape.Skip(axis + 1).Aggregate(1L, (product, extent) => product * extent))];
        private long place;

        public long[] Index { get; } = new long[header.Shape.Length];

        public int Shot => (int)(place / pixels);

        public int Pixel => (int)(place % pixels);

        public void MoveTo(long element)
        {
            place = 0;
            foreach (var axis in fastestFirst)
            {
                (element, Index[axis]) = Math.DivRem(element, header.Shape[axis]);
                place += Index[axis] * strides[axis];
            }
        }

        public void Advance()
        {
            foreach (var axis in fastestFirst)
            {
                place += strides[axis];
                if (++Index[axis] < header.Shape[axis])
                {
                    return;
                }

                (place, Index[axis]) = (place - (strides[axis] * header.Shape[axis]), 0);
            }
        }
    }
}
