using System.CommandLine;
using Quasihole.Formats;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Cli;

/// <summary><c>--theory FILE</c> and <c>--set NAME=EXPR</c>.</summary>
internal sealed class TheoryOptions
{
    private readonly Option<string>? theory;
    private readonly Option<string[]> set = new("--set") { Description = "Give a variable of the theory a value. Repeatable.", HelpName = "NAME=EXPR" };

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    /// <param name="description">What <c>--theory</c> does; null if the command names its theory another way.</param>
    public TheoryOptions(Command command, string? description)
    {
        if (description is not null)
        {
            command.Add(theory = new("--theory") { Description = description, HelpName = "FILE" });
        }

        command.Add(set);
    }

    /// <summary>A theory file in any encoding that the other readers take; the paper if there is no path.</summary>
    public static Theory Load(string? path) => Theory.Load(path ?? "paper", file => TextFile.ReadAll(file, Lexer.MaxLength));

    public Theory ReadTheory(ParseResult parsed) => Load(theory is null ? null : parsed.GetValue(theory));

    /// <param name="defaults">Values for the variables that are not set.</param>
    public Pinning ReadPinning(ParseResult parsed, Theory of, Lattice? lattice, params IEnumerable<(string Name, string Text)> defaults)
    {
        var settings = (parsed.GetValue(set) ?? []).Select(text => text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value]
            ? (Name: name, Text: value)
            : throw Typed.Refusal("--set", text, "is not a setting. Write NAME=EXPR, such as w=0.35-0.2i."));
        return new(of, settings.Concat(defaults.ExceptBy(settings.Select(s => s.Name), d => d.Name)).Select(s => (s.Name, s.Text, $"--set {s.Name}")), lattice);
    }

    /// <summary>The known factor of <c>--theory</c>; null if there is none, or it is Laughlin's own.</summary>
    /// <inheritdoc cref="TheoryFactor(Theory, Pinning, bool)" path="/param"/>
    public TheoryFactor? ReadFactor(ParseResult parsed, bool forStates)
    {
        if (theory is null || parsed.GetValue(theory) is null)
        {
            return parsed.GetValue(set) is [_, ..] ? throw new InputException("--set gives a value to a parameter of a theory. Add --theory FILE.") : null;
        }

        var chosen = ReadTheory(parsed);
        var factor = new TheoryFactor(chosen, ReadPinning(parsed, chosen, null), forStates);
        if (factor.Warning is { } warning)
        {
            Warn.That(warning);
        }

        return factor.IsLaughlin ? null : factor;
    }
}
