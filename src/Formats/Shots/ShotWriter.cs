using System.Buffers.Binary;
using System.Text;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Writes shots one to a row, site 0 first, in forms that NumPy and pandas read as they are.</summary>
internal static class ShotWriter
{
    /// <summary>The writer that a file's extension calls for.</summary>
    public static Action<ShotSet, Stream> For(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".txt" => WriteText,
        ".csv" => WriteCsv,
        ".npy" => WriteNpy,
        _ => throw new InputException($"{path}: the name does not say which form to write. End it with .txt, .csv or .npy."),
    };

    public static void WriteText(ShotSet shots, Stream stream) => WriteRows(shots, stream, EmptyLine(shots, ' '), stride: 2);

    private static void WriteCsv(ShotSet shots, Stream stream)
    {
        stream.Write(Encoding.ASCII.GetBytes(string.Join(',', Enumerable.Range(0, shots.Sites).Select(site => $"n{site}")) + "\n"));
        WriteRows(shots, stream, EmptyLine(shots, ','), stride: 2);
    }

    // Version 1.0 of the format: ten bytes, then a Python dictionary padded so that the data start at a multiple of 64.
    private static void WriteNpy(ShotSet shots, Stream stream)
    {
        var dictionary = $"{{'descr': '|i1', 'fortran_order': False, 'shape': ({shots.Rows}, {shots.Sites}), }}";
        var header = Encoding.ASCII.GetBytes(dictionary.PadRight(((dictionary.Length + 74) / 64 * 64) - 11) + "\n");
        byte[] start = [.. NpyHeader.Magic, 1, 0, 0, 0];
        BinaryPrimitives.WriteUInt16LittleEndian(start.AsSpan(8), (ushort)header.Length);
        stream.Write([.. start, .. header]);
        WriteRows(shots, stream, new byte[shots.Sites], stride: 1);
    }

    private static byte[] EmptyLine(ShotSet shots, char separator) => Encoding.ASCII.GetBytes(string.Join(separator, Enumerable.Repeat('0', shots.Sites)) + "\n");

    private static void WriteRows(ShotSet shots, Stream stream, byte[] empty, int stride)
    {
        var batch = Math.Max(1, (1 << 18) / empty.Length);
        var (buffer, occupied) = (new byte[batch * empty.Length], new int[shots.Sites]);
        for (var first = 0; first < shots.Rows; first += batch)
        {
            var rows = Math.Min(batch, shots.Rows - first);
            for (var k = 0; k < rows; k++)
            {
                var line = buffer.AsSpan(k * empty.Length, empty.Length);
                empty.CopyTo(line);
                foreach (var site in shots.Occupied(first + k, occupied))
                {
                    line[site * stride]++;
                }
            }

            stream.Write(buffer, 0, rows * empty.Length);
        }
    }
}
