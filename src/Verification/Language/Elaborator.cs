using System.Collections.Immutable;

namespace Quasihole.Verification;

/// <summary>
/// Turns syntax into terms. Each definition is expanded and differentiated once, with placeholders for its arguments,
/// which are put in afterwards.
/// </summary>
internal sealed partial class Elaborator(IReadOnlyDictionary<string, Statement> definitions)
{
    private const int MaxNesting = 300;

    private readonly Dictionary<string, Term> expanded = [];
    private readonly List<string> expanding = [];
    private int nesting;

    public TermTable Table { get; } = new();

    public Formula Formula(FormulaSyntax syntax)
    {
        Comparison Compare(ComparisonSyntax c) => new(Closed(c.Left), c.Relation, Closed(c.Right));
        return new(Compare(syntax.Main), [.. syntax.Conditions.Select(Compare)]);
    }

    /// <summary>An expression that stands outside every definition.</summary>
    public Term Closed(Syntax syntax) => Expand(syntax, new([], false)) is { OnSite: false } term
        ? term
        : throw syntax.Place.Error("z has a value only inside prod(…) or total(…).");

    /// <summary>A parameter's variable, or a definition's body with its placeholders.</summary>
    public Term Meaning(Statement definition, Place use)
    {
        if (expanded.TryGetValue(definition.Name, out var known))
        {
            return known;
        }

        if (expanding.Contains(definition.Name))
        {
            var cycle = expanding.SkipWhile(name => name != definition.Name).Append(definition.Name);
            throw use.Error($"'{definition.Name}' is defined in terms of itself ({string.Join(" → ", cycle)}). Recursion is not allowed.");
        }

        expanding.Add(definition.Name);
        var term = definition is LetStatement let ? Expand(let.Body, new(let.Parameters, false)) : Table.Variable(Declare((ParamStatement)definition));
        expanding.RemoveAt(expanding.Count - 1);
        return expanded[definition.Name] = term;
    }

    private static Variable Placeholder(int index) => new($"#{index}", Domain.Complex);

    private static void RequireArguments(NameSyntax call, int count, string signature)
    {
        if (call.Arguments.Length != count)
        {
            throw call.Place.Error(count == 0
                ? $"'{call.Name}' takes no arguments. Is a '*' missing?"
                : $"'{call.Name}' takes {count} argument{(count == 1 ? "" : "s")}, not {call.Arguments.Length}. Write {signature}.");
        }
    }

    private static string Signature(Statement definition) =>
        definition is LetStatement { Parameters.IsEmpty: false } let ? $"{let.Name}({string.Join(", ", let.Parameters)})" : definition.Name;

    private Variable Declare(ParamStatement param)
    {
        var ends = param.Ends.Select(end => Closed(end) is { Op: Op.Constant, Value.IsReal: true } term && (param.Domain == Domain.Real || term.Value.Real.IsInteger)
            ? term.Value.Real
            : throw end.Place.Error($"an end of this range must be {(param.Domain == Domain.Real ? "a decimal or a fraction" : "an integer")}.")).ToList();
        return ends.Count == 0 ? new(param.Name, param.Domain)
            : ends[0] <= ends[1] ? new(param.Name, param.Domain, ends[0], ends[1])
            : throw param.Place.Error($"the range of '{param.Name}' is empty: {ends[0]} is above {ends[1]}.");
    }

    private Term Expand(Syntax syntax, Context scope)
    {
        if (++nesting > MaxNesting)
        {
            throw syntax.Place.Error($"definitions are nested more than {MaxNesting} deep here.");
        }

        try
        {
            return syntax switch
            {
                NumberSyntax number => Table.Constant(number.Value),
                NameSyntax name => Resolve(name, scope),
                _ => Operate(((OperatorSyntax)syntax).Operator, [.. ((OperatorSyntax)syntax).Operands.Select(operand => Expand(operand, scope))]),
            };
        }
        catch (ExplosionException explosion)
        {
            throw syntax.Place.Error($"this expression is too large: {explosion.Message}.");
        }
        finally
        {
            nesting--;
        }
    }

    /// <summary>A long chain becomes a balanced tree, so that its length does not count as depth.</summary>
    private Term Operate(char sign, ReadOnlySpan<Term> operands) => sign switch
    {
        '-' => Table.Scale(-1, operands[0]),
        '/' => Table.Make(Op.Inverse, operands[0]),
        '^' => Table.Make(Op.Power, operands[0], operands[1]),
        _ when operands.Length == 1 => operands[0],
        _ => Table.Make(sign == '+' ? Op.Add : Op.Multiply, Operate(sign, operands[..((operands.Length + 1) / 2)]), Operate(sign, operands[((operands.Length + 1) / 2)..])),
    };

    private Term Resolve(NameSyntax name, Context scope)
    {
        if (scope.Parameters.IndexOf(name.Name) is >= 0 and var index)
        {
            RequireArguments(name, 0, name.Name);
            return Table.Variable(Placeholder(index));
        }

        if (definitions.TryGetValue(name.Name, out var definition))
        {
            RequireArguments(name, (definition as LetStatement)?.Parameters.Length ?? 0, Signature(definition));
            return Apply(definition, name.Place, [.. name.Arguments.Select(argument => Expand(argument, scope))], scope);
        }

        var signature = Signatures.GetValueOrDefault(name.Name) ?? throw name.Place.Error(
            $"unknown name '{name.Name}'." + Suggestion.For(name.Name, [.. scope.Parameters, .. definitions.Values.Select(Signature), .. Signatures.Values]));
        RequireArguments(name, signature.Count(c => c is '(' or ','), signature);
        return ResolveBuiltin(name, scope);
    }

    private Term Apply(Statement definition, Place use, Term[] arguments, Context scope)
    {
        var body = Meaning(definition, use);
        var values = arguments.Index().ToDictionary(a => Placeholder(a.Index), a => a.Item);
        var sites = values.Where(v => v.Value.OnSite && scope.InsideProduct).Select(v => v.Key).ToList();
        if (sites.Count > 0 && Term.Subterms([body]).Any(t => t.Op is Op.Product or Op.Total && t.Variables.Overlaps(sites)))
        {
            throw use.Error($"z is passed to '{definition.Name}', whose own prod or total runs z too. The two cannot be told apart; write the inner one out.");
        }

        return values.Count == 0 ? body : Table.Substitute(body, values);
    }

    private readonly record struct Context(ImmutableArray<string> Parameters, bool InsideProduct);
}
