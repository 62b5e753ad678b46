using System.Collections.Immutable;
using System.Text;

namespace Quasihole.Verification;

/// <summary>A proof written out for people: its symbols, side conditions, steps and lemmas.</summary>
internal sealed class Explanation
{
    private readonly Notation notation;
    private readonly bool latex;

    public Explanation(Goal.Proof proof, bool latex)
    {
        (notation, this.latex) = (new(latex), latex);
        Steps = [.. Chain(proof.Last).Select(Step)];
        var signs = proof.SideGoals.Select(side => Chain(side)).DistinctBy(chain => chain[0].Value)
            .Select(chain => $"{Statement(chain[0])}, which is proved in {chain.Count} step{(chain.Count == 1 ? "" : "s")} by the same rules.").ToList();
        var nonZero = proof.Symbols.Where(atom => atom.NonZero && atom.Id <= atom.Conjugate.Id && notation.Mentions(atom)).Select(atom => notation.Write(atom)).ToList();
        SideConditions =
        [
            "Both sides are defined, and the claim's conditions hold.",
            .. nonZero.Count == 0 ? Array.Empty<string>() : [$"It follows from that and from the variables' domains that none of these is 0: {string.Join(", ", nonZero.Select(Math))}."],
            .. signs,
        ];
        var rules = proof.SideGoals.Append(proof.Last).SelectMany(Chain).Select(goal => goal.Reason.Rule).Distinct().Select(Lemma).OfType<string>();
        Lemmas = [.. proof.UsedConnesDuality ? rules.Prepend("Duality of the trace and operator norms: the Connes distance of two pure states is (2/Lambda) sqrt(1 - |overlap| squared).") : rules];
        Symbols = [.. notation.Definitions.Select(Math)];
    }

    public ImmutableArray<string> Symbols { get; }

    public ImmutableArray<string> SideConditions { get; }

    public ImmutableArray<string> Steps { get; }

    public ImmutableArray<string> Lemmas { get; }

    /// <summary>The whole proof. The LaTeX is a fragment that needs amsmath.</summary>
    public string Write(string name, string formula)
    {
        var text = new StringBuilder(latex ? $"\\paragraph{{{Notation.Escape(name)}}} \\texttt{{{Notation.Escape(formula)}}}\n" : $"{name}: {formula}\n");
        void Section(string title, ImmutableArray<string> lines, bool numbered)
        {
            var list = numbered ? "enumerate" : "itemize";
            var items = (lines.IsEmpty ? ["None."] : lines).Select((line, k) => latex ? $"  \\item {line}" : numbered ? $"{k + 1,4}. {line}" : $"  {line}");
            text.AppendJoin('\n', latex ? ["", $"\\subparagraph{{{title}}}", $"\\begin{{{list}}}", .. items, $"\\end{{{list}}}", ""] : (string[])["", title, .. items, ""]);
        }

        Section("Symbols", Symbols, false);
        Section("Side conditions", SideConditions, false);
        Section("Steps", Steps, true);
        Section("Lemmas", Lemmas, false);
        return text.ToString();
    }

    private static List<Goal> Chain(Goal last)
    {
        var chain = new List<Goal>();
        for (var goal = last; goal is not null; goal = goal.Parent)
        {
            chain.Insert(0, goal);
        }

        return chain;
    }

    private static string? Lemma(Rule rule) => rule switch
    {
        Rule.CauchySchwarz => "The Cauchy-Schwarz inequality.",
        Rule.Square or Rule.Termwise => "A sum of squared moduli is not negative.",
        Rule.Squares => "Two non-negative numbers compare as their squares do.",
        Rule.RankLemma => "A Phi that is a polynomial of degree n in w, up to a factor common to all configurations, has rank at most n + 1; no rank exceeds the number of configurations.",
        _ => null,
    };

    private string Math(string formula) => latex ? $"${formula}$" : formula;

    private string Statement(Goal goal) => Math($"{notation.Write(goal.Value)} {notation.Sign(goal.Relation)} 0");

    private string Step(Goal goal)
    {
        string Subject() => Math(notation.Write(goal.Reason.Subject));
        var action = goal.Reason.Rule switch
        {
            Rule.Translate => "Expand the definitions, differentiate, and take each factor that does not depend on the configuration out of its sum. To show:",
            Rule.Unfold => $"Clear denominators, and put in the definition of {Subject()}:",
            Rule.CommonDenominator => $"Bring the summands over a common power of {Subject()}:",
            Rule.Square => $"Take away a non-negative multiple of the squared modulus of {Subject()}:",
            Rule.CauchySchwarz => $"By Cauchy-Schwarz, {Subject()} is not negative. Take away a non-negative multiple of it:",
            Rule.Termwise => "It is enough that each term of the sum obeys:",
            Rule.Factor => "It is enough that one factor vanishes:",
            Rule.Squares => $"The part {Subject()} is not negative, so compare its square with that of the rest:",
            Rule.RankLemma => $"By the bound on the rank, {Subject()} is not negative. Take away a multiple of it:",
            _ => $"By assumption, {Subject()} is not negative. Take away a multiple of it:",
        };
        return $"{action} {Statement(goal)}{(goal.IsClosed ? ", which holds on its face." : "")}";
    }
}
