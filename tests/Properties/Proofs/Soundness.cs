using Quasihole.Algebra;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>The prover is asked directly, as <c>check</c> would not let it see a claim that fails at a glance.</summary>
public sealed class Soundness
{
    [Fact]
    public void No_random_formula_is_both_proved_and_refuted()
    {
        var formulas = new RandomFormulas(new(Suite.Seed));
        ShouldBeSound(RandomFormulas.Theory, Enumerable.Range(0, Math.Max(100, Suite.Cases(400))).Select(_ => formulas.Formula()));
    }

    [Fact]
    public void No_mutant_of_a_true_claim_is_both_proved_and_refuted()
    {
        var random = new SeededRandom(Suite.Seed);
        var claims = Theory.Paper.Claims.Where(claim => claim.ExpectedTrue).ToList();

        // Few mutants stay true, so every other one changes the relation, which often leaves it true.
        string Mutant(Claim claim, bool ofRelation) => random.Pick([.. Mutants.Of(claim).Where(m => ofRelation != m.Contains($" {claim.Syntax.Main.Relation.Sign()} ", StringComparison.Ordinal))]);
        ShouldBeSound(Theory.Paper, Enumerable.Range(0, Math.Max(56, Suite.Cases(56))).Select(k => Mutant(claims[k / 2 % claims.Count], k % 2 == 0)));
    }

    [Fact]
    public void A_tactic_cannot_hand_in_an_open_goal_or_the_proof_of_another()
    {
        Goal? stolen = null;
        Goal.Proof.Attempt(Theory.Paper.State("abs2(w) >= 0").Meaning, goal => stolen = goal).ShouldNotBeNull();

        var falsehood = Theory.Paper.State("abs2(w) <= 1").Meaning;
        Goal.Proof.Attempt(falsehood, goal => goal).ShouldBeNull();
        Goal.Proof.Attempt(falsehood, _ => stolen).ShouldBeNull();
        Goal.Proof.Attempt(falsehood, goal => goal.SubtractSquare(-1, goal.Value.Atoms.First())).ShouldBeNull();
    }

    internal static ClaimResult Attack(Claim claim, int cases) =>
        Checker.Search(claim, new() { Seed = Suite.Seed, Cases = cases, Threads = 1, Survey = false, Space = new() { MaxSites = 4, MaxP = 3 } });

    private static void ShouldBeSound(Theory theory, IEnumerable<string> formulas)
    {
        var claims = formulas.Select(theory.TryState).OfType<Claim>().ToList();
        var attacked = claims.Where(claim => Prover.Prove(claim.Meaning) is not null).Select(claim => Attack(claim, 3)).ToList();
        attacked.Where(result => result.Verdict == Verdict.Refuted).Select(result => $"{result.Formula}\n{result.Witness}").ShouldBeEmpty();

        // The test means something only if the prover both accepts and rejects.
        attacked.Count(result => result.Verdict == Verdict.Holds).ShouldBeInRange(claims.Count / 50, claims.Count * 3 / 4);
    }
}
