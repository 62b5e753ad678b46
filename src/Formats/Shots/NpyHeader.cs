using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>What a NumPy file says of its array. <paramref name="Kind"/> is b, i, u or f, and <paramref name="Size"/> is in bytes.</summary>
internal sealed record NpyHeader(char Kind, int Size, bool BigEndian, bool FortranOrder, long[] Shape)
{
    private const int MaxLength = 1 << 16;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public string ShapeText => $"({string.Join(", ", Shape)})";

    /// <summary>Reads versions 1 to 3 of the format, and leaves the stream at the data.</summary>
    public static NpyHeader Read(Stream stream, string name)
    {
        InputException Damaged() => new($"{name}: the NumPy header is cut off or damaged. Save or copy the file again.");
        byte[] Take(long length) => length <= MaxLength && new byte[length] is var bytes && stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == length ? bytes : throw Damaged();
        var length = Take(8)[6] == 1 ? BinaryPrimitives.ReadUInt16LittleEndian(Take(2)) : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));
        var text = Encoding.UTF8.GetString(Take(length)).Replace('"', '\'').Replace(" ", "", StringComparison.Ordinal);
        string Field(string key, char end) => text.Split($"'{key}':") is [_, var rest] ? rest.Split(end)[0] : throw Damaged();

        var type = Field("descr", ',').Trim('\'', '}');
        if (type.TrimStart('<', '>', '|', '=') is not ("b1" or "i1" or "i2" or "i4" or "i8" or "u1" or "u2" or "u4" or "u8" or "f2" or "f4" or "f8"))
        {
            throw new InputException($"{name}: the array's type is '{TextFile.Excerpt(type)}'. Save the shots as integers, floats or booleans, such as with astype('int8').");
        }

        var shape = Field("shape", ')').Split(['(', ',', 'L'], StringSplitOptions.RemoveEmptyEntries)
            .Select(axis => long.TryParse(axis, NumberStyles.None, CultureInfo.InvariantCulture, out var extent) ? extent : throw Damaged());
        return new(type[^2], type[^1] - '0', type[0] == '>', Field("fortran_order", ',').StartsWith("True", StringComparison.Ordinal), [.. shape]);
    }

    /// <summary>The value of one element. Its bytes may be reordered in place.</summary>
    public double Value(Span<byte> element)
    {
        if (BigEndian)
        {
            element.Reverse();
        }

        return (Kind, Size) switch
        {
            ('i', 1) => (sbyte)element[0],
            (_, 1) => element[0],
            ('f', 2) => (double)BinaryPrimitives.ReadHalfLittleEndian(element),
            ('f', 4) => BinaryPrimitives.ReadSingleLittleEndian(element),
            ('f', _) => BinaryPrimitives.ReadDoubleLittleEndian(element),
            ('i', 2) => BinaryPrimitives.ReadInt16LittleEndian(element),
            ('i', 4) => BinaryPrimitives.ReadInt32LittleEndian(element),
            ('i', _) => BinaryPrimitives.ReadInt64LittleEndian(element),
            (_, 2) => BinaryPrimitives.ReadUInt16LittleEndian(element),
            (_, 4) => BinaryPrimitives.ReadUInt32LittleEndian(element),
            _ => BinaryPrimitives.ReadUInt64LittleEndian(element),
        };
    }
}
