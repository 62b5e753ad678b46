using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>Each rule of the kernel against evaluation: an instance of it, and a false neighbour that lacks only its side condition.</summary>
public sealed class RewritingRules
{
    [Theory]

    // Sums, shots, totals and products
    [InlineData("sum(w*c + 2*Phi0) == w*sum(c) + 2*sum(Phi0)", "sum(c*Phi0) == c*sum(Phi0)")]
    [InlineData("shots(w) == w", "sum(w) == w")]
    [InlineData("shots(c + Phi0) == shots(c) + shots(Phi0)", "shots(c) == sum(c)/sum(1)")]
    [InlineData("total(w) == Np*w", "total(w) == Ns*w")]
    [InlineData("conj(sum(c)) == sum(conj(c))", "conj(sum(c)) == sum(c)")]
    [InlineData("prod(2*z*(w - z)) == 2^Np*prod(z)*prod(w - z)", "prod(z + w) == prod(z) + prod(w)")]
    [InlineData("prod(exp(z)) == exp(total(z))", "prod(sqrt(z)) == sqrt(prod(z))")]
    [InlineData("d(d(prod(w - z), w), w) == prod(w - z)*(total(1/(w - z))^2 - total(1/(w - z)^2))", "d(d(prod(w - z), w), w) == prod(w - z)*total(1/(w - z))^2")]
    [InlineData("sum(c/(1 + abs2(c))) + sum(c*abs2(c)/(1 + abs2(c))) == sum(c)", "sum(c/(1 + abs2(c))) == sum(c)/sum(1 + abs2(c))")]

    // Powers, roots, exp, log and arg
    [InlineData("w^(p + 1) == w*w^p", "(w*v)^t == w^t*v^t")]
    [InlineData("(w^p)^Np == w^(p*Np)", "(w^2)^(1/2) == w")]
    [InlineData("(-1)^(2*p) == 1", "(-1)^p == 1")]
    [InlineData("sqrt(w)^2 == w", "sqrt(w^2) == w")]
    [InlineData("sqrt(Lambda*w) == sqrt(Lambda)*sqrt(w)", "sqrt(s*w) == sqrt(s)*sqrt(w)")]
    [InlineData("conj(sqrt(1 + s^2)) == sqrt(1 + s^2)", "conj(sqrt(s)) == sqrt(s)")]
    [InlineData("exp(log(w)) == w", "log(exp(w)) == w")]
    [InlineData("log(exp(s)) == s", "log(exp(i*s)) == i*s")]
    [InlineData("abs(exp(i*s)) == 1", "abs(exp(i*w)) == 1")]
    [InlineData("exp(w/2)^2 == exp(w)", "exp(w/2) == sqrt(exp(w))")]
    [InlineData("log(Lambda*w) == log(Lambda) + log(w)", "log(v*w) == log(v) + log(w)")]
    [InlineData("log(abs2(f(w))) == p*total(log(abs2(w - z)))", "log(f(w)) == p*total(log(w - z))")]
    [InlineData("arg(Lambda*w) == arg(w)", "arg(s*w) == arg(w)")]

    // What is known not to be 0
    [InlineData("abs2(f(w0)) > 0", "abs2(f(w)) > 0")]
    [InlineData("abs2(Phi0) > 0", "abs2(c) > 0")]
    [InlineData("sum(abs2(c) + 0/c) > 0", "sum(abs2(c)) + 0*shots(1/c) > shots(abs2(c))")]
    [InlineData("w*v != 0 if w != 0 and v != 0", "w*v != 0 if w != 0")]
    [InlineData("w^(p - 1)*w == w^p", "abs2(w^(p - 1)) > 0")]
    [InlineData("mean(w, abs2(DeltaX(w)))^2 <= G(w)^2", "mean(w, abs2(DeltaX(w)))^2 < G(w)^2")]
    [InlineData("mean(w, sx(w))*(G(w) + B(v)) == 0", "mean(w, X(w))*(G(w) + B(v)) == 0")]

    // Inequalities
    [InlineData("abs2(w) + abs2(v) >= 2*re(conj(w)*v)", "abs2(w) + abs2(v) >= 2*conj(w)*v")]
    [InlineData("s^2 >= 0", "w^2 >= 0")]
    [InlineData("abs2(sum(c*Phi0)) <= sum(abs2(c))*sum(abs2(Phi0))", "abs2(sum(c*Phi0)) <= sum(abs2(c*Phi0))")]
    [InlineData("shots(abs2(c)) + 1 >= 2*re(shots(c))", "sum(abs2(c)) + 1 >= 2*re(sum(c))")]
    [InlineData("abs(B(w)) <= G(w)", "abs(B(w)) <= -G(w)")]
    [InlineData("sqrt(1 + s^2) > s", "sqrt(s^2) <= s")]
    [InlineData("t <= 1", "t < 1")]
    [InlineData("Ns >= Np + 1", "Ns > Np + 1")]
    [InlineData("pi < 22/7", "pi < 3.14159")]
    [InlineData("s + 1 >= 0 if s >= 2", "s - 3 >= 0 if s >= 2")]
    [InlineData("T(w, v) == 0 if v == w", "T(w, v) == 0 if v == u")]

    // Lemmas
    [InlineData("rank <= p*Np + 1", "rank <= p*Np")]
    [InlineData("rank <= sum(1)", "rank < sum(1)")]
    [InlineData("connes(w, v) == 2/Lambda*T(w, v)", "connes(w, v) == T(w, v)/Lambda")]
    public void A_rule_proves_what_evaluation_confirms_and_not_its_false_neighbour(string truth, string falsehood)
    {
        var (good, bad) = (RandomFormulas.Theory.State(truth), RandomFormulas.Theory.State(falsehood));
        Prover.Prove(good.Meaning).ShouldNotBeNull();
        Soundness.Attack(good, Suite.Cases(4)).Verdict.ShouldBe(Verdict.Holds);

        Prover.Prove(bad.Meaning).ShouldBeNull();
        Soundness.Attack(bad, 200).Verdict.ShouldBe(Verdict.Refuted);
    }
}
