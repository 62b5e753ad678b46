using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

internal enum Op
{
    Constant,
    Pi,
    Variable,

    /// <summary><c>z</c>, which the nearest product or total runs over the occupied sites.</summary>
    Site,
    Add,
    Multiply,
    Inverse,

    /// <summary>The Order-th derivative of a^b in a: b(b − 1)… a^(b − Order). It is 0 when that coefficient is, even at a = 0.</summary>
    Power,
    Conjugate,
    Re,
    Im,
    Abs,
    Abs2,
    Arg,
    Sqrt,
    Exp,
    Log,

    /// <summary>
    /// With one operand e, its product over the occupied sites. Further operands g₁, g₂, … are Leibniz's rule: the sum, over
    /// all ways to give each g a site of its own, of the product with that g in the place of e.
    /// </summary>
    Product,
    Total,
    Sum,
    Shots,

    /// <summary>The first operand, wherever the second is defined.</summary>
    Guard,

    /// <summary>The Connes distance: the value of the optimal element, and the closed form that a proof may put in its place.</summary>
    Connes,

    /// <summary>The dimension of the operand's span as <see cref="Builtin.RankPosition"/> varies.</summary>
    Rank,
}

/// <summary>An expression with its definitions expanded and its derivatives taken. Equal subterms are one object.</summary>
internal sealed class Term
{
    public Term(Op op, ImmutableArray<Term> operands, GaussianRational value = default, Variable? variable = null, int order = 0)
    {
        (Op, Operands, Value, Variable, Order) = (op, operands, value, variable, order);
        Depth = 1 + operands.Select(t => t.Depth).DefaultIfEmpty().Max();
        ExpandedSize = 1 + operands.Sum(t => t.ExpandedSize);
        OnSite = op == Op.Site || (op is not (Op.Product or Op.Total) && operands.Any(t => t.OnSite));
        OnConfiguration = op is Op.Product or Op.Total || variable?.Domain == Domain.Amplitudes
            || (op is not (Op.Sum or Op.Shots or Op.Rank) && operands.Any(t => t.OnConfiguration));
        Variables = variable is not null ? [variable] : operands.Select(t => t.Variables).DefaultIfEmpty([]).Aggregate((a, b) => a == b ? a : a.Union(b));
        Variables = op == Op.Rank ? Variables.Remove(Builtin.RankPosition) : Variables;
    }

    public Op Op { get; }

    public ImmutableArray<Term> Operands { get; }

    public GaussianRational Value { get; }

    public Variable? Variable { get; }

    public int Order { get; }

    public int Depth { get; }

    /// <summary>The number of nodes if nothing were shared.</summary>
    public double ExpandedSize { get; }

    public bool OnSite { get; }

    public bool OnConfiguration { get; }

    public bool IsGlobal => !OnSite && !OnConfiguration;

    public ImmutableHashSet<Variable> Variables { get; }

    public Term this[int index] => Operands[index];

    /// <summary>Each distinct subterm of the roots once, operands first. The inside of a rank is left out unless asked for.</summary>
    public static List<Term> Subterms(IEnumerable<Term> roots, bool insideRank = true)
    {
        var (seen, ordered) = (new HashSet<Term>(), new List<Term>());
        void Visit(Term term)
        {
            if (seen.Add(term))
            {
                foreach (var operand in term.Op == Op.Rank && !insideRank ? [] : term.Op == Op.Connes ? [term[0]] : term.Operands)
                {
                    Visit(operand);
                }

                ordered.Add(term);
            }
        }

        foreach (var root in roots)
        {
            Visit(root);
        }

        return ordered;
    }
}

/// <summary>The variables that the language provides beside <see cref="Variable.Standard"/>.</summary>
internal static class Builtin
{
    public static Variable Sites { get; } = new("Ns", Domain.Integer);

    public static Variable Particles { get; } = new("Np", Domain.Integer);

    public static Variable Strength { get; } = new("p", Domain.Integer);

    public static Variable ShotCount { get; } = new("M", Domain.Integer);

    public static Variable Phi0 { get; } = new("Phi0", Domain.Amplitudes);

    public static Variable RankPosition { get; } = new("#w", Domain.Complex);

    public static ImmutableArray<Variable> Sizes { get; } = [Sites, Particles, Strength, ShotCount];

    public static ImmutableArray<Variable> All { get; } = [.. Variable.Standard, .. Sizes, Phi0];
}
