using System.Text;

namespace Quasihole.Formats;

/// <summary>Tells a file's encoding from its first bytes.</summary>
internal static class TextEncoding
{
    /// <summary>The encoding, and the length of its byte-order mark.</summary>
    public static (Encoding Encoding, int MarkLength) Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Utf8OrLegacy(), 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ when IsUtf16(head, highByte: 1) => (Encoding.Unicode, 0),
        _ when IsUtf16(head, highByte: 0) => (Encoding.BigEndianUnicode, 0),
        _ => (Utf8OrLegacy(), 0),
    };

    /// <summary>What to do with a well-known kind of file that is not text; null for any other.</summary>
    public static string? BinaryAdvice(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => "this is a spreadsheet or an archive, not text. Save its table as CSV.",
        [0x1F, 0x8B, ..] => "this file is compressed with gzip. Unpack it first.",
        [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => "this is a NumPy array, not text. Save it with numpy.savetxt.",
        _ => null,
    };

    // Digits and separators have a zero high byte in UTF-16, and no other text has zeros at all.
    private static bool IsUtf16(ReadOnlySpan<byte> head, int highByte)
    {
        var (units, narrow) = (Math.Min(head.Length, 4096) / 2, 0);
        for (var i = 0; i < units; i++)
        {
            narrow += head[(2 * i) + highByte] == 0 && head[(2 * i) + 1 - highByte] != 0 ? 1 : 0;
        }

        return 2 * narrow > units;
    }

    private static Encoding Utf8OrLegacy() => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new LegacyFallback());

    /// <summary>Reads bytes that are not UTF-8 as Windows-1252. Numbers are the same in every code page, so only titles depend on the guess.</summary>
    private sealed class LegacyFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private string pending = "";
            private int next;

            public override int Remaining => pending.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (pending, next) = ((CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1).GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < pending.Length ? pending[next++] : '\0';

            public override bool MovePrevious()
            {
                var moved = next > 0;
                next -= moved ? 1 : 0;
                return moved;
            }
        }
    }
}
