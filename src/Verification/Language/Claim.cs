using System.Collections.Immutable;

namespace Quasihole.Verification;

/// <summary>Where a claim comes from, and so what is expected of it.</summary>
public enum ClaimKind
{
    /// <summary>A <c>claim</c> of the file itself: expected to be true.</summary>
    Own,

    /// <summary>A claim of the theory that the file extends: expected to be true still.</summary>
    Inherited,

    /// <summary>An inherited claim that <c>breaks</c> names: expected to be false now.</summary>
    Breaks,

    /// <summary>A <c>refute</c> line: expected to be false.</summary>
    Refute,
}

/// <summary>A named formula of a theory.</summary>
public sealed class Claim
{
    internal Claim(Theory theory, string name, ClaimKind kind, FormulaSyntax syntax, Formula meaning) =>
        (Theory, Name, Kind, Syntax, Meaning) = (theory, name, kind, syntax, meaning);

    public string Name { get; }

    public ClaimKind Kind { get; }

    /// <summary>The formula as it was written.</summary>
    public string Formula => Syntax.Text;

    public bool ExpectedTrue => Kind is ClaimKind.Own or ClaimKind.Inherited;

    internal Theory Theory { get; }

    internal FormulaSyntax Syntax { get; }

    internal Formula Meaning { get; }

    /// <summary>The statements that the formula reaches, which make a theory file that stands alone.</summary>
    internal ImmutableArray<string> Definitions => Theory.StatementsFor(Syntax.Conditions.Prepend(Syntax.Main).SelectMany(c => new[] { c.Left, c.Right })
        .Concat(Substitutions.Select(s => ExpressionParser.ParseExpression(s.Value, s.Key))));

    /// <summary>Variables that stand for an expression that no case can hold, such as <c>exp(i)</c>, with its text.</summary>
    internal ImmutableSortedDictionary<string, string> Substitutions { get; init; } = ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);
}
