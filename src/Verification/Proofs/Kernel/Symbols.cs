using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>The symbols of one proof attempt, and the rules for variables, abbreviations, inverses and sums.</summary>
/// <param name="provesNonNegative">Whether a side goal x ≥ 0 has a proof.</param>
internal sealed partial class Symbols(Func<Laurent, bool> provesNonNegative)
{
    private const long Budget = 400_000, SideBudget = 20_000;

    private readonly Dictionary<AtomKey, Atom> atoms = [];
    private long spent;
    private long limit = Budget;

    public IEnumerable<Atom> All => atoms.Values;

    public void Spend(long work)
    {
        if ((spent += work + 1) > limit || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new OutOfReachException();
        }
    }

    /// <summary>Runs part of an attempt on a small share of the budget. If that runs out, the part fails and the attempt goes on.</summary>
    public T? Aside<T>(Func<T?> part)
    {
        var outer = limit;
        limit = Math.Min(limit, spent + SideBudget);
        try
        {
            return part();
        }
        catch (OutOfReachException) when (spent < outer)
        {
            return default;
        }
        finally
        {
            limit = outer;
        }
    }

    public Atom Variable(Variable variable, Scope scope = Scope.None)
    {
        var listed = variable.Domain == Domain.Amplitudes;
        var key = new AtomKey(variable.Domain == Domain.Integer ? AtomKind.Integer : AtomKind.Variable, variable.Name, listed ? Level.Configuration : Level.Global, listed ? scope : Scope.None, []);
        var lowest = Builtin.Sizes.Contains(variable) ? 1 : variable.Low;
        var positive = variable.Domain == Domain.Positive || lowest > 0;
        var atom = Intern(key, key with { Barred = !variable.IsReal }, positive || lowest >= 0, positive || variable == Builtin.Phi0);
        if (variable.Domain == Domain.Integer && !offsets.ContainsKey(atom))
        {
            // Ns ≥ Np + 1, and every other integer is at least the low end of its range.
            var floor = variable == Builtin.Sites ? (Laurent)Variable(Builtin.Particles) + 1 : (GaussianRational)lowest.GetValueOrDefault();
            var excess = Name(atom - floor);
            excess.Atoms.Single().NonNegative = true;
            offsets[atom] = Shifted(floor) + excess;
        }

        return atom;
    }

    public Atom Site(Scope scope)
    {
        var key = new AtomKey(AtomKind.Variable, "z", Level.Site, scope, []);
        return Intern(key, key with { Barred = true });
    }

    /// <summary>The same value as at most one term: what is left after the common factors becomes a symbol.</summary>
    public Laurent Name(Laurent x)
    {
        if (x.Count <= 1)
        {
            return x;
        }

        var content = x.Content;
        var rest = x * content.Pow(-1);
        var mirror = rest.Conjugate();
        var (key, conjugateKey) = (KeyOf(AtomKind.Named, "", rest * (1 / rest.Leading)), KeyOf(AtomKind.Named, "", mirror * (1 / mirror.Leading)));
        var definition = !key.Equals(conjugateKey) || rest.Equals(mirror) ? rest : (rest + mirror).IsZero ? rest * GaussianRational.I : rest + mirror;
        if (!mirror.Content.IsOne)
        {
            // exp(ix) turns into its inverse, so the conjugate's own abbreviation is another one.
            (conjugateKey, definition) = (key with { Barred = true }, rest);
        }

        var atom = Intern(key, conjugateKey, definition: (-definition).IsNonNegative ? -definition : definition);
        var meaning = atom.Definition ?? definition;
        Learn(atom, atom.IsReal && meaning.IsNonNegative, meaning.IsNonZero);
        return (Laurent)(content * atom) * (rest.Leading / meaning.Leading);
    }

    /// <summary>Names a value that is known not to be 0, and records that of its factors.</summary>
    public Laurent NonZero(Laurent x)
    {
        var named = x.IsZero ? throw new OutOfReachException() : Name(x);
        foreach (var atom in named.Atoms)
        {
            Learn(atom, nonNegative: false, nonZero: true);
        }

        return named;
    }

