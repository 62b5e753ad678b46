using System.Collections.Immutable;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>Parses expressions and formulas by recursive descent.</summary>
internal class ExpressionParser(string text, string source)
{
    public const int MaxNesting = 100;

    /// <summary>The signs of <see cref="Relation"/>, in its order.</summary>
    public static readonly ImmutableArray<string> RelationSigns = ["==", "!=", "<", "<=", ">", ">="];

    protected static readonly ImmutableArray<string> Keywords = ["extends", "let", "param", "claim", "refute", "breaks", "if", "and", "in"];

    private readonly List<Token> tokens = Lexer.Split(text, source);
    private int position;
    private int nesting;

    protected Token Current => tokens[position];

    public static Syntax ParseExpression(string text, string source) => new ExpressionParser(text, source).Whole(parser => parser.Expression());

    public static FormulaSyntax ParseFormula(string text, string source) => new ExpressionParser(text, source).Whole(parser => parser.Formula());

    protected Token Take() => tokens[Current.Kind == TokenKind.EndOfText ? position : position++];

    protected bool TakeIf(string expected) => Current.Is(expected) && Take().Is(expected);

    protected void Expect(string expected, string advice = "")
    {
        if (!TakeIf(expected))
        {
            throw Unexpected($"'{expected}'", advice);
        }
    }

    protected Token TakeName(string what) => Current.Kind == TokenKind.Name && !Keywords.Contains(Current.Text) ? Take() : throw Unexpected(what);

    protected InputException Unexpected(string wanted, string advice = "") => Current.Place.Error($"expected {wanted}, but found {Current}. {advice}".TrimEnd());

    protected string TextSince(Token first) => text[first.Offset..tokens[position - 1].End];

    protected void ExpectEnd()
    {
        if (!Current.EndsStatement)
        {
            throw Current.Is(")") ? Current.Place.Error("this ')' closes nothing.")
                : Unexpected("the end of the line", RelationSigns.Contains(Current.Text) ? "A formula has one relation; conditions follow 'if'." : MissingOperator());
        }
    }

    protected FormulaSyntax Formula()
    {
        var first = Current;
        var main = Comparison();
        var conditions = ImmutableArray.CreateBuilder<ComparisonSyntax>();
        while (TakeIf(conditions.Count == 0 ? "if" : "and"))
        {
            conditions.Add(Comparison());
        }

        var lines = TextSince(first).Split('\r', '\n').Select(line => line.Split('#')[0].Trim()).Where(line => line.Length > 0);
        return new(string.Join(' ', lines), main, conditions.ToImmutable());
    }

    protected Syntax Expression() => Chain('+', '-', () => Chain('*', '/', Signed));

    /// <summary>The items of a bracketed list, or none if no bracket follows.</summary>
    protected ImmutableArray<T> Bracketed<T>(Func<T> item)
    {
        var open = Current;
        if (!TakeIf("("))
        {
            return [];
        }

        var items = ImmutableArray.CreateBuilder<T>();
        do
        {
            items.Add(item());
        }
        while (TakeIf(","));
        return TakeIf(")") ? items.ToImmutable()
            : throw (Current.Place.Line == open.Place.Line && MissingOperator().Length > 0
                ? Unexpected("')'", MissingOperator())
                : open.Place.Error($"this '(' is not closed before {Current} at line {Current.Place.Line}, column {Current.Place.Column}."));
    }

    private T Whole<T>(Func<ExpressionParser, T> parse)
    {
        var result = parse(this);
        ExpectEnd();
        Take();
        return Current.Kind == TokenKind.EndOfText ? result : throw Unexpected("one line only");
    }

    private string MissingOperator() =>
        (Current.Kind is TokenKind.Name or TokenKind.Number && !Keywords.Contains(Current.Text)) || Current.Is("(") ? "Is a '*' missing?" : "";

    private ComparisonSyntax Comparison()
    {
        var left = Expression();
        var relation = RelationSigns.IndexOf(Current.Text);
        if (relation < 0)
        {
            throw Unexpected("one of == != < <= > >=", Current.Is("=") ? "Did you mean ==?" : MissingOperator());
        }

        Take();
        return new(left, (Relation)relation, Expression());
    }

    private Syntax Chain(char join, char invert, Func<Syntax> operand)
    {
        List<Syntax> operands = [operand()];
        while (Current.Kind == TokenKind.Symbol && (Current.Text[0] == join || Current.Text[0] == invert))
        {
            var sign = Take();
            operands.Add(sign.Text[0] == join ? operand() : new OperatorSyntax(sign.Place, invert, [operand()]));
        }

        return operands.Count == 1 ? operands[0] : new OperatorSyntax(operands[0].Place, join, [.. operands]);
    }

    private Syntax Signed()
    {
        var place = Current.Place;
        if (++nesting > MaxNesting)
        {
            throw place.Error($"the expression is nested more than {MaxNesting} deep. Split it with 'let'.");
        }

        var result = TakeIf("-") ? new OperatorSyntax(place, '-', [Signed()]) : TakeIf("+") ? Signed() : Power();
        nesting--;
        return result;
    }

    private Syntax Power()
    {
        var operand = Primary();
        var place = Current.Place;
        return TakeIf("^") ? new OperatorSyntax(place, '^', [operand, Signed()]) : operand;
    }

    private Syntax Primary()
    {
        var token = Current;
        if (token.Is("("))
        {
            return Bracketed(Expression) is [var inner] ? inner : throw token.Place.Error("these brackets hold a list, but no function precedes them.");
        }

        if (token.Kind != TokenKind.Number)
        {
            return new NameSyntax(token.Place, TakeName("an expression").Text, Bracketed(Expression));
        }

        var imaginary = Take().Text[^1] is 'i' or 'j';
        return Rational.TryParse(imaginary ? token.Text[..^1] : token.Text, out var value)
            ? new NumberSyntax(token.Place, imaginary ? new GaussianRational(0, value) : value)
            : throw token.Place.Error($"{token} is not a number of at most {Rational.MaxDecimalExponent} digits with an exponent within ±{Rational.MaxDecimalExponent}.");
    }
}
