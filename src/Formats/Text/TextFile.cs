using System.Text;
using Quasihole.Model;

namespace Quasihole.Formats;

/// <summary>Opens a user's file. Every reader starts here, so all of them take the same encodings and give the same errors.</summary>
internal static class TextFile
{
    /// <summary>The bytes of a file or a pipe.</summary>
    /// <exception cref="InputException">The path is missing, a folder, or unreadable.</exception>
    public static FileStream OpenBytes(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder. Give the name of a file.");
        }

        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{(path.Length == 0 ? "''" : path)}: there is no such file. Check its name and folder.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read. {error.Message}", error);
        }
    }

    public static LineReader Open(string path, int maxLineLength = LineReader.DefaultMaxLineLength) => new(OpenBytes(path), path, maxLineLength);

    /// <summary>The whole text, with each line ended by <c>\n</c>.</summary>
    public static string ReadAll(string path, int maxLength)
    {
        using var reader = Open(path, maxLength);
        var text = new StringBuilder();
        while (reader.TryRead(out var line))
        {
            if (text.Append(line).Length > maxLength)
            {
                throw new InputException($"{path}: this file is longer than the limit of {maxLength:N0} characters. Is it the right file?");
            }

            text.Append('\n');
        }

        return text.ToString();
    }

    /// <summary>A user's text, cut short and freed of control characters, to show in a message.</summary>
    public static string Excerpt(ReadOnlySpan<char> text) =>
        string.Concat(text[..Math.Min(text.Length, 40)].ToArray().Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 40 ? "…" : "");
}
