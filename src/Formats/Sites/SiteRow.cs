using System.Text;
using Quasihole.Algebra;

namespace Quasihole.Formats;

/// <summary>One line of a site file, split into fields.</summary>
/// <param name="KeepsGaps">Whether an empty field holds its place, as between commas and unlike between spaces.</param>
internal sealed record SiteRow(long Line, string Text, bool IsComment, string[] Fields, bool KeepsGaps)
{
    private static readonly string[] CommentMarks = ["#", "%", "//", "!", "```"];

    public static SiteRow Split(long line, string text)
    {
        text = text.Trim();
        var isComment = CommentMarks.Any(mark => text.TrimStart('"').StartsWith(mark, StringComparison.Ordinal) && !IsErrorCell(text));
        var body = isComment ? text.TrimStart('"', '#', '%', '/', '!') : WithoutTrailingComment(text);
        body = HasBracketedNumber(body) ? body : new string([.. body.Select(c => c is '(' or ')' or '[' or ']' or '{' or '}' ? ' ' : c)]);
        body = body.Trim().TrimEnd(';', ',', '|', ' ', '\t');

        var separator = ";|\t".FirstOrDefault(c => Cut(body, c).Count > 1);
        if (separator is '\0' or '\t')
        {
            // "1,5 2,5" has decimal commas; in "1, 5" and "1,5" the comma separates.
            var words = Cut(body, ' ').Where(word => word.Length > 0).ToList();
            var spaced = words.Count > 1 && words.All(word => !word.StartsWith(',') && !word.EndsWith(',') && (!word.Contains(',') || Number(word) is not null));
            separator = separator == '\t' && spaced && words.Any(word => Number(word) is null) ? '\t' : spaced || Cut(body, ',').Count == 1 ? ' ' : ',';
        }

        var keepsGaps = separator is not (' ' or '\t');
        return new(line, text, isComment, [.. Cut(body, separator).Where(field => keepsGaps || field.Length > 0)], keepsGaps);
    }

    /// <summary>A field's value, with a decimal point or a decimal comma.</summary>
    public static Rational? Number(string field) => NumberText.TryParseReal(field.Replace(',', '.'), out var value) ? value : null;

    /// <summary>The site, if the whole row is one complex number such as <c>1.5-2j</c>.</summary>
    public GaussianRational? AsComplex() =>
        Text.AsSpan().ContainsAny("ijIJ") && Text.Any(char.IsAsciiDigit) && NumberText.TryParsePoint(WithoutTrailingComment(Text).Trim(' ', '"', ','), out var z) ? z : null;

    // Brackets around a pair are dropped. Around one number they may mean a minus sign or an uncertainty, so they stay, and the field is refused.
    private static bool HasBracketedNumber(string text) => text.Split('(').Skip(1).Select(rest => rest.Split(')')[0])
        .Any(inside => Number(inside) is not null && inside.Count(char.IsAsciiDigit) < text.Count(char.IsAsciiDigit));

    // A spreadsheet's failed formula looks like a comment, and must not be dropped as one.
    private static bool IsErrorCell(string text) =>
        ((string[])["#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?"]).Any(cell => text.TrimStart('"').StartsWith(cell, StringComparison.Ordinal));

    private static string WithoutTrailingComment(string text)
    {
        for (var i = 1; i < text.Length; i++)
        {
            if (text[i] is '#' or '%' or '/' or '!' && (char.IsWhiteSpace(text[i - 1]) || text[i] == '#')
                && CommentMarks.Any(mark => text.AsSpan(i).StartsWith(mark)) && !IsErrorCell(text[i..]) && text[..i].Any(char.IsAsciiDigit))
            {
                return text[..i];
            }
        }

        return text;
    }

    // Splits outside double quotes. A space stands for any white space.
    private static List<string> Cut(string text, char separator)
    {
        var (fields, field, quoted) = (new List<string>(), new StringBuilder(), false);
        foreach (var c in text)
        {
            if (c == '"')
            {
                quoted = !quoted;
            }
            else if (!quoted && (c == separator || (separator == ' ' && char.IsWhiteSpace(c))))
            {
                fields.Add(field.ToString().Trim().Trim('\''));
                field.Clear();
            }
            else
            {
                field.Append(c);
            }
        }

        fields.Add(field.ToString().Trim().Trim('\''));
        return fields;
    }
}
