namespace Quasihole.Verification;

/// <summary>Splits theory text into tokens. A line ends a statement unless a bracket is open or it stops after an operator or a comma.</summary>
internal static class Lexer
{
    public const int MaxLength = 1 << 20;

    private static readonly string[] Symbols = ["==", "!=", "<=", ">=", "<", ">", "=", "+", "-", "*", "/", "^", "(", ")", ",", ":"];

    private static readonly (string Typed, string Meant)[] Slips =
    [
        ("**", "^"), ("&&", "and"), ("=<", "<="), ("=>", ">="), ("<>", "!="), ("−", "-"), ("–", "-"), ("×", "*"), ("·", "*"),
        ("≤", "<="), ("≥", ">="), ("≠", "!="), ("²", "^2"), ("|", "abs(…)"), ("[", "("), ("{", "("), ("//", "# for a comment"), ("%", "# for a comment"),
    ];

    public static List<Token> Split(string text, string source)
    {
        if (text.Length > MaxLength)
        {
            throw new Place(source, 1, 1).Error($"the text has {text.Length:N0} characters, and the limit is {MaxLength:N0}.");
        }

        var tokens = new List<Token>();
        var (at, line, lineStart, open) = (0, 1, 0, 0);
        while (at < text.Length)
        {
            var place = new Place(source, line, at - lineStart + 1);
            var rest = text.AsSpan(at);
            if (rest[0] is '\n' or '\r')
            {
                if (open == 0 && tokens.Count > 0 && !Continues(tokens[^1]))
                {
                    tokens.Add(new(TokenKind.EndOfLine, "", place, at));
                }

                at += rest.StartsWith("\r\n") ? 2 : 1;
                (line, lineStart) = (line + 1, at);
            }
            else if (rest[0] == '#')
            {
                at += LengthBefore(rest, "\r\n");
            }
            else if (char.IsWhiteSpace(rest[0]) || rest[0] is '\uFEFF' or '\u200B' or '\u001A')
            {
                lineStart += rest[0] == '\uFEFF' ? 1 : 0;
                at++;
            }
            else
            {
                var isPath = tokens.Count > 0 && tokens[^1].Is("extends") && (tokens.Count == 1 || tokens[^2].EndsStatement);
                var (kind, length) = isPath ? (TokenKind.Path, rest[..LengthBefore(rest, "#\r\n")].TrimEnd().Length) : Next(rest, place);
                tokens.Add(new(kind, text.Substring(at, length), place, at));
                open = Math.Max(0, open + (tokens[^1].Is("(") ? 1 : tokens[^1].Is(")") ? -1 : 0));
                at += length;
            }
        }

        tokens.Add(new(TokenKind.EndOfText, "", new(source, line, at - lineStart + 1), at));
        return tokens;
    }

    private static bool Continues(Token last) => last.EndsStatement || (last.Kind == TokenKind.Symbol && !last.Is(")")) || last.Is("if") || last.Is("and");

    private static int LengthBefore(ReadOnlySpan<char> text, string stops) => text.IndexOfAny(stops) is >= 0 and var index ? index : text.Length;

    private static bool InName(char c) => char.IsLetter(c) || char.IsAsciiDigit(c) || c == '_';

    private static int Skip(ReadOnlySpan<char> text, int from, Func<char, bool> belongs)
    {
        while (from < text.Length && belongs(text[from]))
        {
            from++;
        }

        return from;
    }

    private static (TokenKind Kind, int Length) Next(ReadOnlySpan<char> rest, Place place)
    {
        if (char.IsAsciiDigit(rest[0]) || rest is ['.', >= '0' and <= '9', ..])
        {
            var end = Skip(rest, 0, c => char.IsAsciiDigit(c) || c == '.');
            end = rest[end..] switch
            {
                ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => Skip(rest, end + 2, char.IsAsciiDigit),
                _ => end,
            };
            return (TokenKind.Number, rest[end..Skip(rest, end, InName)] is "i" or "j" ? end + 1 : end);
        }

        if (InName(rest[0]))
        {
            return (TokenKind.Name, Skip(rest, 0, InName));
        }

        foreach (var (typed, meant) in Slips)
        {
            if (rest.StartsWith(typed))
            {
                throw place.Error($"'{typed}' is not in the language. Write {meant}");
            }
        }

        foreach (var symbol in Symbols)
        {
            if (rest.StartsWith(symbol))
            {
                return (TokenKind.Symbol, symbol.Length);
            }
        }

        throw place.Error($"unexpected character {(rest[0] is > ' ' and <= '~' ? $"'{rest[0]}'" : $"U+{(int)rest[0]:X4}")}.");
    }
}
