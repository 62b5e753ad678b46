using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using Quasihole.Algebra;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>The exact geometry at the targets that were asked for.</summary>
/// <param name="HasOwnFactor">Whether a theory replaced Laughlin's factor. The metric need then not be isotropic, so all of it is shown.</param>
internal sealed partial record GeometryResult(
    NcsSystem System, Targets Targets, string? Plot, bool HasOwnFactor, long? Rank, Complex[] Positions, IReadOnlyList<LocalGeometry> Points, LoopGeometry? Loop)
{
    public static GeometryResult Of(NcsSystem system, GeometryRequest request, int threads, IFactorSource? factor, NodeMoments? merged)
    {
        var geometry = new ExactGeometry(system, threads, factor, merged) { Notice = message => Console.Error.WriteLine(message) };
        var targets = request.Targets.IsEmpty ? request.Targets with { At = [DefaultPoint(system.Lattice)] } : request.Targets;
        var points = targets.Points();
        if (factor is not null && (double)system.ConfigurationCount * (points.Length + targets.Loop.Count) > RouteLadder.MaxDirectWork)
        {
            throw new InputException(
                $"With --theory each of the {points.Length + targets.Loop.Count:N0} targets takes a pass over {system.ConfigurationCount:N0} configurations, "
                + $"and the limit for their product is {RouteLadder.MaxDirectWork:N0}. Take fewer targets, or use 'sample' and 'reconstruct'.");
        }

        var loop = targets.Loop.Count > 0 ? geometry.Loop(targets.Loop) : null;
        return new(system, targets, request.Plot, factor is not null, geometry.Rank(), targets.Positions(), geometry.At(points, targets.Fisher), loop);
    }

    /// <summary>
    /// Computes a toy system and throws it away. Compiling this path takes longer than most real jobs, and on a spare core it is done
    /// while the command line is still being read.
    /// </summary>
    public static void Rehearse()
    {
        var toy = new NcsSystem(new([0, 1, GaussianRational.I]), 2);
        var points = new ExactGeometry(toy, threads: 1).At([GaussianRational.One], fisher: false);
        using var json = new Utf8JsonWriter(Stream.Null, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        json.WriteStartObject();
        new GeometryResult(toy, new([], [], null, [], null, false, false), null, false, 3, [Complex.One], points, null).WriteJson(json);
    }

    public void Show(bool json)
    {
        if (Plot is not null)
        {
            Draw(Plot);
        }

        if (json)
        {
            JsonOutput.Print(WriteJson);
        }
        else
        {
            PrintTables();
        }

        PrintWarnings();
    }

    // The paper's point on the paper's lattice, and otherwise the mean of the sites.
    private static GaussianRational DefaultPoint(Lattice lattice) =>
        lattice.Sites.SequenceEqual(NcsSystem.Benchmark.Lattice.Sites) ? new(new(7, 20), new(-1, 5)) : lattice.Sites.Total() / lattice.Count;

    private void Draw(string path)
    {
        var all = Positions.Zip(Points, (w, point) => new PlotPoint(w, point.G)).ToArray();
        var (ray, grid) = (Targets.At.Count, Targets.At.Count + Targets.Ray.Count);
        new MetricPlot(System.Lattice.Points)
        {
            Points = all[..ray],
            Rays = ray < grid ? [all[ray..grid]] : [],
            Grid = Targets.Grid is { } axes ? new(axes.X.Length, axes.Y.Length, all[grid..]) : null,
            Loop = Loop is null ? null : new([.. Targets.Loop.Select(w => w.ToComplex())], double.IsNaN(Loop.Phase) ? null : Loop.Phase),
        }.Save(path);
    }

    private void PrintWarnings()
    {
        var (lost, first) = (0, 0);
        for (var k = Points.Count - 1; k >= 0; k--)
        {
            (lost, first) = double.IsFinite(Points[k].G) ? (lost, first) : (lost + 1, k);
        }

        if (lost > 0)
        {
            var cause = double.IsInfinity(Points[first].G) ? "it is too large for a double in these units"
                : HasOwnFactor ? "the theory's state has no derivative there, or rounding hides it" : "the fast route cannot give its digits, and a slower one would take too long. Fewer targets at a time may help";
            Warn.That($"G is left out at {lost:N0} of the points, first at {NumberText.Format(Positions[first])}: {cause}.");
        }

        var sites = Targets.Fisher ? System.Lattice.Points.ToHashSet() : null;
        Warn.If(
            sites is not null && Points.Where((point, k) => point.Fisher is null && double.IsFinite(point.G) && !sites.Contains(Positions[k])).Any(),
            "the Fisher matrix is left out at some points off the sites, where it is undefined or more digits would take too long.");
        Warn.If(Rank is null && !HasOwnFactor, "the rank is left out, as exact elimination at this degree would take too long.");
        Warn.If(Loop is { Phase: double.NaN }, "the loop has no phase: two neighbours on it are orthogonal, or too nearly so, or one is undefined. Put a point between them.");
        Warn.If(Loop is not null && Loop.Links.Any(link => double.IsNaN(link.Distance)), "a distance on the loop is left out, as it is undefined or below the rounding error.");
        Warn.If(Loop is null && Targets.Lambda is not null, "--lambda scales the distances along a loop, and there is no --loop.");
        Warn.If(Loop is not null && Targets.Csv, "CSV holds only the points. Use --json to get the loop too.");
    }
}
