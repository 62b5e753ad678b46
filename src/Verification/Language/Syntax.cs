using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>How a claim compares its sides. An order says that their difference is real, too.</summary>
public enum Relation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>An expression as it was written.</summary>
internal abstract record Syntax(Place Place);

internal sealed record NumberSyntax(Place Place, GaussianRational Value) : Syntax(Place);

/// <summary>A name, with its arguments if it has brackets.</summary>
internal sealed record NameSyntax(Place Place, string Name, ImmutableArray<Syntax> Arguments) : Syntax(Place);

/// <summary>One of <c>+ * ^</c> on two or more operands, or <c>-</c> or <c>/</c> on one, for its negative or its inverse.</summary>
internal sealed record OperatorSyntax(Place Place, char Operator, ImmutableArray<Syntax> Operands) : Syntax(Place);

internal sealed record ComparisonSyntax(Syntax Left, Relation Relation, Syntax Right);

internal sealed record FormulaSyntax(string Text, ComparisonSyntax Main, ImmutableArray<ComparisonSyntax> Conditions);

/// <param name="Text">The statement as written, which a saved witness carries.</param>
internal abstract record Statement(Place Place, string Name, string Text);

internal sealed record ExtendsStatement(Place Place, string Name, string Text) : Statement(Place, Name, Text);

internal sealed record LetStatement(Place Place, string Name, string Text, ImmutableArray<string> Parameters, Syntax Body) : Statement(Place, Name, Text);

internal sealed record ParamStatement(Place Place, string Name, string Text, Domain Domain, ImmutableArray<Syntax> Ends) : Statement(Place, Name, Text);

internal sealed record ClaimStatement(Place Place, string Name, string Text, bool ExpectedTrue, FormulaSyntax Formula) : Statement(Place, Name, Text);

/// <summary>One name of a <c>breaks</c> line.</summary>
internal sealed record BreaksStatement(Place Place, string Name, string Text) : Statement(Place, Name, Text);
