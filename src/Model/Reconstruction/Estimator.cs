using System.Numerics;

namespace Quasihole.Model;

/// <summary>One reference ensemble, prepared once, and the choice of route for each target.</summary>
internal sealed class Estimator
{
    /// <summary>The shots that set the shifts and give Pareto k.</summary>
    private const int SampleSize = 4096;

    private const int ProductTrials = 12;

    /// <summary>The relative error of a short run of operations in doubles.</summary>
    private const double Rounding = 1e-15;

    private readonly ShotSet sample;
    private readonly int[][] trials;

    public Estimator(Experiment experiment, Reference reference, long seed, ParallelOptions parallel)
    {
        Reference.RequireOffSites(experiment.Lattice, reference.W0);
        (Experiment, Reference, Parallelism, Blocks) = (experiment, reference, parallel, ShotBlocks.Of(reference, seed));
        sample = Blocks.Sample(SampleSize);
        trials = experiment.Factor is null ? [] : [.. Blocks.Sample(ProductTrials).Configurations().Where(shot => shot.Length == experiment.Particles)];
        RareSites = new(Blocks, sample, experiment.Lattice.Points, reference.W0, experiment.Readout);
        Density = Array.ConvertAll(RareSites.Occupancy, count => count / Blocks.Shots.Total);
    }

    public Experiment Experiment { get; }

    public Reference Reference { get; }

    public ParallelOptions Parallelism { get; }

    public ShotBlocks Blocks { get; }

    public RareSites RareSites { get; }

    /// <summary>The mean occupation of each site.</summary>
    public double[] Density { get; }

    /// <summary>Set once many targets have made compression pay.</summary>
    public CompressedShots? Compressed { get; private set; }

    public PointEstimate[] At(Complex[] points, bool fisher = false)
    {
        // Counts of multiply-adds: a shot and a target cost 3N_p directly, a shot 16d² to compress, and a block and a target 8d².
        var (direct, form) = (3.0 * Experiment.Particles * Blocks.Shots.Rows * points.Length, 8 * Math.Pow(Experiment.Degree + 1, 2));
        var compress = !fisher && Experiment is { Factor: null, Readout: null, Degree: <= CompressedShots.MaxDegree }
            && direct > form * ((2.0 * Blocks.Shots.Rows) + (2.0 * Blocks.Count * points.Length));
        return At(points, fisher, compress);
    }

    public PointEstimate[] At(Complex[] points, bool fisher, bool compress)
    {
        var compressed = compress ? Compressed ??= new(Experiment, Blocks, Reference.W0, Density, forTargets: true, Parallelism) : null;
        var (results, lanes) = (new PointEstimate[points.Length], Experiment.Factor is null ? Route.Lanes : Math.Clamp(points.Length / 8, 1, Route.Lanes));
        Parallel.For(0, (points.Length + lanes - 1) / lanes, Parallelism, batch =>
            Evaluate(points[(batch * lanes)..Math.Min(points.Length, (batch + 1) * lanes)], fisher, compressed, results.AsSpan(batch * lanes)));
        return results;
    }

    public EdgeInfluence Edge(Complex w, Complex v)
    {
        var (from, to) = (FactorsAt(w), FactorsAt(v));
        Route route = from is not null && to is not null ? new EdgeRoute(from, to, Experiment.Readout) : new WideRoute(Experiment, Reference.W0, w, v);
        var noise = Rounding * (Experiment.Degree + (from?.LogCommon.Magnitude ?? 0) + (to?.LogCommon.Magnitude ?? 0));
        route.Calibrate(sample);
        return new(Collect(route)[0], new(route.Shifts[0][0], route.Shifts[0][1]), Blocks, noise, corrected: Experiment.Readout is not null);
    }

    /// <summary>Null where only the wide route will do.</summary>
    public SiteFactors? FactorsAt(Complex w)
    {
        var factors = SiteFactors.Of(Experiment, Reference.W0, w, Density, trials);
        return Experiment.Readout is null ? (factors is { Overflows: false } ? factors : null) : factors ?? throw new InputException(
            $"Readout errors are inverted site by site, so f must be a product with one finite, nonzero factor for each occupied site. At {w.Real}{w.Imaginary:+0.####;-0.####}i it is not. "
            + "Select shots by their particle number instead.");
    }

    private void Evaluate(Complex[] points, bool fisher, CompressedShots? compressed, Span<PointEstimate> results)
    {
        var factors = points.Select(FactorsAt).OfType<SiteFactors>().ToArray();
        if (factors.Length < points.Length && points.Length > 1)
        {
            for (var t = 0; t < points.Length; t++)
            {
                Evaluate([points[t]], fisher, compressed, results[t..]);
            }

            return;
        }

        Route route = factors.Length == 0 ? new WideRoute(Experiment, Reference.W0, points[0], null)
            : Experiment is { Factor: null, Readout: null } ? new ProductRoute(factors)
            : new ReadoutRoute(factors, Experiment.Readout);
        var weights = route.Calibrate(sample);
        var sums = NewSums(route);
        var filled = route is ProductRoute product && compressed is not null && compressed.TryFill(product, factors, points, sums);
        Collect(route, sums, blocksAreFilled: filled);
        for (var t = 0; t < points.Length; t++)
        {
            var noise = Rounding * (route.Shifts[t].Sum(Math.Abs) + (t < factors.Length ? factors[t].SlopeSize : 0));
            results[t] = PointEstimate.Of(this, points[t], sums[t], noise, ParetoTail.Of(weights.AsSpan(t * sample.Rows, sample.Rows)), fisher) with { WasCompressed = filled };
        }
    }

    private TargetSums[] NewSums(Route route) => [.. Enumerable.Range(0, route.Targets).Select(_ => new TargetSums(route.Width, Blocks.Count, RareSites.StandIns.Count))];

    private TargetSums[] Collect(Route route, TargetSums[]? sums = null, bool blocksAreFilled = false)
    {
        sums ??= NewSums(route);
        var scratch = new double[route.Targets * route.Width];
        for (var part = blocksAreFilled ? Blocks.Count : 0; part < Blocks.Count + RareSites.StandIns.Count; part++)
        {
            var shots = part < Blocks.Count ? Blocks.Shots : RareSites.StandIns[part - Blocks.Count];
            route.Sum(shots, part < Blocks.Count ? Blocks[part] : 0..shots.Rows, scratch);
            for (var t = 0; t < sums.Length; t++)
            {
                scratch.AsSpan(t * route.Width, route.Width).CopyTo(sums[t].Block(part));
            }
        }

        return sums;
    }
}
