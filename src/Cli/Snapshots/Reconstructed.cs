using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>All that <c>reconstruct</c> found, and the words that every form of its output shares.</summary>
internal sealed record Reconstructed(
    Experiment Experiment, ShotData Data, Reconstruction Reconstruction, Targets Targets, PointEstimate[] Points, LoopEstimate? Loop, int? Rank, Spectrum? Spectrum)
{
    private static readonly (Doubts Doubt, string Name, string Meaning)[] Reasons =
    [
        (Doubts.Undefined, "undefined", "the shots give no value there"),
        (Doubts.FewShots, "few_shots", "too few effective shots"),
        (Doubts.HeavyTail, "heavy_tail", "the weights have a heavy tail"),
        (Doubts.RareSites, "rare_sites", "occupations that were rarely or never seen could change the value"),
        (Doubts.Outliers, "outliers", "a handful of shots make up the error"),
        (Doubts.Correlated, "correlated", "the shots stay correlated over much of the file (if it was rearranged, give --independent)"),
        (Doubts.Inconsistent, "inconsistent", "the data contradict the assumptions"),
        (Doubts.Rounding, "rounding", "rounding makes up most of the error"),
        (Doubts.Negative, "negative", "the corrected G is below 0 by more than its error"),
    ];

    public static IEnumerable<string> Names(Doubts doubts) => Reasons.Where(reason => doubts.HasFlag(reason.Doubt)).Select(reason => reason.Name);

    /// <summary>What was assumed of one file.</summary>
    public IEnumerable<string> Assumptions(int file) => Data.Files[file].Assumptions.Append(
        Reconstruction.Estimators[file].Blocks.InterleavedChains is > 1 and var chains
            ? $"shots {chains:N0} rows apart are alike, so the file holds that many chains in turns, and the errors allow for their correlation"
        : Reconstruction.Estimators[file].Blocks.IsOrdered ? "the shots are in the order they were taken, and the errors allow for their correlation"
        : Data.Files[file].Reference switch
        {
            { Independent: true } => "the shots are independent",
            { Shots.HasCounts: true } => "the shots are independent, as counts cannot show a correlation",
            _ => "the shots are independent, as the file is sorted or grouped and cannot show a correlation",
        });

    public IEnumerable<string> Notes()
    {
        if (Data.Readout is not null)
        {
            yield return "Readout errors are inverted on every shot, whatever its particle number. Positivity is no longer guaranteed: G and the eigenvalues of H can be negative.";
        }

        if (!Targets.Csv && (Rank is null || Spectrum is null))
        {
            yield return Experiment.Factor is not null
                ? "H, its rank and its spectrum belong to Laughlin's polynomial factor, and are left out."
                : $"The {(Rank is not null ? "spectrum of H is" : Spectrum is not null ? "rank of H is" : "rank and spectrum of H are")} past the limit of size, and left out.";
        }
    }

    public IEnumerable<string> Warnings()
    {
        var p = Consistency.Overall(Reconstruction.Pairs);
        if (Reconstruction.Pairs.Length > 0 && p is not >= Consistency.Level)
        {
            yield return double.IsNaN(p)
                ? "no two references both reach the place midway between them, so their consistency was not tested. Take more shots, or closer references."
                : $"the references disagree (p = {p:G2}). A w0, the readout or the known factor is not as assumed.";
        }

        var doubtful = Points.Where(point => !point.IsReliable).ToArray();
        if (doubtful.Length > 0)
        {
            yield return $"{doubtful.Length} of {Points.Length} points {(doubtful.Length == 1 ? "is" : "are")} not reliable: {Meanings(doubtful.Aggregate(Doubts.None, (all, point) => all | point.Doubts))}.";
        }

        if (Loop is { IsReliable: false })
        {
            yield return $"the loop is not reliable: {Meanings(Loop.Doubts)}.";
        }
    }

    public MetricPlot ToPlot()
    {
        var drawn = Array.ConvertAll(Points, point => new PlotPoint(point.W, point.G.Value, Finite(point.G.Error), point.IsReliable));
        var (singles, ray) = (Targets.IsEmpty ? drawn.Length : Targets.At.Count, Targets.Ray.Count);
        return new(Experiment.Lattice.Points)
        {
            References = [.. Data.Files.Select(file => file.Reference.W0)],
            Points = drawn[..singles],
            Rays = ray == 0 ? [] : [drawn[singles..(singles + ray)]],
            Grid = Targets.Grid is { } grid ? new(grid.X.Length, grid.Y.Length, drawn[(singles + ray)..]) : null,
            Loop = Loop is null ? null : new([.. Targets.Loop.Select(corner => corner.ToComplex())], Finite(Loop.Phase.Value), Finite(Loop.Phase.Error), Loop.IsReliable),
        };
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static string Meanings(Doubts doubts) => string.Join("; ", Reasons.Where(reason => doubts.HasFlag(reason.Doubt)).Select(reason => reason.Meaning));
}
