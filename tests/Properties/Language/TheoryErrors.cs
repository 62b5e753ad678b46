using System.Text;
using Quasihole.Algebra;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Properties;

public sealed class TheoryErrors
{
    private static readonly string[] Fragments =
    [
        "(", ")", ",", "^", "-", "*", "/", "\n", "\r", "#", ":", "=", "==", "<", " if ", " and ", "let ", "param ", "claim ", "breaks ", "extends ", "z", "w", "rank",
        "d(", "prod(", "sum(", "0", "9^9^", "1e99999", "1e", ".", "\0", "\uD800", "é", "\"", "[", "]", "{", "}", "null", "-1", "2147483648", "\\u0000",
    ];

    [Theory]
    [InlineData("extends paper\n\nclaim c: Gw == 0", "t:3:10: unknown name 'Gw'. Did you mean G(w)?")]
    [InlineData("extends paper\r\nclaim c: omega(w) == 0", "t:2:10: unknown name 'omega'. Did you mean Omega(w)?")]
    [InlineData("extends paper\nbreaks curvture", "t:2:8: 'curvture' is not an inherited claim. Did you mean curvature?")]
    [InlineData("cliam c: 1 == 1", "t:1:1: a statement starts with", "Did you mean claim?")]
    [InlineData("extends paper\nclaim c: K(w) == 0", "t:2:10: 'K' takes 2 arguments, not 1")]
    [InlineData("claim c: w = 1", "t:1:12:", "Did you mean ==?")]
    [InlineData("claim c: 2 w == 1", "t:1:12:", "'*' missing")]
    [InlineData("claim c: w**2 == 1", "t:1:11:", "Write ^")]
    [InlineData("claim c: 0 < w < 1", "t:1:16:", "one relation")]
    [InlineData("claim c: (w == 1\nclaim d: 1 == 1", "t:1:10: this '(' is not closed")]
    [InlineData("claim c: z == 1", "t:1:10: z has a value only inside")]
    [InlineData("claim c: d(w, 2) == 1", "t:1:15: the second argument")]
    [InlineData("claim c: rank == 1", "t:1:10:", "Define Phi(w)")]
    [InlineData("let a = 1\nlet a = 2", "t:2:5: 'a' is already defined on line 1")]
    [InlineData("claim c: 1 == 1\nrefute c: 1 == 2", "t:2:8:", "line 1")]
    [InlineData("let p = 1", "t:1:5: 'p' is built in")]
    [InlineData("param t in real(2, 1)", "t:1:7: the range of 't' is empty")]
    [InlineData("param k in integer(0, 1.5)", "t:1:23:", "an integer")]
    [InlineData("let a = b\nlet b = a", "t:2:9:", "a → b → a")]
    [InlineData("extends paper\nlet f(w) = Z(w)", "Recursion is not allowed")]
    [InlineData("claim c: 9^9^9^9 > 0", "t:1:13: this expression is too large")]
    [InlineData("claim c: (9^99999)^99999 > 0", "too large")]
    [InlineData("claim c: 1e99999999999 > 0", "t:1:10:", "exponent")]
    public void An_error_names_its_place_and_its_cause(string text, params string[] phrases)
    {
        var message = Should.Throw<InputException>(() => Theory.Parse(text, "t")).Message;
        Array.ForEach(phrases, phrase => message.ShouldContain(phrase, Case.Sensitive));
    }

    [Fact]
    public void Explosive_text_is_refused()
    {
        static string Chain(int length, Func<int, string> body) => "let a0(x) = x + w\n" + string.Concat(Enumerable.Range(1, length).Select(k => $"let a{k}(x) = {body(k - 1)}\n"));
        string[] texts =
        [
            $"claim c: {new string('(', 50_000)}w == 0",
            $"claim c: {new string('-', 50_000)}w == 0",
            $"claim c: {string.Concat(Enumerable.Repeat("w^", 50_000))}w == 0",
            $"claim c: {string.Concat(Enumerable.Repeat("d(", 40))}exp(1/(1 + w^2)){string.Concat(Enumerable.Repeat(", w)", 40))} == 0",
            Chain(60, k => $"a{k}(x)*a{k}(x)"),
            Chain(60, k => $"a{k}(a{k}(x))"),
            Chain(60, k => $"a{k}(x + 1) + a{k}(2*x)"),
            Chain(5000, k => $"1 + a{k}(x)"),
            new string('#', Lexer.MaxLength + 1),
        ];
        Array.ForEach(texts, text => Should.Throw<InputException>(() => Theory.Parse(text, "t")).Message.ShouldMatch(@"^t:\d+:\d+: "));
    }

    [Fact]
    public void Any_text_gives_a_theory_or_an_error_with_a_place()
    {
        var (random, sound) = (new SeededRandom(Suite.Seed), File.ReadAllText(Repository.PathOf("theories/paper.theory")));
        ShouldReadOrRefuse(() => Theory.Parse(Damaged(sound, random), "t"), @"^t:\d+:\d+: ");
    }

    [Fact]
    public void Any_text_gives_a_replayed_witness_or_an_error_that_names_the_file()
    {
        var random = new SeededRandom(Suite.Seed);
        var sound = Array.ConvertAll([.. Directory.GetFiles(Repository.PathOf("theories/witnesses"), "*.json").Order(StringComparer.Ordinal)], File.ReadAllText);
        ShouldReadOrRefuse(() => Witness.Replay(Damaged(random.Pick(sound), random), "t").ToJson(), "^t[:,]");
    }

    private static void ShouldReadOrRefuse(Func<object> read, string place)
    {
        var errors = Enumerable.Range(0, Math.Max(100, Suite.Cases(200))).Select(_ => Record.Exception(read)).ToList();
        foreach (var error in errors.OfType<Exception>())
        {
            error.ShouldBeOfType<InputException>(error.ToString()).Message.ShouldMatch(place);
        }

        errors.ShouldContain(error => error == null);
        errors.ShouldContain(error => error != null);
    }

    private static string Damaged(string sound, SeededRandom random)
    {
        var text = new StringBuilder(sound);
        for (var edits = random.Between(1, 2); edits > 0 && text.Length > 0; edits--)
        {
            var at = random.Below(text.Length);
            _ = random.Below(10) switch
            {
                0 => text.Remove(at, text.Length - at),
                1 or 2 => text.Remove(at, Math.Min(random.Between(1, 12), text.Length - at)),
                3 => text.Insert(at, sound.AsSpan(random.Below(sound.Length - 30), random.Between(1, 30))),
                4 or 5 => text.Replace($"{random.Below(3)}", random.Pick(Fragments), at, Math.Min(40, text.Length - at)),
                _ => text.Insert(at, random.Pick(Fragments)),
            };
        }

        return text.ToString();
    }
}
