using System.Globalization;
using Quasihole.Algebra;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>Reads the value typed after an option, or refuses it by the option's name.</summary>
internal static class Typed
{
    public static GaussianRational Point(string option, string text) =>
        !NumberText.TryParsePoint(text, out var point) ? throw Refusal(option, text, "is not a point. Write it like 0.35-0.2i, -3+0.5j, -i or 7e-7+8e-7i.")
        : NumberText.IsInRange(point) ? point
        : throw OutOfRange(option, text);

    public static Rational Real(string option, string text) =>
        !NumberText.TryParseReal(text, out var value) ? throw Refusal(option, text, "is not a real number. Write it like -2, 0.875, 7/8 or 5e-7.")
        : NumberText.IsInRange(value) ? value
        : throw OutOfRange(option, text);

    /// <summary>Plain digits; null for anything else.</summary>
    public static int? Count(string text) => int.TryParse(text.AsSpan().Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;

    public static InputException Refusal(string option, string text, string problem) => new($"{option}: '{TextFile.Excerpt(text)}' {problem}");

    private static InputException OutOfRange(string option, string text) => Refusal(option, text, $"is beyond 1e±{NumberText.MaxDecades}. Choose another unit.");
}
