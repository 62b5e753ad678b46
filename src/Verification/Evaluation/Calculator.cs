using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>The two parts of a number, in decimal.</summary>
/// <param name="Note">What to know of a part that is printed as 0.</param>
internal sealed record Printed(string Re, string Im, string? Note = null);

/// <summary>Evaluates an expression on one system, raising the precision until every digit asked for is certain.</summary>
internal static class Calculator
{
    public const int MaxDigits = 20_000;

    /// <summary>The most operations, times the precision in units of 256 bits.</summary>
    private const double WorkLimit = 4e7;

    public static Printed Evaluate(Term term, NcsSystem system, int digits)
    {
        if (digits is < 1 or > MaxDigits)
        {
            throw new InputException($"The digits must be from 1 to {MaxDigits:N0}, not {digits}.");
        }

        var (plan, c) = (new Plan([term]), CaseOf(term, system));
        var (layout, cost) = (new CaseLayout(c), plan.Cost(c.Shape));
        var bits = (int)(digits * 3.33) + 96;
        if (cost * Math.Max(1, bits / 256.0) > WorkLimit)
        {
            throw new InputException($"This takes {cost:G3} operations at {bits} bits, which is past the limit of {WorkLimit:G3} at 256 bits. Choose a smaller system or fewer digits.");
        }

        var rank = Rank(plan, layout);
        Lazy<bool> Vanishes(Op part) => new(() => Prover.ProvesZero(new TermTable().Make(part, term)));
        var (isImaginary, isReal) = (Vanishes(Op.Re), Vanishes(Op.Im));
        for (var rung = 0; ; rung++, bits *= 2)
        {
            var effort = new Effort(bits, rung == 0 ? 96 : 8 * bits);
            var (evaluator, values) = (Certain.Evaluator(plan, effort), Certain.Values(layout, effort));
            values.RankInputs[0] = Enclosure.From(rank, effort);
            evaluator.Run(values);
            var value = evaluator[0, 0].IsUndefined ? throw new InputException("The expression is undefined here: it divides by 0, takes log or arg of 0, or differentiates abs or sqrt at 0.") : evaluator[0, 0];
            var last = (rung >= 2 && bits > (4 * digits) + 8000) || cost * bits / 128 > WorkLimit;
            string? Part(Enclosure part, Lazy<bool> vanishes) => part is { IsDefined: true, ExcludesZero: false, IsZero: false } && vanishes.Value ? "0" : Digits.Rounded(part, digits, last);
            var (re, im) = (Part(value.RealPart(), isImaginary), Part(value.ImaginaryPart(), isReal));
            if (re is not null && im is not null)
            {
                return new(re, im);
            }

            if (last)
            {
                return Vanishing(value, re, im, digits) ?? throw new InputException(
                    $"At {bits} bits the value is still not known to {digits} digits. It may be undefined, on a branch cut, or beyond the range of exp.");
            }
        }
    }

    /// <summary>No ball can show that a part is exactly 0. It is printed as 0 once it is far below the last digit of the whole.</summary>
    private static Printed? Vanishing(Enclosure value, string? re, string? im, int digits)
    {
        var bound = Math.Max(re is null ? value.Ball.Real.Upper.Log2 : double.NegativeInfinity, im is null ? value.Ball.Imaginary.Upper.Log2 : double.NegativeInfinity);
        var scale = value.ExcludesZero ? value.Ball.Upper.Log2 : Math.Min(0, value.Log2Terms);
        return value.IsDefined && bound < scale - (3.33 * digits) - 32
            ? new(re ?? "0", im ?? "0", $"The {(re is null && im is null ? "value" : re is null ? "real part" : "imaginary part")} is 0 to within 1e{Math.Ceiling(bound * Math.Log10(2))}.")
            : null;
    }

    private static LatticeCase CaseOf(Term term, NcsSystem system)
    {
        var subterms = Term.Subterms([term]);
        if (term.OnConfiguration)
        {
            throw new InputException("The expression has one value for each configuration. Put it inside sum(…) or mean(w, …).");
        }

        if (term.Variables.Contains(Builtin.ShotCount) || subterms.Exists(t => t.Op == Op.Shots))
        {
            throw new InputException("The expression needs a list of shots, and there is none here. Use 'reconstruct' on a file of shots.");
        }

        if (term.Variables.Except([.. Builtin.Sizes, Builtin.Phi0]).Select(v => v.Name).Order(StringComparer.Ordinal).ToList() is [var first, ..] free)
        {
            throw new InputException($"The expression needs a value for {string.Join(", ", free)}. Give one with --set {first}=….");
        }

        return system.ConfigurationCount > CaseSpace.ConfigurationLimit || system.Lattice.Count > 200
            ? throw new InputException($"This system has {system.Lattice.Count} sites and {system.ConfigurationCount:N0} configurations, and an expression is evaluated on at most 200 and {CaseSpace.ConfigurationLimit:N0}. Use 'geometry' for larger ones.")
            : new(system.Lattice, system.Particles, system.P) { Ncs = new(system.Q, system.Eta) };
    }

    private static int Rank(Plan plan, CaseLayout layout) =>
        plan.Steps.FirstOrDefault(step => step.Term.Op == Op.Rank) is not { } step ? 0
        : new RankFinder(step.Term[0]).Bounds(layout, sharpen: true, CancellationToken.None) is not var (low, high) ? throw new InputException("The rank is undefined, as Phi is.")
        : low == high ? low
        : throw new InputException($"The rank is from {low} to {high}. It is exact only for a Phi that is rational in w and conj(w), on a small system.");
}
