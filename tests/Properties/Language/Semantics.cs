using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

/// <summary>What expressions mean, on the sites −1, 0 and 1 with two particles, p = 2 and Φ₀ = 1. The values are worked out from the definitions.</summary>
public sealed class Semantics
{
    private static readonly NcsSystem Chain = new(Lattice.Chain(3), 2, 2, 0, 0);

    private static readonly Theory Defined = Theory.Parse("""
        extends paper
        let square(w) = d(w^2, w)   # differentiated before its argument is put in
        let long = 1 +
            2*(3
            - 1)
        let slopeOfModulus(w) = dx(abs(w), w)
        let slopeOfRoot(w) = d(sqrt(w), w)
        let fprime(w) = d(f(w), w)
        """.ReplaceLineEndings("\r\n"));

    [Theory]
    [InlineData("-2^2", "-4.00000")]
    [InlineData("2^3^2", "512.000")]
    [InlineData("2^-1", "0.500000")]
    [InlineData("1 - 2 - 3", "-4.00000")]
    [InlineData("8/4/2", "1.00000")]
    [InlineData("(0.1 + 0.2 - 0.3)*1e300", "0")]
    [InlineData("0.2i*5i", "-1.00000")]
    [InlineData("0^0", "1.00000")]
    [InlineData("long", "5.00000")]
    [InlineData("sqrt(-4)", "2.00000i")]
    [InlineData("arg(-1)", "3.14159")]
    [InlineData("log(-i)", "-1.57080i")]
    [InlineData("(-8)^(1/3)", "1.00000 + 1.73205i")]
    [InlineData("square(3*2)", "12.0000")]
    [InlineData("Ns*100 + Np*10 + p", "322.000")]
    [InlineData("sum(prod(z + 2))", "11.0000")]
    [InlineData("sum(total(z)^2)", "2.00000")]
    [InlineData("sum(fprime(1))", "12.0000")]
    [InlineData("sum(fprime(2))", "96.0000")]
    [InlineData("G(0)", "0")]
    [InlineData("rank", "3.00000")]
    [InlineData("T(pi, pi) + i*D2(pi, pi)", "0")]
    [InlineData("0.9999996", "1.00000")]
    [InlineData("exp(1e-30) - 1", "1.00000e-30")]
    public void An_expression_has_its_value(string expression, string expected) =>
        (Calculator.Evaluate(Defined.Expression(expression, "test"), Chain, 6) is var value ? Digits.Joined(value.Re, value.Im) : "").ShouldBe(expected);

    [Theory]
    [InlineData("1/0")]
    [InlineData("0*log(0)")]
    [InlineData("arg(0)")]
    [InlineData("0^-1")]
    [InlineData("slopeOfModulus(0)")]
    [InlineData("slopeOfRoot(0)")]
    [InlineData("sum(0*X(0))")]
    [InlineData("Fxx(1)")]
    public void Undefined_spreads_through_everything(string expression) =>
        Should.Throw<InputException>(() => Calculator.Evaluate(Defined.Expression(expression, "test"), Chain, 6)).Message.ShouldContain("undefined here");

    [Fact]
    public void Symbolic_derivatives_match_central_differences()
    {
        var (formulas, effort, compared) = (new RandomFormulas(new(Suite.Seed)), new Effort(600, 96), 0);
        var space = new CaseSpace { MaxSites = 3, MaxP = 2, Decades = 1, Variables = RandomFormulas.Theory.Variables };
        for (var k = 0; k < Math.Max(100, Suite.Cases(400)); k++)
        {
            // Away from the sites and the axes, so that no branch cut passes between the two points.
            var c = new CaseGenerator(space).Draw(Suite.Seed + k).With("w", new(new(37, 101), new(-59, 103)));
            var e = $"({formulas.Expression(3, false)})*w";
            string Moved(string step) => System.Text.RegularExpressions.Regex.Replace(e, @"\bw\b", $"(w + {step})");
            string Difference(string unit) => $"(({Moved($"1e-40*{unit}")}) - ({Moved($"(-1e-40*{unit})")}))/2e-40";
            string[] sides = [$"d({e}, w)", $"({Difference("1")} - i*{Difference("i")})/2", $"dbar({e}, w)", $"({Difference("1")} + i*{Difference("i")})/2"];
            var evaluator = Certain.Evaluator(new(sides.Select(side => RandomFormulas.Theory.Expression(side, "test"))), effort);
            evaluator.Run(Certain.Values(new(c), effort));
            var values = Enumerable.Range(0, 4).Select(side => evaluator[side, 0]).ToList();
            var size = 1 + values.Sum(value => value.ToComplex().Magnitude);
            if (size < 1e9 && values.TrueForAll(value => value.IsDefined && Math.Max(value.Ball.Real.Radius.Log2, value.Ball.Imaginary.Radius.Log2) < -100))
            {
                compared++;
                values[0].ToComplex().ShouldBeCloseTo(values[1].ToComplex(), Tolerance.Rounding.OfScale(size) with { Name = e });
                values[2].ToComplex().ShouldBeCloseTo(values[3].ToComplex(), Tolerance.Rounding.OfScale(size) with { Name = e });
            }
        }

        compared.ShouldBeGreaterThan(50);
    }

    [Fact]
    public void A_redefinition_reaches_inherited_definitions_and_claims()
    {
        var theory = Theory.Parse("extends paper\nlet f(w) = 1\nbreaks log_derivative\nclaim curvature: G(w) == 0");
        Calculator.Evaluate(theory.Expression("Z(5)", "test"), Chain, 1).Re.ShouldBe("3");
        theory.Claims.Where(claim => claim.Kind != ClaimKind.Inherited).Select(claim => (claim.Name, claim.Kind))
            .ShouldBe([("log_derivative", ClaimKind.Breaks), ("curvature", ClaimKind.Own)]);
        theory.Claims.Length.ShouldBe(28);
    }
}
