using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Golden;

/// <summary>The theory language's evaluator against enumeration in mpmath, at 40 or more digits beyond those compared.</summary>
public sealed class EvaluatedDigits
{
    private const string Triangle = "bargmann(0.55*exp(0.25i), 0.55*exp(0.25i + 2i*pi/3), 0.55*exp(0.25i + 4i*pi/3))";

    [Theory]
    [InlineData("G(0.35 - 0.2i)", "0.70431569948505715334929571348905")]
    [InlineData("-Omega(0.35 - 0.2i)/2", "0.70431569948505715334929571348905")]
    [InlineData("re(B(0.35 - 0.2i))", "0.09183918966540202675851108053093")]
    [InlineData("im(B(0.35 - 0.2i))", "-0.18606182142328419860552735852246")]
    [InlineData("G(0)", "0.51095654694906335588998210162805")]
    [InlineData($"G({PaperBenchmark.PeakRadius}*exp(i))", "1.3015769349993025809912801889651")]
    [InlineData("D2(0.6 - 0.3i + 2.4*exp(0.7i), 0.6 - 0.3i)", "0.69291963149884707512860615586495")]
    [InlineData($"arg({Triangle})", "0.34237023133379833211395879686238")]
    public void Benchmark_holds_to_30_digits(string expression, string reference) =>
        Ball.From(Rational.Parse(Evaluate(expression, NcsSystem.Benchmark, 45)), 300).ShouldRoundTo(reference);

    [Fact]
    public void Metric_holds_to_1000_digits() =>
        Evaluate("G(0.35-0.2i)", NcsSystem.Benchmark, 1000).ShouldBe(File.ReadAllText(Repository.PathOf("tests/Golden/Paper/metric-1000-digits.txt")).Trim());

    [Fact]
    public void Irrational_sites_hold_beyond_the_doubles_that_stand_for_them()
    {
        Evaluate("G(0.3)", new(Lattice.Ring(6), 2, 1, 2), 50).ShouldBe("0.90465694470457251726358027998977581626772163188648");
        Evaluate("G(0.3)", new(Lattice.Triangular(3, 2), 2, 1, 2), 50).ShouldBe("1.8030130615015484017592565610714764400715100649730");
    }

    private static string Evaluate(string expression, NcsSystem system, int digits)
    {
        var value = Calculator.Evaluate(Theory.Paper.Expression(expression, "test"), system, digits);
        value.Im.ShouldBe("0");
        return value.Re;
    }
}
