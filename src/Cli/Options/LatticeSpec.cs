using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>The value of <c>--lattice</c>: a kind with its size, or the name of a site file.</summary>
internal static class LatticeSpec
{
    public const string Kinds = "square:AxB, chain:N, ring:N, carpet:G, gasket:G, triangular:AxB, kagome:AxB, random:N";

    // The sites of random:N do not follow --seed, or shots drawn with one seed would be reconstructed on other sites. random:N:SEED gives others.
    private const long DefaultSeed = 1;

    public static Lattice Parse(string text)
    {
        var parts = text.Trim().ToLowerInvariant().Split(':');
        var size = parts.Length == 2 ? parts[1].Split('x', '×', '*').Select(Typed.Count).ToArray() : [];
        return (parts[0], size) switch
        {
            ("square", [{ } a, { } b]) => Lattice.Square(a, b),
            ("triangular", [{ } a, { } b]) => Lattice.Triangular(a, b),
            ("kagome", [{ } a, { } b]) => Lattice.Kagome(a, b),
            ("chain", [{ } n]) => Lattice.Chain(n),
            ("ring", [{ } n]) => Lattice.Ring(n),
            ("carpet", [{ } g]) => Lattice.Carpet(g),
            ("gasket", [{ } g]) => Lattice.Gasket(g),
            ("random", [{ } n]) => Lattice.Random(n, DefaultSeed),
            ("random", _) when parts is [_, var count, var own] && Typed.Count(count) is { } n && Typed.Count(own) is { } s => Lattice.Random(n, s),
            _ when Path.Exists(text) || text.AsSpan().ContainsAny('/', '\\') || (parts.Length == 1 && text.Contains('.')) => SiteFile.Read(text),
            _ => throw Typed.Refusal("--lattice", text, $"is neither a file nor a kind of lattice with its size. The kinds are {Kinds}."),
        };
    }
}
