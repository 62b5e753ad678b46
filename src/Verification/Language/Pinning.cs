using System.Collections.Immutable;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>
/// Variables that are set to expressions. A rational value becomes part of each case. Any other, such as <c>exp(i)</c>,
/// is put into the formula in the variable's place.
/// </summary>
internal sealed class Pinning
{
    private static readonly Effort Working = new(512, 100_000);

    private readonly Dictionary<Variable, Term> terms = [];
    private readonly ImmutableSortedDictionary<string, string> texts = ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    /// <param name="settings">Each variable's name, its expression, and what an error calls that text.</param>
    /// <param name="lattice">The sites, if they are pinned too.</param>
    public Pinning(Theory theory, IEnumerable<(string Name, string Text, string Source)> settings, Lattice? lattice)
    {
        foreach (var (name, text, source) in settings)
        {
            var variable = theory.Variables.FirstOrDefault(v => v.Name == name) ?? throw new InputException(
                $"{source}: '{name}' is not a variable of this theory, which has {string.Join(", ", theory.Variables.Select(v => v.Name))}."
                + (Builtin.Sizes.Any(size => size.Name == name) ? " Set sizes with --lattice, --particles and -p." : ""));
            var term = theory.Expression(text, source);
            if (IsSet(variable))
            {
                throw new InputException($"{source}: '{name}' is set twice.");
            }

            if (variable.Domain == Domain.Amplitudes && term.Variables.IsSubsetOf([.. Builtin.Sizes, Builtin.Phi0]))
            {
                (terms[variable], texts) = (term, texts.Add(name, text));
                continue;
            }

            var value = ValueOf(term) ?? throw new InputException($"{source}: the value of '{name}' must be a defined number, with no variables in it.");
            if (!Admits(variable, value, lattice))
            {
                throw new InputException($"{source}: '{name}' must be {variable.DomainText}, and {Digits.Show(value)} is not.");
            }

            if (value.Exact is { IsRational: true } exact)
            {
                Exact = Exact.Add(name, exact.Coefficient);
            }
            else
            {
                (terms[variable], texts) = (term, texts.Add(name, text));
            }
        }
    }

    public ImmutableDictionary<string, GaussianRational> Exact { get; } = ImmutableDictionary<string, GaussianRational>.Empty;

    /// <inheritdoc cref="Certain.ValueOf"/>
    public static Enclosure? ValueOf(Term term) => Certain.ValueOf(term, Working);

    public bool IsSet(Variable variable) => Exact.ContainsKey(variable.Name) || terms.ContainsKey(variable);

    /// <summary>Puts in the values that a case cannot hold or, with <paramref name="all"/>, every value.</summary>
    public Term Apply(Term term, bool all = false)
    {
        var table = new TermTable();
        var values = terms.Concat(term.Variables.Where(v => all && Exact.ContainsKey(v.Name)).Select(v => KeyValuePair.Create(v, table.Constant(Exact[v.Name]))));
        try
        {
            var result = table.Substitute(term, values.ToDictionary());

            // An irrational w0 must still be seen to lie off the sites.
            return terms.Where(t => t.Key.Domain == Domain.OffSites && term.Variables.Contains(t.Key)).Aggregate(result, (inner, reference) =>
                table.Make(Op.Guard, inner, table.Make(Op.Sum, table.Make(Op.Total, table.Make(Op.Inverse, table.Subtract(reference.Value, table.Make(Op.Site)))))));
        }
        catch (ExplosionException explosion)
        {
            throw new InputException($"With the variables set, the expression is too large: {explosion.Message}.", explosion);
        }
    }

    public Claim Apply(Claim claim) => terms.Count == 0 ? claim : new(claim.Theory, claim.Name, claim.Kind, claim.Syntax, claim.Meaning.Map(side => Apply(side)))
    {
        Substitutions = texts.RemoveRange(terms.Keys.Where(v => !claim.Meaning.Sides.Any(side => side.Variables.Contains(v))).Select(v => v.Name)),
    };

    private static bool Admits(Variable variable, Enclosure value, Lattice? lattice)
    {
        bool Certainly(Relation relation, Rational? end) => end is null || Certain.Compare(value, relation, Enclosure.From(end.Value, Working)) == Truth.True;
        return value.Exact is { IsRational: true } exact ? variable.Admits(exact.Coefficient, lattice?.Sites ?? []) : variable.Domain switch
        {
            Domain.Positive => Certainly(Relation.Greater, 0),
            Domain.Real => value.ImaginaryPart().IsZero && Certainly(Relation.GreaterOrEqual, variable.Low) && Certainly(Relation.LessOrEqual, variable.High),
            _ => variable.Domain != Domain.Integer,
        };
    }
}
