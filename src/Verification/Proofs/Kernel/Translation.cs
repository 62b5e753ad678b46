using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>
/// Gives each term a polynomial in symbols that equals it wherever the term is defined. It is given only subterms of the claim:
/// those are all defined, so whatever they divide by, or take the logarithm of, is known not to be 0.
/// </summary>
internal sealed class Translation(Symbols symbols)
{
    private static readonly GaussianRational Half = new Rational(1, 2);

    private readonly Dictionary<(Term, Scope), Laurent> known = [];

    /// <summary>All that a proof knows of π.</summary>
    public static Variable Pi { get; } = new("pi", Domain.Real, new(333, 106), new(355, 113));

    /// <summary>The rank, if the claim speaks of it.</summary>
    public (Atom Symbol, Term Phi)? Rank { get; private set; }

    public bool UsedConnesDuality { get; private set; }

    /// <summary>Starts again, so that what has been learnt of the symbols applies to every subterm.</summary>
    public void Restart() => known.Clear();

    public Laurent Of(Term term, Scope scope = Scope.Current)
    {
        var key = (term, term.IsGlobal ? Scope.Current : scope);
        if (!known.TryGetValue(key, out var value))
        {
            known[key] = value = Rule(term, key.Item2);
            symbols.Spend(value.Count);
        }

        return value;
    }

    private Laurent Rule(Term t, Scope scope)
    {
        if (t.Op is Op.Sum or Op.Shots)
        {
            var inside = t.Op == Op.Sum ? Scope.Sum : Scope.Shots;
            return t.OnSite ? throw new OutOfReachException() : symbols.Aggregate(Of(t[0], inside), Level.Global, inside);
        }

        if (t.Op == Op.Connes)
        {
            UsedConnesDuality = true;
            return Of(t[1], scope);
        }

        if (t.Op == Op.Rank)
        {
            Rank = Rank is null || Rank.Value.Phi == t[0] ? (symbols.Variable(new("rank", Domain.Real, 0)), t[0]) : throw new OutOfReachException();
            return Rank.Value.Symbol;
        }

        var x = t.Operands.Select(operand => Of(operand, scope)).ToArray();
        return t.Op switch
        {
            Op.Constant => t.Value,
            Op.Pi => symbols.Variable(Pi),
            Op.Variable when t.Variable is { } variable => symbols.Variable(variable, scope),
            Op.Site => symbols.Site(scope),
            Op.Add => x[0] + x[1],
            Op.Multiply => Times(x[0], x[1]),
            Op.Inverse => symbols.Inverse(x[0]),
            Op.Power => symbols.Power(x[0], x[1], t.Order),
            Op.Conjugate => x[0].Conjugate(),
            Op.Re => (x[0] + x[0].Conjugate()) * Half,
            Op.Im => (x[0] - x[0].Conjugate()) * (Half / GaussianRational.I),
            Op.Abs2 => SquaredModulus(x[0]),
            Op.Abs => symbols.Root(SquaredModulus(x[0])),
            Op.Sqrt => symbols.Root(x[0]),
            Op.Arg => symbols.Arg(x[0]),
            Op.Exp => symbols.Exp(x[0]),
            Op.Log => symbols.Log(x[0]),
            Op.Product => symbols.Product(x[0], x[1..], scope),
            Op.Total => symbols.Aggregate(x[0], Level.Configuration, scope),
            Op.Guard => x[0],
            _ => throw new OutOfReachException(),
        };
    }

    /// <summary>Products are not multiplied out: a factor that is kept whole can cancel against its inverse.</summary>
    private Laurent Times(Laurent a, Laurent b) => a.Constant is not null || b.Constant is not null ? a * b : symbols.Name(a) * symbols.Name(b);

    private Laurent SquaredModulus(Laurent x)
    {
        var named = symbols.Name(x);
        return named * named.Conjugate();
    }
}
