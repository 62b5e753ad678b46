using System.Text.RegularExpressions;
using Quasihole.Algebra;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>
/// Formulas on the edge of what a prover may accept. Each is a familiar rule, true for some operands and false for others, with
/// random expressions for its capitals: A, B and C of any kind, and Y and U inside a product or total.
/// </summary>
internal sealed partial class RandomFormulas(SeededRandom random)
{
    private static readonly string[] Rules =
    [
        "A >= 0", "A > 0", "A != 0", "im(A) == 0", "A*conj(A) > 0", "A^2 >= 0", "A <= B", "A + B >= A", "A*B == 0", "A^2 >= B^2", "A^2 == 4*B^2", "A/B >= 0", "A/A == 1", "0*A == 0",
        "sqrt(A*B) == sqrt(A)*sqrt(B)", "sqrt(A^2) == A", "sqrt(A)^2 == A", "sqrt(1/A) == 1/sqrt(A)", "conj(sqrt(A)) == sqrt(conj(A))", "sqrt(A) >= 0",
        "sqrt(A) <= B", "sqrt(abs2(A)) == A", "abs(A) >= re(A)", "abs(A) == -A", "abs(A*B) == abs(A)*B", "sqrt(A + B) >= sqrt(A)", "abs(A) > im(A)",
        "log(A*B) == log(A) + log(B)", "log(1/A) == -log(A)", "log(exp(A)) == A", "exp(log(A)) == A", "log(A^k) == k*log(A)", "conj(log(A)) == log(conj(A))",
        "log(sqrt(A)) == log(A)/2", "arg(A*B) == arg(A)", "arg(A) == 0", "arg(conj(A)) == -arg(A)", "exp(A + B) == exp(A)*exp(B)", "exp(A/2) == sqrt(exp(A))",
        "abs(exp(A)) == 1", "exp(A) > 0", "exp(A)^B == exp(A*B)", "(A*B)^C == A^C*B^C", "A^(B + C) == A^B*A^C", "(A^B)^C == A^(B*C)", "A^B >= 0", "A^B != 0",
        "A^(p - 1)*A == A^p", "A^k > 0", "(-A)^p == -A^p", "conj(A^B) == conj(A)^B", "A^(2*p) >= 0", "(A^p)^(1/2) == sqrt(A)^p",
        "sum(A*B) == A*sum(B)", "sum(A) == sum(1)*A", "sum(A) >= 0", "sum(A) > 0", "shots(A) == A", "shots(A*B) == shots(A)*shots(B)", "sum(1/A) == 1/sum(A)",
        "abs2(sum(A*B)) <= sum(abs2(A))*sum(B)", "abs2(shots(A)) <= shots(abs2(A))", "sum(A)^2 <= sum(1)*sum(A^2)", "abs2(sum(A)) <= sum(abs2(A))", "shots(A) <= sum(A)",
        "prod(Y*U) == prod(Y)*prod(U)", "prod(Y) == Y^Np", "prod(sqrt(Y)) == sqrt(prod(Y))", "log(prod(Y)) == total(log(Y))", "prod(exp(Y)) == exp(total(Y))",
        "prod(Y) >= 0", "prod(Y) != 0", "total(Y) > 0", "abs2(total(Y)) <= Np*total(abs2(Y))", "prod(Y^k) == prod(Y)^k", "total(Y*U) == total(Y)*total(U)/Np",
        "d(prod(Y), w) == prod(Y)*total(d(Y, w)/Y)", "dbar(A, w) == 0", "d(conj(A), w) == conj(d(A, w))", "d(dbar(A, w), w) >= 0", "dx(A*B, w) == A*dx(B, w) + B*dx(A, w)",
        "A >= 0 if B >= 0", "A*B >= 0 if A >= 0", "A > 0 if A >= 0", "A/B > 0 if A > 0", "A == B if w == v", "A^2 > 0 if A != 0", "A >= C if A >= B and B >= C", "A >= B if A^2 >= B^2",
    ];

    private static readonly string[] Numbers = ["0", "1", "2", "(-1)", "(1/2)", "i", "pi", "w", "v", "w0", "(w - v)", "Lambda", "p", "(p - 1)", "Np", "(Ns - Np)", "M", "s", "t", "k"];
    private static readonly string[] Functions = ["conj", "re", "im", "abs", "abs2", "abs2", "sqrt", "exp", "log", "arg", "-", "1/"];

    public static Theory Theory { get; } = Theory.Parse("extends paper\nparam c in amplitudes\nparam s in real\nparam t in real(0, 1)\nparam k in integer(-1, 2)");

    public string Formula()
    {
        var holes = new Dictionary<string, string>();
        return Capital().Replace(random.Pick(Rules), hole =>
            holes.TryGetValue(hole.Value, out var known) ? known : holes[hole.Value] = $"({Expression(random.Below(4), onSite: hole.Value is "Y" or "U")})");
    }

    public string Expression(int depth, bool onSite) => random.Below(depth == 0 ? 3 : 12) switch
    {
        0 or 1 => random.Pick(Numbers),
        2 => random.Pick<string>(onSite ? ["z", "(w - z)", "(w0 - z)", "c"] : ["Phi0", "c", "f(w)", "f(w0)", "Z(w)", "P(w)"]),
        3 or 4 or 5 or 6 => $"({random.Pick(Functions)}({Expression(depth - 1, onSite)}))",
        7 or 8 or 9 => $"({Expression(depth - 1, onSite)} {random.Pick<string>(["+", "-", "*", "*", "/"])} {Expression(depth - 1, onSite)})",
        10 => $"({Expression(depth - 1, onSite)})^{random.Pick<string>(["2", "3", "p", "k", "(1/2)", "(-p)", "t"])}",
        _ => random.Chance(0.5) ? $"{random.Pick<string>(["sum", "shots"])}({Expression(depth - 1, false)})" : $"{random.Pick<string>(["prod", "total"])}({Expression(depth - 1, true)})",
    };

    [GeneratedRegex(@"\b[ABCYU]\b")]
    private static partial Regex Capital();
}