    /// <summary>1/x, where that is known to be defined.</summary>
    public Laurent Inverse(Laurent x) => NonZero(x).Pow(-1);

    /// <summary>
    /// The sum or the mean over a scope's configurations (to the global level), or the total over one configuration's sites.
    /// It is linear, factors of a lower level come out, and each monomial that is left gives a symbol.
    /// </summary>
    public Laurent Aggregate(Laurent x, Level to, Scope scope) => Laurent.Sum(x.Terms.Select(t =>
    {
        var summand = t.Monomial.Where(atom => atom.Key.Level > to);
        if (summand.Factors.Any(f => f.Atom.Key.Level != to + 1 || f.Atom.Key.Scope != scope))
        {
            throw new OutOfReachException();
        }

        var key = new AtomKey(AtomKind.Aggregate, to == Level.Configuration ? "total" : scope == Scope.Sum ? "sum" : "shots", to, to == Level.Global ? Scope.None : scope, [summand]);
        var aggregate = summand.IsOne && key.Label != "sum"
            ? (key.Label == "total" ? Variable(Builtin.Particles) : Monomial.One)
            : Intern(key, key with { Arguments = [summand.Conjugate()] }, summand.IsNonNegative, summand.IsNonNegative && summand.IsNonZero);
        return (Laurent)(t.Monomial / summand * aggregate) * t.Coefficient;
    }));

    /// <summary>The aggregate that <paramref name="like"/> is, of something else.</summary>
    public Laurent Aggregate(Laurent x, Atom like) => Aggregate(x, like.Key.Level, ScopeInside(like));

    public static Scope ScopeInside(Atom aggregate) => aggregate.Key.Label switch { "sum" => Scope.Sum, "shots" => Scope.Shots, _ => aggregate.Key.Scope };

    /// <summary>A symbol of the level and scope of its arguments.</summary>
    private static AtomKey KeyOf(AtomKind kind, string label, params ImmutableArray<Laurent> arguments)
    {
        var keys = arguments.SelectMany(a => a.Atoms).Select(a => a.Key).ToList();
        var scopes = keys.Select(k => k.Scope).Where(r => r != Scope.None).Distinct().ToList();
        return scopes.Count > 1 ? throw new OutOfReachException() : new(kind, label, keys.Select(k => k.Level).DefaultIfEmpty().Max(), scopes.SingleOrDefault(), arguments);
    }

    private static void Learn(Atom atom, bool nonNegative, bool nonZero)
    {
        atom.NonNegative |= nonNegative && atom.IsReal;
        if (nonZero && !atom.NonZero)
        {
            atom.NonZero = atom.Conjugate.NonZero = true;

            // Neither is what a nonzero root is the root of, nor any factor of a nonzero product.
            var parts = atom.Key is { Kind: AtomKind.Product, Arguments: [var factor] } ? factor : atom.Definition is { Count: 1 } power ? power : 1;
            foreach (var part in parts.Atoms)
            {
                Learn(part, nonNegative: false, nonZero: true);
            }
        }
    }

    /// <summary>The symbol for a key. It is made together with its conjugate; it is real if the two keys are equal and it does not turn.</summary>
    private Atom Intern(AtomKey key, AtomKey conjugateKey, bool nonNegative = false, bool nonZero = false, Laurent? definition = null, int order = 1, int turn = 1)
    {
        if (!atoms.TryGetValue(key, out var atom))
        {
            Spend(10);
            atom = new(atoms.Count, key) { Definition = definition, Order = order, Turn = turn };
            if (!key.Equals(conjugateKey))
            {
                atom.Conjugate = new(atoms.Count + 1, conjugateKey) { Definition = definition?.Conjugate().Pow(turn), Order = order, Turn = turn, Conjugate = atom };
                if (!atoms.TryAdd(conjugateKey, atom.Conjugate))
                {
                    throw new OutOfReachException();
                }
            }

            atoms[key] = atom;
        }

        Learn(atom, nonNegative, nonZero);
        return atom;
    }
}
