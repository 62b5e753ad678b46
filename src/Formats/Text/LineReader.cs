using System.Text;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Streams the lines of a text in any encoding that <see cref="TextEncoding"/> knows, ended by LF, CRLF or CR. It never seeks, so pipes work.</summary>
internal sealed class LineReader : IDisposable
{
    public const int DefaultMaxLineLength = 1 << 24;

    private const int ChunkLength = 1 << 16;

    private readonly Stream stream;
    private readonly int maxLineLength;
    private readonly byte[] bytes = new byte[ChunkLength];
    private Decoder? decoder;
    private char[] chars = new char[2 * ChunkLength];
    private int start, end;
    private bool exhausted, afterReturn;

    /// <param name="stream">The reader owns it.</param>
    /// <param name="name">The file's name, for messages.</param>
    public LineReader(Stream stream, string name, int maxLineLength = DefaultMaxLineLength) => (this.stream, Name, this.maxLineLength) = (stream, name, maxLineLength);

    public string Name { get; }

    /// <summary>The number, from 1, of the line last read.</summary>
    public long LineNumber { get; private set; }

    /// <summary>False if the line last read ran into the end of the file, as the last line of a cut-off file does.</summary>
    public bool LineWasEnded { get; private set; }

    /// <summary>The next line, without its ending. It is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        var searched = 0;
        while (true)
        {
            if (afterReturn && start < end)
            {
                (start, afterReturn) = (start + (chars[start] == '\n' ? 1 : 0), false);
            }

            var found = chars.AsSpan((start + searched)..end).IndexOfAny('\n', '\r', '\0');
            searched = found < 0 ? end - start : searched + found;
            if (searched > maxLineLength)
            {
                throw new InputException($"{Name}, line {LineNumber + 1}: this line is longer than the limit of {maxLineLength:N0} characters. Is it the right file?");
            }

            if (found >= 0 || exhausted)
            {
                return Take(searched, found >= 0, out line);
            }

            Fill();
        }
    }

    /// <summary>An error at the line last read.</summary>
    public InputException Error(string message) => new($"{Name}, line {LineNumber}: {message}");

    public void Dispose() => stream.Dispose();

    private bool Take(int length, bool ended, out ReadOnlySpan<char> line)
    {
        // Files joined end to end keep their byte-order marks, and some DOS programs close with Ctrl-Z.
        line = chars.AsSpan(start, length).TrimStart('\uFEFF').TrimEnd('\u001A');
        if (!ended && line.IsEmpty)
        {
            return false;
        }

        (LineNumber, LineWasEnded) = (LineNumber + 1, ended);
        var ending = ended ? chars[start + length] : '\n';
        (start, afterReturn) = (start + length + (ended ? 1 : 0), ending == '\r');
        return ending == '\0' ? throw Error("this line holds a zero byte, so the file is damaged or is not text. Save it again as plain text.") : true;
    }

    private void Fill()
    {
        var target = end - start + ChunkLength + 8 > chars.Length ? new char[2 * chars.Length] : chars;
        chars.AsSpan(start..end).CopyTo(target);
        (chars, start, end) = (target, 0, end - start);

        var chunk = bytes.AsSpan(0, stream.ReadAtLeast(bytes, ChunkLength, throwOnEndOfStream: false));
        exhausted = chunk.Length < ChunkLength;
        if (decoder is null)
        {
            var (encoding, markLength) = TextEncoding.BinaryAdvice(chunk) is { } advice ? throw new InputException($"{Name}: {advice}") : TextEncoding.Detect(chunk);
            decoder = encoding.GetDecoder();
            chunk = chunk[markLength..];
        }

        end += decoder.GetChars(chunk, chars.AsSpan(end), flush: exhausted);
    }
}
