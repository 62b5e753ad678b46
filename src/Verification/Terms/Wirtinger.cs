using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>The derivatives ∂ and ∂̄ of terms in one variable. Inside, <c>null</c> is a derivative that vanishes identically.</summary>
internal sealed class Wirtinger(TermTable table, Variable variable)
{
    public const int MaxProductOrder = 8;

    private static readonly GaussianRational Half = new Rational(1, 2);

    private readonly Dictionary<(Term, bool), Term?> known = [];

    public bool IsHolomorphic(Term term) => Of(term, bar: true) is null;

    /// <summary>a·∂ + b·∂̄ of a term. It is undefined wherever the term is.</summary>
    public Term Combination(Term term, GaussianRational a, GaussianRational b)
    {
        var derivative = Plus(a.IsZero ? null : Times(a, Of(term, false)), b.IsZero ? null : Times(b, Of(term, true)));

        // 1/x is defined just where log x and arg x are, and costs far less.
        var domain = term.Op is Op.Log or Op.Arg ? table.Make(Op.Inverse, term[0]) : term;
        return table.Make(Op.Guard, derivative ?? table.Constant(0), domain);
    }

    private Term? Of(Term term, bool bar) =>
        !term.Variables.Contains(variable) ? null
        : known.TryGetValue((term, bar), out var derivative) ? derivative
        : known[(term, bar)] = Rule(term, bar);

    private Term? Rule(Term t, bool bar) => t.Op switch
    {
        Op.Variable => bar ? null : table.Constant(1),
        Op.Add => Plus(Of(t[0], bar), Of(t[1], bar)),
        Op.Multiply => Plus(Times(Of(t[0], bar), t[1]), Times(t[0], Of(t[1], bar))),
        Op.Inverse => Times(-1, Times(Of(t[0], bar), table.Multiply(t, t))),
        Op.Power => OfPower(t, bar),
        Op.Conjugate => OfConjugate(t[0], bar),
        Op.Re => Times(Half, Plus(Of(t[0], bar), OfConjugate(t[0], bar))),
        Op.Im => Times(Half / GaussianRational.I, Plus(Of(t[0], bar), Times(-1, OfConjugate(t[0], bar)))),
        Op.Abs2 => Plus(Times(Of(t[0], bar), table.Make(Op.Conjugate, t[0])), Times(t[0], OfConjugate(t[0], bar))),
        Op.Abs => OfRoot(Of(table.Make(Op.Abs2, t[0]), bar), t),
        Op.Sqrt => OfRoot(Of(t[0], bar), t),
        Op.Arg => Of(table.Make(Op.Im, table.Make(Op.Log, t[0])), bar),
        Op.Exp => Times(Of(t[0], bar), t),
        Op.Log => Times(Of(t[0], bar), table.Make(Op.Inverse, t[0])),
        Op.Product => OfProduct(t, bar),
        Op.Total or Op.Sum or Op.Shots => Of(t[0], bar) is { } inner ? table.Make(t.Op, inner) : null,
        Op.Guard => Of(t[0], bar),
        Op.Connes => table.Make(Op.Connes, Of(t[0], bar) ?? table.Constant(0), Of(t[1], bar) ?? table.Constant(0)),
        _ => throw new ExplosionException($"rank depends on {variable.Name}, and has no derivative"),
    };

    /// <summary>∂ of ū is the conjugate of ∂̄u.</summary>
    private Term? OfConjugate(Term term, bool bar) => Of(term, !bar) is { } other ? table.Make(Op.Conjugate, other) : null;

    /// <summary>Undefined where the root is 0, even in a direction in which its square does not change.</summary>
    private Term OfRoot(Term? ofSquare, Term root) => table.Divide(Times(Half, ofSquare) ?? table.Constant(0), root);

    private Term? OfPower(Term t, bool bar)
    {
        var (a, b) = (t[0], t[1]);
        if (t.Order > 0 && b.Variables.Contains(variable))
        {
            return Of(table.Multiply(b, table.Make(Op.Power, [a, table.Add(b, table.Constant(-1))], t.Order - 1)), bar);
        }

        return Plus(Times(table.Make(Op.Power, [a, b], t.Order + 1), Of(a, bar)), Times(table.Multiply(t, table.Make(Op.Log, a)), Of(b, bar)));
    }

    private Term? OfProduct(Term t, bool bar)
    {
        if (t.Operands.Length > MaxProductOrder)
        {
            throw new ExplosionException($"a product is differentiated more than {MaxProductOrder} times");
        }

        return t.Operands.Select((operand, k) => Of(operand, bar) is { } changed
            ? table.Make(Op.Product, k == 0 ? t.Operands.Add(changed) : t.Operands.SetItem(k, changed))
            : null).Aggregate(Plus);
    }

    private Term? Plus(Term? a, Term? b) => a is null ? b : b is null ? a : table.Add(a, b);

    private Term? Times(Term? a, Term? b) => a is null || b is null ? null : table.Multiply(a, b);

    private Term? Times(GaussianRational factor, Term? term) => term is null ? null : table.Scale(factor, term);
}
