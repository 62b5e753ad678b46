using Quasihole.Algebra;

namespace Quasihole.Verification;

// The names that the language provides.
internal sealed partial class Elaborator
{
    private static readonly Dictionary<string, Op> Functions = new()
    {
        ["conj"] = Op.Conjugate,
        ["re"] = Op.Re,
        ["im"] = Op.Im,
        ["abs"] = Op.Abs,
        ["abs2"] = Op.Abs2,
        ["arg"] = Op.Arg,
        ["sqrt"] = Op.Sqrt,
        ["exp"] = Op.Exp,
        ["log"] = Op.Log,
        ["prod"] = Op.Product,
        ["total"] = Op.Total,
        ["sum"] = Op.Sum,
        ["shots"] = Op.Shots,
    };

    /// <summary>Each derivative as a combination of ∂ and ∂̄.</summary>
    private static readonly Dictionary<string, (GaussianRational D, GaussianRational Dbar)> Derivatives = new()
    {
        ["d"] = (1, 0),
        ["dbar"] = (0, 1),
        ["dx"] = (1, 1),
        ["dy"] = (GaussianRational.I, -GaussianRational.I),
    };

    private static readonly Dictionary<string, string> Signatures = Functions.Keys.Select(name => $"{name}(e)")
        .Concat(Derivatives.Keys.Select(name => $"{name}(e, w)"))
        .Concat(Builtin.All.Select(variable => variable.Name))
        .Concat(["i", "pi", "z", "rank", "connes(w, v)"])
        .ToDictionary(signature => signature.Split('(')[0]);

    public static bool IsBuiltin(string name) => Signatures.ContainsKey(name);

    private Term ResolveBuiltin(NameSyntax call, Context scope)
    {
        if (Functions.TryGetValue(call.Name, out var op))
        {
            return Table.Make(op, Expand(call.Arguments[0], op is Op.Product or Op.Total ? scope with { InsideProduct = true } : scope));
        }

        return call.Name switch
        {
            "i" => Table.Constant(GaussianRational.I),
            "pi" => Table.Make(Op.Pi),
            "z" => Table.Make(Op.Site),
            "rank" => Table.Make(Op.Rank, Phi(call, Table.Variable(Builtin.RankPosition), scope)),
            "connes" => Connes(Phi(call, Expand(call.Arguments[0], scope), scope), Phi(call, Expand(call.Arguments[1], scope), scope)),
            _ when Derivatives.ContainsKey(call.Name) => Differentiate(call, scope),
            _ => Table.Variable(Builtin.All.Single(variable => variable.Name == call.Name)),
        };
    }

    private Term Differentiate(NameSyntax call, Context scope)
    {
        var term = Expand(call.Arguments[0], scope);
        if (Expand(call.Arguments[1], scope).Variable is not { Domain: not (Domain.Integer or Domain.Amplitudes) } variable)
        {
            throw call.Arguments[1].Place.Error($"the second argument of '{call.Name}' must be a real or complex variable, or an argument of this definition.");
        }

        var wirtinger = new Wirtinger(Table, variable);
        if (variable.IsReal && call.Name != "dx" && !(call.Name == "d" && wirtinger.IsHolomorphic(term)))
        {
            throw call.Place.Error($"'{variable.Name}' is real, so '{call.Name}' is ambiguous here. Write dx(e, {variable.Name}) for the ordinary derivative.");
        }

        return wirtinger.Combination(term, Derivatives[call.Name].D, Derivatives[call.Name].Dbar);
    }

    private Term Phi(NameSyntax call, Term position, Context scope) =>
        definitions.GetValueOrDefault("Phi") is LetStatement { Parameters.Length: 1 } phi && Apply(phi, call.Place, [position], scope) is { OnSite: false } amplitude
            ? amplitude
            : throw call.Place.Error($"'{call.Name}' speaks of the states Phi(w). Define Phi(w), or start the file with 'extends paper'.");

    /// <summary>
    /// The supremum is attained at sgn(ρ − σ)/Λ. On the plane of the two states ρ − σ has eigenvalues ±|b⊥|/|b|, where b⊥ is the
    /// part of b orthogonal to a. Evaluation takes that route, and so is independent of the overlap formula that proofs use.
    /// </summary>
    private Term Connes(Term a, Term b)
    {
        Term Norm(Term state) => Table.Make(Op.Sum, Table.Make(Op.Abs2, state));
        Term Distance(Term square) => Table.Divide(Table.Scale(2, Table.Make(Op.Sqrt, square)), Table.Variable(Variable.Standard.Single(v => v.Name == "Lambda")));
        var inner = Table.Make(Op.Sum, Table.Multiply(Table.Make(Op.Conjugate, a), b));
        var orthogonal = Table.Subtract(b, Table.Multiply(a, Table.Divide(inner, Norm(a))));
        var fidelity = Table.Divide(Table.Make(Op.Abs2, inner), Table.Multiply(Norm(a), Norm(b)));
        return Table.Make(Op.Connes, Distance(Table.Divide(Norm(orthogonal), Norm(b))), Distance(Table.Subtract(Table.Constant(1), fidelity)));
    }
}
