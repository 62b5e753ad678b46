using System.Numerics;
using System.Xml.Linq;
using Quasihole.Algebra;
using Quasihole.Verification;

namespace Quasihole.Cli;

/// <summary>A witness as a small picture: its numbered sites, filled where its configuration has a particle, and its named points.</summary>
internal static class WitnessDrawing
{
    private const int Width = 260, Height = 170, Margin = 34;

    /// <summary>A point more than this many lattice radii away is drawn at that distance, so that the sites stay apart.</summary>
    private const int Reach = 3;

    public static string ToSvg(Witness witness)
    {
        // Centred and scaled exactly, as a witness may lie at any place and scale.
        var sites = witness.Case.Lattice.Sites;
        var centre = sites.Total() / sites.Length;
        var radius = sites.Max(z => Simplest.Size(z - centre));
        (Complex At, bool IsFar) Near(GaussianRational z) => Simplest.Size(z - centre) is var size && size > Reach * radius
            ? ((Reach * (z - centre) / size).ToComplex(), true)
            : (((z - centre) / radius).ToComplex(), false);

        var names = (witness.Claim?.Theory.Variables ?? []).Where(v => v.IsPoint && witness.Case.Values.ContainsKey(v.Name)).Select(v => v.Name);
        var points = names.GroupBy(name => Near(witness.Case.Values[name])).ToList();
        List<Complex> all = [.. sites.Select(z => Near(z).At), .. points.Select(point => point.Key.At)];
        Complex low = new(all.Min(z => z.Real), all.Min(z => z.Imaginary)), high = new(all.Max(z => z.Real), all.Max(z => z.Imaginary));
        var scale = Math.Min((Width - (3 * Margin)) / (high - low).Real, (Height - (2 * Margin)) / (high - low).Imaginary);
        Complex Place(Complex z) => (new Complex(Width, Height) / 2) + Complex.Conjugate(scale * (z - ((low + high) / 2)));

        // A point on a site is a ring around it. Points that would overprint share one label.
        var onSite = points.ToLookup(point => sites.Contains(witness.Case.Values[point.First()]), point => point.Key.At);
        var labels = points.GroupBy(point => Place(point.Key.At) is var at ? (Math.Round(at.Real / 12), Math.Round(at.Imaginary / 12)) : default);
        return new XElement(
            "svg",
            new XAttribute("class", "lattice"),
            new XAttribute("viewBox", $"0 0 {Width} {Height}"),
            new XAttribute("role", "img"),
            new XElement("title", $"A lattice of {sites.Length} sites"),
            onSite[true].Select(at => Dot(Place(at), 11, "point")),
            sites.Select((z, i) => new[]
            {
                Dot(Place(Near(z).At), 8, witness.Decision.Occupied?.Contains(i) == true ? "site occupied" : "site"),
                Label(Place(Near(z).At) + new Complex(0, 4), $"{i}", "index"),
            }),
            onSite[false].Select(at => Dot(Place(at), 3.2, "point")),
            labels.Select(group => Label(
                Place(group.First().Key.At) - new Complex(0, 15),
                string.Join(", ", group.Select(point => string.Join(", ", point) + (point.Key.IsFar ? " (far)" : ""))),
                "name"))).ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Dot(Complex at, double radius, string style) =>
        new("circle", new XAttribute("class", style), new XAttribute("cx", Math.Round(at.Real, 1)), new XAttribute("cy", Math.Round(at.Imaginary, 1)), new XAttribute("r", radius));

    private static XElement Label(Complex at, string text, string style) =>
        new("text", new XAttribute("class", style), new XAttribute("x", Math.Round(at.Real, 1)), new XAttribute("y", Math.Round(at.Imaginary, 1)), text);
}
