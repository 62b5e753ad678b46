using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>The tables of <c>reconstruct</c>. With <c>--csv</c> only the points go to standard output, and the rest to standard error.</summary>
internal static class ReconstructionText
{
    public static void Print(Reconstructed result)
    {
        var (csv, aside) = (result.Targets.Csv, result.Targets.Csv ? Console.Error : Console.Out);
        foreach (var (k, file) in result.Data.Files.Index())
        {
            aside.WriteLine($"{file.Path}: {Counted.Of(file.Reference.Shots.Total, "shot")} of {Counted.Of(result.Experiment.Particles, "particle")} at w0 = {NumberText.Format(file.Reference.W0)}"
                + (file.Dropped > 0 ? $"; {file.Dropped:N0} with another particle number were dropped" : "")
                + string.Concat(result.Assumptions(k).Select(assumption => $"\n  assumed: {assumption}")));
        }

        foreach (var note in result.Notes())
        {
            aside.WriteLine(note);
        }

        if (result.Points.Length > 0 || csv)
        {
            aside.WriteLine();
            PrintPoints(result, csv);
        }

        if (result.Loop is { } loop)
        {
            aside.WriteLine($"\nLoop phase {Shown(loop.Phase)}{Flag(loop.Doubts)}");
            foreach (var (k, edge) in loop.Edges.Index())
            {
                aside.WriteLine($"  {k + 1} to {((k + 1) % loop.Edges.Length) + 1}: overlap ({Shown(edge.Real)}) + ({Shown(edge.Imaginary)})i, trace distance {Shown(edge.Distance)}"
                    + (result.Targets.Lambda is { } lambda ? $", Connes distance {Shown(edge.Distance * (2 / lambda))}" : ""));
            }
        }

        aside.Write(result.Rank is { } rank ? $"\nRank of H: {rank}, of at most {result.Experiment.Degree + 1}\n" : "");
        aside.Write(result.Spectrum is { } spectrum ? $"Spectrum of H: {string.Join(", ", spectrum.Eigenvalues.Select(Shown))}{Flag(spectrum.Doubts)}\n" : "");
        foreach (var pair in result.Reconstruction.Pairs)
        {
            aside.WriteLine($"Consistency of {result.Data.Files[pair.First].Path} and {result.Data.Files[pair.Second].Path}: " + (double.IsNaN(pair.PValue)
                ? "not tested, as they share no reach"
                : $"p = {NumberText.Format(pair.PValue, 3)} (T² = {pair.Statistic:F1} on {pair.DegreesOfFreedom} degrees of freedom)"));
        }
    }

    private static void PrintPoints(Reconstructed result, bool csv)
    {
        List<(string Name, Func<PointEstimate, Estimate?> Of)> columns = [("G", point => point.G), ("Omega", point => point.Omega)];
        void AddMatrix(bool wanted, string letter, Func<PointEstimate, Estimate[]?> matrix) => columns.AddRange(
            ((string[])["xx", "xy", "yy"]).Where(_ => wanted).Select((entry, k) => (letter + entry, (Func<PointEstimate, Estimate?>)(point => matrix(point)?[k]))));
        AddMatrix(result.Experiment.Factor is not null, "g", point => point.Tensor);
        AddMatrix(result.Targets.Fisher, "F", point => point.Fisher);

        object? Rounded(double? value, int digits) => csv || value is not { } x || !double.IsFinite(x) ? value : NumberText.Format(x, digits);
        var table = new Table(["x", "y", .. columns.SelectMany(column => new[] { column.Name, column.Name + "_error" }), "effective_shots", "pareto_k", "rare_site_bound", "reliable", "doubts"]);
        foreach (var point in result.Points)
        {
            table.Add([
                point.W.Real,
                point.W.Imaginary,
                .. columns.SelectMany(column => new[] { Rounded(column.Of(point)?.Value, 6), Rounded(column.Of(point)?.Error, 2) }),
                Rounded(csv ? point.EffectiveShots : Math.Round(point.EffectiveShots), 9),
                Rounded(point.ParetoK, 2),
                Rounded(point.G.RareSiteBound, 2),
                point.IsReliable,
                point.IsReliable ? null : string.Join(' ', Reconstructed.Names(point.Doubts))]);
        }

        table.Print(csv);
    }

    private static string Shown(Estimate estimate) =>
        double.IsFinite(estimate.Value) ? $"{NumberText.Format(estimate.Value, 5)} ± {(double.IsFinite(estimate.Error) ? NumberText.Format(estimate.Error, 2) : "?")}" : "undefined";

    private static string Flag(Doubts doubts) => doubts == Doubts.None ? "" : $" (not reliable: {string.Join(", ", Reconstructed.Names(doubts))})";
}
