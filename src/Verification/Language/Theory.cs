using System.Collections.Immutable;

namespace Quasihole.Verification;

/// <summary>Definitions, parameters and claims, as a theory file states them and inherits them.</summary>
public sealed class Theory
{
    private static readonly Lazy<Theory> BuiltIn = new(() => new TheoryReader(null).ReadPaper());

    internal Theory(string name, string? parent, ImmutableSortedDictionary<string, Statement> definitions, IEnumerable<(ClaimStatement Statement, ClaimKind Kind)> claims)
    {
        (Name, Parent, Definitions) = (name, parent, definitions);
        var elaborator = new Elaborator(definitions);
        var meanings = definitions.Values.OrderBy(d => d.Place.Source != name).ThenBy(d => d.Place.Line).Select(d => (d, Term: elaborator.Meaning(d, d.Place))).ToList();
        Variables = [.. Variable.Standard, .. meanings.Where(m => m.d is ParamStatement).Select(m => m.Term.Variable).OfType<Variable>()];
        Claims = [.. claims.Select(c => new Claim(this, c.Statement.Name, c.Kind, c.Statement.Formula, elaborator.Formula(c.Statement.Formula)))];
    }

    /// <summary>The theory of arXiv:2608.22384.</summary>
    public static Theory Paper => BuiltIn.Value;

    /// <summary>The file's path, or <c>paper</c>.</summary>
    public string Name { get; }

    /// <summary>What the file extends, if anything.</summary>
    public string? Parent { get; }

    /// <summary>The inherited claims in their order, then the file's own.</summary>
    public ImmutableArray<Claim> Claims { get; }

    /// <summary>No definitions: for reading numbers.</summary>
    internal static Theory Empty { get; } = Parse("");

    internal ImmutableSortedDictionary<string, Statement> Definitions { get; }

    internal ImmutableArray<Variable> Variables { get; }

    /// <summary>Reads a theory file and those that it extends. The name <c>paper</c> is the built-in theory.</summary>
    /// <exception cref="Model.InputException">A file cannot be read, or has an error, whose place the message gives.</exception>
    public static Theory Load(string path) => Load(path, TheoryReader.ReadFile);

    /// <summary>Reads a theory from text. It may extend <c>paper</c>, but not a file.</summary>
    /// <param name="name">What errors call the text.</param>
    /// <exception cref="Model.InputException">The text has an error, whose place the message gives.</exception>
    public static Theory Parse(string text, string name = "theory") => new TheoryReader(null).Read(text, name);

    /// <summary>A formula in this theory's terms, as a claim that is expected to be true.</summary>
    /// <exception cref="Model.InputException">The formula has an error, whose place the message gives.</exception>
    public Claim State(string formula) => State(formula, "formula");

    internal Claim State(string formula, string source)
    {
        var syntax = ExpressionParser.ParseFormula(formula, source);
        return new(this, "formula", ClaimKind.Own, syntax, new Elaborator(Definitions).Formula(syntax));
    }

    internal static Theory Load(string path, Func<string, string> readFile) => path == "paper" ? Paper : new TheoryReader(readFile).Load(path);

    internal Term Expression(string text, string source) => new Elaborator(Definitions).Closed(ExpressionParser.ParseExpression(text, source));

    /// <summary>The statements that some expressions reach, as a theory file that stands alone.</summary>
    internal ImmutableArray<string> StatementsFor(IEnumerable<Syntax> expressions)
    {
        var (seen, needed) = (new HashSet<string>(), new List<string>());
        void Visit(Syntax syntax, ImmutableArray<string> shadowed)
        {
            foreach (var child in (syntax as NameSyntax)?.Arguments ?? (syntax as OperatorSyntax)?.Operands ?? [])
            {
                Visit(child, shadowed);
            }

            if (syntax is NameSyntax { Name: var name } && !shadowed.Contains(name)
                && Definitions.GetValueOrDefault(name is "rank" or "connes" ? "Phi" : name) is { } definition && seen.Add(definition.Name))
            {
                foreach (var part in definition is LetStatement let ? [let.Body] : ((ParamStatement)definition).Ends)
                {
                    Visit(part, (definition as LetStatement)?.Parameters ?? []);
                }

                needed.Add(definition.Text);
            }
        }

        foreach (var expression in expressions)
        {
            Visit(expression, []);
        }

        return [.. needed];
    }
}
