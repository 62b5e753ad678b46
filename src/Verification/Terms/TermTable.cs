using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>
/// Makes terms, sharing equal ones and folding constants. It never drops an operand, as 0·x is undefined where x is.
/// It is also where an explosive expression is stopped.
/// </summary>
internal sealed class TermTable
{
    public const int MaxTerms = 100_000, MaxDepth = 400, MaxExponent = 100_000, MaxConstantBits = 200_000;

    public const double MaxExpandedSize = 1e9;

    private readonly Dictionary<Key, Term> terms = [];

    public Term Constant(GaussianRational value) => value.Bits > MaxConstantBits ? throw HugeConstant() : Intern(new(Op.Constant, [], value, null, 0));

    public Term Variable(Variable variable) => Intern(new(Op.Variable, [], default, variable, 0));

    public Term Add(Term a, Term b) => Make(Op.Add, a, b);

    public Term Subtract(Term a, Term b) => Add(a, Scale(-1, b));

    public Term Multiply(Term a, Term b) => Make(Op.Multiply, a, b);

    public Term Divide(Term a, Term b) => Multiply(a, Make(Op.Inverse, b));

    public Term Scale(GaussianRational factor, Term term) => Multiply(Constant(factor), term);

    public Term Make(Op op, params ImmutableArray<Term> operands) => Make(op, operands, 0);

    public Term Make(Op op, ImmutableArray<Term> operands, int order)
    {
        if (op == Op.Power && operands[1].Op == Op.Constant && operands[1].Value.IsReal && operands[1].Value.Real.Abs() > MaxExponent)
        {
            throw new ExplosionException($"an exponent is beyond ±{MaxExponent:N0}");
        }

        return op switch
        {
            _ when operands.Length > 0 && operands.All(t => t.Op == Op.Constant) && Fold(op, operands, order) is { } value => Constant(value),
            Op.Multiply when IsOne(operands[0]) => operands[1],
            Op.Multiply when IsOne(operands[1]) => operands[0],
            Op.Conjugate when operands[0].Op == Op.Conjugate => operands[0][0],
            _ => Intern(new(op, operands, default, null, order)),
        };
    }

    /// <summary>Puts terms in the place of variables, all at once.</summary>
    public Term Substitute(Term term, IReadOnlyDictionary<Variable, Term> values)
    {
        var done = new Dictionary<Term, Term>();
        Term Visit(Term t) =>
            t.Variable is { } variable ? values.GetValueOrDefault(variable, t)
            : done.TryGetValue(t, out var known) ? known
            : done[t] = t.Variables.Overlaps(values.Keys) ? Make(t.Op, [.. t.Operands.Select(Visit)], t.Order) : t;
        return Visit(term);
    }

    private static bool IsOne(Term term) => term.Op == Op.Constant && term.Value == 1;

    private static ExplosionException HugeConstant() => new($"a number has more than {MaxConstantBits:N0} bits");

    private static GaussianRational? Fold(Op op, ImmutableArray<Term> operands, int order)
    {
        var (a, b) = (operands[0].Value, operands[^1].Value);
        return op switch
        {
            Op.Add => a + b,
            Op.Multiply => a * b,
            Op.Inverse when !a.IsZero => 1 / a,
            Op.Conjugate => a.Conjugate(),
            Op.Power when order == 0 && b.IsReal && b.Real.IsInteger && !(a.IsZero && b.Real.Sign < 0) =>
                (a.Bits - 1) * (long)b.Real.Abs().Numerator > MaxConstantBits ? throw HugeConstant() : a.Pow((long)b.Real.Numerator),
            _ => null,
        };
    }

    private Term Intern(Key key)
    {
        if (terms.TryGetValue(key, out var known))
        {
            return known;
        }

        var term = new Term(key.Op, key.Operands, key.Value, key.Variable, key.Order);
        return terms.Count >= MaxTerms ? throw new ExplosionException($"it expands to more than {MaxTerms:N0} distinct terms")
            : term.Depth > MaxDepth ? throw new ExplosionException($"it expands to more than {MaxDepth} levels")
            : term.ExpandedSize > MaxExpandedSize ? throw new ExplosionException($"written out, it has more than {MaxExpandedSize:N0} terms")
            : terms[key] = term;
    }

    private readonly record struct Key(Op Op, ImmutableArray<Term> Operands, GaussianRational Value, Variable? Variable, int Order)
    {
        public bool Equals(Key other) =>
            Op == other.Op && Order == other.Order && Value == other.Value && Variable == other.Variable && Operands.SequenceEqual(other.Operands);

        public override int GetHashCode() => Operands.Aggregate(HashCode.Combine(Op, Value, Variable, Order), HashCode.Combine);
    }
}

/// <summary>An expression has passed a limit of size. Whoever knows its place in the text reports it.</summary>
internal sealed class ExplosionException(string message) : Exception(message);
