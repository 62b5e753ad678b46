using System.CommandLine;
using Quasihole.Algebra;
using Quasihole.Verification;

namespace Quasihole.Cli;

internal sealed class EvalCommand : ToolCommand
{
    private static readonly GaussianRational BenchmarkReference = new(new(3, 5), new(-3, 10));

    private readonly Argument<string> expression = new("EXPR") { Description = "An expression of the theory language." };
    private readonly Option<int> digits = new("--digits") { Description = "Significant digits of each part.", HelpName = "N", DefaultValueFactory = _ => 20 };
    private readonly SystemOptions system;
    private readonly TheoryOptions theoryOptions;

    public EvalCommand()
        : base("eval", "Evaluate an expression on one system, with every printed digit correct.", "\"G(0.35-0.2i)\" --digits 50")
    {
        Add(expression);
        Add(digits);
        (theoryOptions, system) = (new(this, "The theory whose definitions the expression uses; the paper by default."), new(this));
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var (theory, ncs) = (theoryOptions.ReadTheory(parsed), system.Read(parsed).ToSystem());
        var pinning = theoryOptions.ReadPinning(parsed, theory, ncs.Lattice, ncs.Lattice.Sites.Contains(BenchmarkReference) ? [] : [("w0", BenchmarkReference.ToString())]);
        var value = Calculator.Evaluate(pinning.Apply(theory.Expression(parsed.GetRequiredValue(expression), "expression"), all: true), ncs, parsed.GetValue(digits));
        if (common.Json)
        {
            JsonOutput.Print(writer =>
            {
                writer.WriteString("re", value.Re);
                writer.WriteString("im", value.Im);
            });
        }
        else
        {
            Console.WriteLine(Digits.Joined(value.Re, value.Im));
        }

        if (value.Note is { } note)
        {
            Console.Error.WriteLine(note);
        }

        return ExitCode.AsExpected;
    }
}
