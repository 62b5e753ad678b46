using System.Collections.Immutable;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>Reads a theory, and applies <c>extends</c> and <c>breaks</c>.</summary>
/// <param name="readFile">Gives a file's text; <c>null</c> if files may not be read.</param>
internal sealed class TheoryReader(Func<string, string>? readFile)
{
    private const int MaxAncestors = 32;

    private readonly List<string> open = [];

    /// <summary>A file's text, in the encoding that its byte-order mark names, or else UTF-8.</summary>
    public static string ReadFile(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            var text = new char[Lexer.MaxLength + 1];
            return new(text, 0, reader.ReadBlock(text));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot be read. {error.Message}", error);
        }
    }

    public Theory ReadPaper()
    {
        using var reader = new StreamReader(typeof(Theory).Assembly.GetManifestResourceStream("paper.theory") ?? throw new InvalidOperationException("The paper is not built in."));
        return Read(reader.ReadToEnd(), "paper");
    }

    public Theory Load(string path)
    {
        var text = readFile?.Invoke(path) ?? throw new InvalidOperationException("This reader opens no files.");
        open.Add(Path.GetFullPath(path));
        return Read(text, path);
    }

    public Theory Read(string text, string name)
    {
        var statements = new StatementParser(text, name).Statements();
        var extends = statements.OfType<ExtendsStatement>().ToList();
        if (extends.Count > 1)
        {
            throw extends[1].Place.Error($"a theory extends one other, and line {extends[0].Place.Line} already names it.");
        }

        var parent = extends.Count == 0 ? null : Parent(extends[0]);
        var own = Distinct(statements.Where(s => s is LetStatement or ParamStatement), "is already defined");
        if (own.Find(d => Elaborator.IsBuiltin(d.Name)) is { } clash)
        {
            throw clash.Place.Error($"'{clash.Name}' is built in, and cannot be defined. Choose another name.");
        }

        var definitions = (parent?.Definitions ?? ImmutableSortedDictionary.Create<string, Statement>(StringComparer.Ordinal))
            .SetItems(own.Select(d => KeyValuePair.Create(d.Name, d)));
        return new(name, extends.FirstOrDefault()?.Name, definitions, Claims(statements, parent));
    }

    private static List<T> Distinct<T>(IEnumerable<T> statements, string complaint)
        where T : Statement
    {
        var first = new Dictionary<string, T>();
        return [.. statements.Select(s => first.TryAdd(s.Name, s) ? s : throw s.Place.Error($"'{s.Name}' {complaint} on line {first[s.Name].Place.Line}."))];
    }

    private static List<(ClaimStatement, ClaimKind)> Claims(List<Statement> statements, Theory? parent)
    {
        var own = Distinct(statements.OfType<ClaimStatement>(), "already names the claim");
        var replaced = own.Select(c => c.Name).ToHashSet();
        var inherited = (parent?.Claims ?? []).Where(c => c.ExpectedTrue && !replaced.Contains(c.Name)).ToList();
        var broken = new HashSet<string>();
        foreach (var breaks in statements.OfType<BreaksStatement>())
        {
            broken.Add(inherited.Exists(c => c.Name == breaks.Name) ? breaks.Name : throw breaks.Place.Error(
                replaced.Contains(breaks.Name) ? $"'{breaks.Name}' is stated in this file, and 'breaks' names inherited claims. Use 'refute' for it."
                : $"'{breaks.Name}' is not an inherited claim.{Suggestion.For(breaks.Name, inherited.Select(c => c.Name))}"));
        }

        return
        [
            .. inherited.Select(c => (new ClaimStatement(default, c.Name, "", true, c.Syntax), broken.Contains(c.Name) ? ClaimKind.Breaks : ClaimKind.Inherited)),
            .. own.Select(c => (c, c.ExpectedTrue ? ClaimKind.Own : ClaimKind.Refute)),
        ];
    }

    private Theory Parent(ExtendsStatement extends)
    {
        if (extends.Name == "paper")
        {
            return Theory.Paper;
        }

        if (readFile is null || extends.Name.Length == 0 || extends.Name.Any(char.IsControl))
        {
            throw extends.Place.Error(readFile is null ? "only 'paper' can be extended here." : "this is not a file name.");
        }

        var path = Path.Combine(Path.GetDirectoryName(extends.Place.Source) ?? "", extends.Name.Replace('\\', '/'));
        path = !File.Exists(path) && File.Exists(path + ".theory") ? path + ".theory" : path;
        return !File.Exists(path) ? throw extends.Place.Error($"there is no file '{path}'.{Suggestion.For(extends.Name, ["paper"])}")
            : open.Contains(Path.GetFullPath(path)) ? throw extends.Place.Error($"'extends' forms a cycle: {string.Join(" → ", open.Append(path).Select(Path.GetFileName))}.")
            : open.Count > MaxAncestors ? throw extends.Place.Error($"the chain of 'extends' is longer than {MaxAncestors} files.")
            : Load(path);
    }
}
