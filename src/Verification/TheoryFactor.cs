using System.Collections.Concurrent;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>The known factor f of a theory, with its derivatives, for geometry, sampling and reconstruction.</summary>
internal sealed class TheoryFactor
{
    private const int CheckCases = 60;

    private static readonly Variable Position = Variable.Standard[0];

    private readonly Plan plan;

    /// <param name="forStates">
    /// The factor will multiply an NCS amplitude, so a fixed amplitude that the theory adds to Φ₀ is taken into it.
    /// Shots already hold that amplitude.
    /// </param>
    /// <exception cref="InputException">Φ is not a fixed amplitude times f, or f cannot be evaluated from one configuration.</exception>
    public TheoryFactor(Theory theory, Pinning pinning, bool forStates)
    {
        bool Defines(string name) => theory.Definitions.GetValueOrDefault(name) is LetStatement { Parameters.Length: 1 };
        if (!Defines("f") || !Defines("Phi"))
        {
            throw new InputException($"{theory.Name}: the theory must define f(w) and Phi(w). Start it with 'extends paper'.");
        }

        if (pinning.IsSet(Position))
        {
            throw new InputException("w is the target's position, and cannot be set here. Use --at.");
        }

        Term Read(string text) => pinning.Apply(theory.Expression(text, theory.Name), all: true);
        var factor = Read("f(w)");
        if (Obstacle(factor) is { } obstacle)
        {
            throw new InputException($"{theory.Name}: f is not a known factor, as it {obstacle}.");
        }

        if (Counterexample(theory, pinning, "Phi(w)*f(v) == Phi(v)*f(w)") is { } witness)
        {
            throw new InputException($"{theory.Name}: Phi is not a fixed amplitude times f, as Phi(w)/f(w) changes with w. Put all that moves with the quasihole into f.\n{witness}");
        }

        var table = new TermTable();
        if (forStates && Counterexample(theory, pinning, "Phi(w) == Phi0*f(w)") is not null)
        {
            var dressed = table.Substitute(Read("Phi(w)"), new Dictionary<Variable, Term> { [Builtin.Phi0] = table.Constant(1) });
            var isLinear = Prover.Prove(new(new(Read("Phi(w)"), Relation.Equal, table.Multiply(table.Variable(Builtin.Phi0), dressed)), [])) is not null;
            Warning = (isLinear ? Obstacle(dressed) : "is not Phi0 times a factor") is { } reason
                ? $"{theory.Name}: the fixed amplitude of Phi {reason}. The NCS amplitude stands in its place."
                : null;
            factor = Warning is null ? dressed : factor;
        }

        try
        {
            var wirtinger = new Wirtinger(table, Position);
            plan = new([factor, wirtinger.Combination(factor, 1, 0), wirtinger.Combination(factor, 0, 1)]);
        }
        catch (ExplosionException explosion)
        {
            throw new InputException($"{theory.Name}: the derivative of f is too large: {explosion.Message}.", explosion);
        }

        IsLaughlin = Prover.Prove(new(new(factor, Relation.Equal, Theory.Paper.Expression("f(w)", "paper")), [])) is not null && !Term.Subterms([factor]).Exists(t => t.Op is Op.Inverse or Op.Log);
    }

    /// <summary>Whether the factor is provably Laughlin's own, so that the tuned paths serve.</summary>
    public bool IsLaughlin { get; }

    /// <summary>Set if the theory's fixed amplitude could not be used.</summary>
    public string? Warning { get; }

    /// <summary>The factor on one system. It is safe on several threads, and what is undefined comes out not finite.</summary>
    public IKnownFactor<T> On<T>(int sites, int p, Func<GaussianRational, T> convert)
        where T : IAnalytic<T> => new Compiled<T>(plan, sites, p, convert);

    private static string? Obstacle(Term term) =>
        term.Variables.Except([Position, Builtin.Sites, Builtin.Particles, Builtin.Strength]).Select(v => v.Name).Order(StringComparer.Ordinal).ToList() is [var first, ..] free
            ? $"depends on {string.Join(", ", free)}{(first is "Phi0" or "M" ? "" : $" (give a value with --set {first}=…)")}"
            : Term.Subterms([term]).Exists(t => t.Op is Op.Sum or Op.Shots or Op.Rank) ? "depends on other configurations, through sum, shots or rank"
            : null;

    private static string? Counterexample(Theory theory, Pinning pinning, string formula)
    {
        var claim = theory.State(formula, theory.Name);
        var pinned = new Claim(theory, claim.Name, claim.Kind, claim.Syntax, claim.Meaning.Map(side => pinning.Apply(side, all: true)));
        var result = Prover.Prove(pinned.Meaning) is null ? Checker.Search(pinned, new() { Cases = CheckCases, Survey = false }) : null;
        return result?.Verdict == Verdict.Inconclusive ? result.Note : result?.Witness?.ToString();
    }

    private sealed class Compiled<T>(Plan plan, int sites, int p, Func<GaussianRational, T> convert) : IKnownFactor<T>
        where T : IAnalytic<T>
    {
        private readonly ConcurrentBag<OneConfiguration> idle = [];

        public Dual<T> Evaluate(ReadOnlySpan<T> occupiedSites, T w)
        {
            var frame = idle.TryTake(out var used) && used.Particles == occupiedSites.Length ? used : new(plan, sites, occupiedSites.Length, p, convert);
            var value = frame.Evaluate(occupiedSites, w);
            idle.Add(frame);
            return value;
        }

        /// <summary>A system that consists of the occupied sites alone.</summary>
        private sealed class OneConfiguration(Plan plan, int sites, int particles, int p, Func<GaussianRational, T> convert) : IFrame<Lifted<T>>
        {
            private readonly Evaluator<Lifted<T>> evaluator = new(plan, x => new(convert(x)), () => new(convert(-1).Log().ImaginaryPart()));
            private readonly Lifted<T>[] scalars = [default, new(convert(sites)), new(convert(particles)), new(convert(p))];
            private readonly Lifted<T>[] positions = new Lifted<T>[particles];

            public int SiteCount => particles;

            public int Particles => particles;

            public int[] Occupied { get; } = [.. Enumerable.Range(0, particles)];

            public int[] ShotIndices => [];

            public ReadOnlySpan<Lifted<T>> Input(Term leaf) =>
                leaf.Variable is null ? positions : scalars.AsSpan(leaf.Variable.Name switch { "w" => 0, "Ns" => 1, "Np" => 2, _ => 3 }, 1);

            public Dual<T> Evaluate(ReadOnlySpan<T> occupiedSites, T w)
            {
                scalars[0] = new(w);
                for (var k = 0; k < positions.Length; k++)
                {
                    positions[k] = new(occupiedSites[k]);
                }

                evaluator.Run(this);
                return new(evaluator[0, 0].Value, evaluator[1, 0].Value, evaluator[2, 0].Value);
            }
        }
    }
}
