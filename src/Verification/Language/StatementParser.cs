namespace Quasihole.Verification;

/// <summary>Parses a theory file into its statements.</summary>
internal sealed class StatementParser(string text, string source) : ExpressionParser(text, source)
{
    private const int MaxParameters = 32;

    public List<Statement> Statements()
    {
        var statements = new List<Statement>();
        while (Current.Kind != TokenKind.EndOfText)
        {
            var keyword = Take();
            statements.AddRange(keyword.Text switch
            {
                "extends" => [Extends(keyword)],
                "let" => [Let(keyword)],
                "param" => [Param(keyword)],
                "claim" or "refute" => [Claim(keyword)],
                "breaks" => Breaks(),
                _ => throw keyword.Place.Error(
                    $"a statement starts with extends, let, param, claim, refute or breaks, not {keyword}."
                    + (keyword.Kind == TokenKind.Name && !Keywords.Contains(keyword.Text)
                        ? Suggestion.For(keyword.Text, Keywords.Take(6))
                        : " To continue a line, end it with an operator or a comma.")),
            });
            ExpectEnd();
            Take();
        }

        return statements;
    }

    private ExtendsStatement Extends(Token keyword)
    {
        var path = Current.Kind == TokenKind.Path ? Take() : throw Unexpected("'paper' or a file name");
        return new(path.Place, path.Text.Trim('"'), TextSince(keyword));
    }

    private LetStatement Let(Token keyword)
    {
        var name = TakeName("a name to define");
        var parameters = Bracketed(() => TakeName("the name of an argument"));
        if (parameters.Length > MaxParameters)
        {
            throw name.Place.Error($"'{name.Text}' has {parameters.Length} arguments, and the limit is {MaxParameters}.");
        }

        if (parameters.GroupBy(p => p.Text).FirstOrDefault(g => g.Count() > 1) is { } repeated)
        {
            throw repeated.Last().Place.Error($"the argument '{repeated.Key}' is repeated.");
        }

        Expect("=");
        var body = Expression();
        return new(name.Place, name.Text, TextSince(keyword), [.. parameters.Select(p => p.Text)], body);
    }

    private ParamStatement Param(Token keyword)
    {
        var name = TakeName("a name for the parameter");
        Expect("in");
        var word = TakeName("a domain");
        var ends = Bracketed(Expression);
        var domain = (word.Text, ends.Length) switch
        {
            ("complex", 0) => Domain.Complex,
            ("real", 0 or 2) => Domain.Real,
            ("integer", 2) => Domain.Integer,
            ("amplitudes", 0) => Domain.Amplitudes,
            _ => throw word.Place.Error("a domain is complex, real, real(A, B), integer(A, B) or amplitudes."),
        };
        return new(name.Place, name.Text, TextSince(keyword), domain, ends);
    }

    private ClaimStatement Claim(Token keyword)
    {
        var name = TakeName("a name for the claim");
        Expect(":", $"Write {keyword.Text} NAME: FORMULA.");
        var formula = Formula();
        return new(name.Place, name.Text, TextSince(keyword), keyword.Is("claim"), formula);
    }

    private List<Statement> Breaks()
    {
        var names = new List<Statement>();
        do
        {
            var name = TakeName("the name of an inherited claim");
            names.Add(new BreaksStatement(name.Place, name.Text, name.Text));
        }
        while (TakeIf(","));
        return names;
    }
}
