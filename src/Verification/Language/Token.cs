using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>A line and column of a theory file or a typed formula, both from 1.</summary>
internal readonly record struct Place(string Source, int Line, int Column)
{
    public InputException Error(string message) => new($"{this}: {message}");

    public override string ToString() => $"{Source}:{Line}:{Column}";
}

internal enum TokenKind
{
    Name,
    Number,
    Symbol,
    Path,
    EndOfLine,
    EndOfText,
}

internal readonly record struct Token(TokenKind Kind, string Text, Place Place, int Offset)
{
    public int End => Offset + Text.Length;

    public bool EndsStatement => Kind is TokenKind.EndOfLine or TokenKind.EndOfText;

    public bool Is(string text) => Kind is TokenKind.Name or TokenKind.Symbol && Text == text;

    public override string ToString() => EndsStatement ? "the end of the line" : $"'{(Text.Length > 40 ? Text[..40] + "…" : Text)}'";
}
