using System.Numerics;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>Simulated experiments on one small system, and its exact geometry from the explicit states. The long studies compile this file too.</summary>
internal sealed class Trials(NcsSystem system, Complex w0)
{
    private readonly ExactSampler sampler = ExactSampler.At(system, w0);
    private readonly Family<WideComplex> family = system.ToFamily(WideComplex.From);
    private readonly ReferenceLaw law = new(system, w0);

    public static Complex PaperReference => new(0.6, -0.3);

    public static Complex[] PaperRay { get; } = [.. Enumerable.Range(0, 13).Select(k => PaperReference + Complex.FromPolarCoordinates(0.2 * k, 0.7))];

    public static Complex[] PaperTriangle { get; } = [.. Enumerable.Range(0, 3).Select(j => Complex.FromPolarCoordinates(0.55, 0.25 + (j * Math.Tau / 3)))];

    public Complex W0 => w0;

    public static ShotSet Misread(ShotSet truth, long seed, double loss, double falseCount)
    {
        var random = new SeededRandom(seed, stream: 1);
        return ShotSet.From(truth.Sites, [.. Enumerable.Range(0, truth.Rows).Select(row =>
            Enumerable.Range(0, truth.Sites).Where(site => truth.IsOccupied(row, site) ? !random.Chance(loss) : random.Chance(falseCount)).ToArray())]);
    }

    public double Metric(Complex w) => family.Metric(new(w)).ToComplex().Real;

    public double FisherXy(Complex w) => family.OccupationFisher(new(w)).Xy.ToComplex().Real;

    public double Phase(Complex[] loop) => family.BargmannPhase([.. loop.Select(w => new WideComplex(w))]).ToComplex().Real;

    public double Distance(Complex w, Complex v) => family.TraceDistance(new WideComplex(w), new WideComplex(v)).ToComplex().Real;

    public Readout Detector(double loss, double falseCount) => new(system.Lattice.Count, [loss], [falseCount]);

    public ShotSet Independent(int shots, long seed) => sampler.DrawShots(shots, new SeededRandom(seed));

    /// <summary>The tool's own chains.</summary>
    public ShotSet Chains(int shots, long seed) => new Sampler(system, w0) { Method = SamplingMethod.Chains }.Draw(shots, seed).Shots;

    /// <summary>Someone else's slow chain: Metropolis, with a shot after every few proposed hops.</summary>
    public ShotSet SlowChain(int shots, long seed, int hops = 2)
    {
        var random = new SeededRandom(seed);
        var (now, rows) = (sampler.Draw(random).ToArray(), new int[shots][]);
        for (var step = 0; step < shots * hops; step++)
        {
            var (next, site) = (now.ToArray(), random.Below(law.Sites));
            next[random.Below(next.Length)] = site;
            now = !now.Contains(site) && random.Chance(Math.Exp(law.LogPairwiseWeight(next) - law.LogPairwiseWeight(now))) ? next : now;
            rows[step / hops] = now;
        }

        return ShotSet.From(law.Sites, rows);
    }

    /// <summary>Independent shots as a faulty detector records them.</summary>
    public ShotSet Misread(int shots, long seed, double loss, double falseCount) => Misread(Independent(shots, seed), seed, loss, falseCount);

    public Reconstruction Reconstruct(ShotSet shots, Readout? readout = null) => Reconstruct([new Reference(shots, w0)], readout);

    public Reconstruction Reconstruct(Reference[] references, Readout? readout = null) =>
        new(new Experiment(system.Lattice, system.Particles, system.P) { Readout = readout }, references);
}
