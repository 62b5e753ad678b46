using System.Text;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Writes a proof's polynomials as text or LaTeX, and numbers the symbols as they are first needed.</summary>
internal sealed class Notation(bool latex)
{
    private const int MaxTerms = 12;

    private readonly Dictionary<Atom, string> names = [];
    private readonly Dictionary<char, int> counts = [];
    private readonly List<string> definitions = [];

    /// <summary>The meaning of each symbol written so far, in terms of earlier ones.</summary>
    public IReadOnlyList<string> Definitions => definitions;

    public static string Escape(string text) => string.Concat(text.Select(c => c switch
    {
        '\\' => @"\textbackslash{}",
        '^' or '~' => $@"\{c}{{}}",
        '_' or '#' or '$' or '%' or '&' or '{' or '}' => $@"\{c}",
        _ => c.ToString(),
    }));

    public bool Mentions(Atom atom) => names.ContainsKey(atom);

    public string Sign(Relation relation) => relation switch
    {
        Relation.Equal => "=",
        Relation.NotEqual => latex ? @"\ne" : "≠",
        Relation.Greater => ">",
        _ => latex ? @"\ge" : "≥",
    };

    /// <summary>A long sum is cut after its first terms, unless it is wanted <paramref name="whole"/>.</summary>
    public string Write(Laurent x, bool whole = false)
    {
        var text = new StringBuilder();
        foreach (var (monomial, c) in x.Terms.Take(whole ? x.Count : MaxTerms))
        {
            var negative = c.Real.Sign < 0 || (c.Real.IsZero && c.Imaginary.Sign < 0);
            text.Append(text.Length == 0 ? (negative ? "-" : "") : negative ? " - " : " + ").Append(Write(negative ? -c : c, monomial));
        }

        return x.IsZero ? "0" : whole || x.Count <= MaxTerms ? text.ToString() : text + (latex ? $@" + \dots\ \text{{({x.Count} terms)}}" : $" + … ({x.Count} terms)");
    }

    private string Write(GaussianRational c, Monomial monomial)
    {
        List<string> Factors(int sign) =>
        [
            .. from f in monomial.Factors
               let paired = f.Atom.Conjugate != f.Atom && f.Atom.Turn == 1 && monomial[f.Atom.Conjugate] == f.Power
               where Math.Sign(f.Power) == sign && !(paired && f.Atom.Id > f.Atom.Conjugate.Id)
               select Raised(paired ? $"|{Name(f.Atom)}|" : Name(f.Atom), Math.Abs(f.Power) * (paired ? 2 : 1)),
        ];
        var number = c.IsReal && c.Real.IsInteger ? c.ToString() : c == GaussianRational.I ? "i" : $"({(latex ? c.ToString().Replace("*", "", StringComparison.Ordinal) : c)})";
        var (above, below) = (Factors(1), Factors(-1));
        var (top, bottom) = (string.Join(latex ? @"\," : "·", c == 1 && above.Count > 0 ? above : above.Prepend(number)), string.Join(latex ? @"\," : "·", below));
        return below.Count == 0 ? top : latex ? $@"\frac{{{top}}}{{{bottom}}}" : below.Count == 1 ? $"{top}/{bottom}" : $"{top}/({bottom})";
    }

    private string Raised(string name, int power) => power == 1 ? name : latex ? $"{{{name}}}^{{{power}}}" : $"{name}^{power}";

    private string Call(string function, params IEnumerable<Laurent> arguments) =>
        $"{(latex ? $@"\operatorname{{{function}}}" : function)}({string.Join("; ", arguments.Select(a => Write(a, whole: true)))})";

    private string Name(Atom atom)
    {
        if (atom.Id > atom.Conjugate.Id && atom.Turn == 1)
        {
            return latex ? $@"\overline{{{Name(atom.Conjugate)}}}" : $"conj({Name(atom.Conjugate)})";
        }

        return names.TryGetValue(atom, out var name) ? name : names[atom] = atom.Key.Kind is AtomKind.Variable or AtomKind.Integer ? Variable(atom.Key.Label) : Define(atom);
    }

    private string Variable(string name) => !latex ? name : name switch
    {
        "Phi0" => @"\Phi_0",
        "Lambda" or "pi" or "epsilon" or "alpha" or "beta" => $@"\{name} ",
        "w0" or "Ns" or "Np" => $"{name[0]}_{name[1]}",
        _ => name.Length == 1 ? name : $@"\mathit{{{Escape(name)}}}",
    };

    private string Define(Atom atom)
    {
        var arguments = atom.Key.Arguments;
        string Power(string mark) => latex ? $"({Write(arguments[0], true)})^{{{Write(arguments[1], true)}}}{mark}" : $"({Write(arguments[0], true)})^({Write(arguments[1], true)}){mark}";
        var (letter, meaning) = atom.Key.Kind switch
        {
            AtomKind.Named => ('A', Write(atom.Definition ?? arguments[0], whole: true)),
            AtomKind.Aggregate => ('S', Call(atom.Key.Label, arguments)),
            AtomKind.Product => ('P', Call(arguments.Length == 1 ? "prod" : "leibniz", arguments)),
            AtomKind.Power => ('U', Power("")),
            AtomKind.OpaquePower => ('U', atom.Key.Label.Length == 0 ? Power("") : Call($"dpow{atom.Key.Label.Length}", arguments)),
            AtomKind.Root => ('R', Call("sqrt", arguments)),
            AtomKind.Exp => ('E', Call("exp", arguments)),
            _ => ('L', Call(atom.Key.Kind == AtomKind.Log ? "log" : "arg", arguments)),
        };
        var number = counts[letter] = counts.GetValueOrDefault(letter) + 1;
        var name = latex ? $"{letter}_{{{number}}}" : $"{letter}{number}";
        definitions.Add($"{name} = {meaning}");
        return name;
    }
}
