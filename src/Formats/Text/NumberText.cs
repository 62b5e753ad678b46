using System.Globalization;
using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Formats;

/// <summary>Real and complex numbers as people type them, read exactly.</summary>
internal static class NumberText
{
    /// <summary>Coordinates other than 0 lie within this many decades of 1, so that a double holds them.</summary>
    public const int MaxDecades = 300;

    /// <summary>A decimal or a fraction, also with a typographic minus or Fortran's <c>1.5D+00</c>.</summary>
    public static bool TryParseReal(string text, out Rational value) => Rational.TryParse(Plain(text).Replace('D', 'e').Replace('d', 'e'), out value);

    /// <summary>Reads <c>0.35-0.2i</c>, <c>(-3+0.5j)</c>, <c>-i</c>, <c>7e-7 + 8e-7*I</c> or <c>1/2-3*i/4</c>.</summary>
    public static bool TryParsePoint(string text, out GaussianRational value)
    {
        value = default;
        text = Plain(text).Trim().ToLowerInvariant().Replace('j', 'i');
        text = text is ['(', .., ')'] ? text[1..^1].Trim() : text;
        var split = 1;
        while (split < text.Length && !(text[split] is '+' or '-' && text[split - 1] != 'e'))
        {
            split++;
        }

        if (split >= text.Length)
        {
            return TryParseTerm(text, out value);
        }

        // NumPy writes a negative imaginary part as "1+-2j".
        var (first, second) = (text[..split], text[split..] is ['+', '-', ..] ? text[(split + 1)..] : text[split..]);
        if (first.Contains('i') == second.Contains('i') || !TryParseTerm(first, out var left) || !TryParseTerm(second, out var right))
        {
            return false;
        }

        value = left + right;
        return true;
    }

    public static bool IsInRange(Rational value) => value.IsZero || Math.Abs(Math.Log10(Math.Abs(value.ToDouble()))) <= MaxDecades;

    public static bool IsInRange(GaussianRational value) => IsInRange(value.Real) && IsInRange(value.Imaginary);

    /// <summary>A point in the form that <see cref="TryParsePoint"/> reads, to the digits of a double.</summary>
    public static string Format(Complex w) => w.Imaginary == 0
        ? Format(w.Real)
        : $"{(w.Real == 0 ? "" : Format(w.Real))}{(w.Imaginary < 0 ? "-" : w.Real == 0 ? "" : "+")}{Format(Math.Abs(w.Imaginary))}i";

    /// <summary>The shortest decimal that reads back as <paramref name="value"/>, or one of so many significant <paramref name="digits"/>.</summary>
    public static string Format(double value, int? digits = null) => (value + 0.0).ToString(digits is null ? "R" : $"G{digits}", CultureInfo.InvariantCulture).Replace('E', 'e');

    private static string Plain(string text) => text.Replace('\u2212', '-').Replace('\u2013', '-');

    private static bool TryParseTerm(string text, out GaussianRational value)
    {
        text = text.Trim();
        var sign = text.StartsWith('-') ? -1 : 1;
        text = text is ['+' or '-', ..] ? text[1..].TrimStart() : text;
        var unit = text.IndexOf('i');
        if (unit >= 0)
        {
            var (before, after) = (text[..unit].TrimEnd(), text[(unit + 1)..].TrimStart());
            text = before.Length == 0 && after is not ([] or ['/', ..]) ? (after[0] == '*' ? after[1..] : after)
                : after is [] or ['/', ..] ? (before is [] ? "1" : before[^1] == '*' ? before[..^1] : before) + after
                : "";
        }

        var read = Rational.TryParse(text, out var size) && text is not ['+' or '-', ..];
        value = unit >= 0 ? new(0, sign * size) : new(sign * size, 0);
        return read;
    }
}
