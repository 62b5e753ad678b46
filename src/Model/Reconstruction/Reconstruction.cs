using System.Numerics;

namespace Quasihole.Model;

/// <summary>The geometry of the whole family from shots at one or more references, each estimate with its standard error.</summary>
internal sealed class Reconstruction
{
    private readonly long seed;
    private readonly Doubts shared;

    /// <param name="doubts">Doubts about the data as a whole, which every result inherits.</param>
    /// <exception cref="InputException">A reference is on a site, or its shots do not fit the experiment.</exception>
    public Reconstruction(Experiment experiment, IReadOnlyList<Reference> references, long seed = 1, int threads = 1, Doubts doubts = Doubts.None)
    {
        if (references.Any(r => r.Shots.Sites != experiment.Lattice.Count || (experiment.Readout is null && r.Shots.Histogram()[experiment.Particles] != r.Shots.Total)))
        {
            throw new InputException($"Every shot must have {experiment.Lattice.Count} sites and, unless readout is corrected, {experiment.Particles} particles.");
        }

        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads };
        (this.seed, Estimators) = (seed, [.. references.Select(reference => new Estimator(experiment, reference, seed, parallel))]);
        Pairs = [.. Enumerable.Range(0, references.Count).SelectMany(second => Enumerable.Range(0, second).Select(first => Consistency.Of(Estimators, first, second)))];
        shared = doubts | (Consistency.Overall(Pairs) < Consistency.Level ? Doubts.Inconsistent : Doubts.None);
    }

    public Estimator[] Estimators { get; }

    /// <summary>The two-reference test of each pair of references.</summary>
    public Consistency[] Pairs { get; }

    public PointEstimate[] At(Complex[] points, bool fisher = false)
    {
        var parts = Array.ConvertAll(Estimators, estimator => estimator.At(points, fisher));
        var combined = parts.Length == 1 ? parts[0] : [.. points.Select((_, t) => PointEstimate.Combine(Array.ConvertAll(parts, part => part[t])))];
        return shared == Doubts.None ? combined : Array.ConvertAll(combined, point => point with { Reach = point.Reach | shared });
    }

    public LoopEstimate Around(Complex[] corners)
    {
        var loop = LoopEstimate.Of(Estimators, corners);
        return loop with { Doubts = loop.Doubts | shared };
    }

    public Spectrum? Spectrum() => Model.Spectrum.Of(Estimators, seed) is { } spectrum ? spectrum with { Doubts = spectrum.Doubts | shared } : null;

    public int? Rank() => ShotRank.Of(Estimators);
}
