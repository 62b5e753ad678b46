using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>One-token changes of a claim: each token in turn gives way to every other of its class.</summary>
internal static class Mutants
{
    private static readonly string[][] Builtins =
    [
        ["+", "-", "*", "/", "^"],
        [.. ExpressionParser.RelationSigns],
        ["0", "1", "2", "3", "4", "i", "pi", "w", "v", "u", "w0", "Lambda", "Ns", "Np", "p", "M", "z", "Phi0", "rank"],
        ["conj", "re", "im", "abs", "abs2", "arg", "sqrt", "exp", "log", "prod", "total", "sum", "shots"],
        ["d", "dbar", "dx", "dy", "connes"],
    ];

    /// <summary>The classes are operators, relations, values, and functions of one, two or three arguments.</summary>
    public static IEnumerable<string> Of(Claim claim)
    {
        IEnumerable<string> Defined(int arguments) => claim.Theory.Definitions.Values.Where(d => ((d as LetStatement)?.Parameters.Length ?? 0) == arguments).Select(d => d.Name);
        string[][] classes = [Builtins[0], Builtins[1], [.. Builtins[2], .. Defined(0)], [.. Builtins[3], .. Defined(1)], [.. Builtins[4], .. Defined(2)], [.. Defined(3)]];
        var text = claim.Formula;
        return from token in Lexer.Split(text, claim.Name)
               from other in classes.FirstOrDefault(c => c.Contains(token.Text)) ?? []
               where other != token.Text
               select text[..token.Offset] + other + text[token.End..];
    }

    /// <summary>Null if the change does not make a formula, as with a z outside every product.</summary>
    public static Claim? TryState(this Theory theory, string formula)
    {
        try
        {
            return theory.State(formula);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
