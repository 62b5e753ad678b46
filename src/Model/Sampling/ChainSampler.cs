using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>How the chains ran. <paramref name="Acceptance"/> is the share of updates that moved their particle.</summary>
internal sealed record ChainReport(int Chains, int SweepsPerShot, long WarmUpSweeps, double Acceptance, Mixing Mixing);

/// <summary>Shots from a fixed number of heat-bath chains, one chain after another. Each has its own random stream, so threads change nothing.</summary>
internal sealed class ChainSampler
{
    public const int Chains = 8;

    private const int TrialLength = 500, WatchedLength = 2000, MaxTrials = 6;
    private const double WantedTime = 3;

    private readonly ReferenceLaw law;
    private readonly HeatBathChain[] chains;
    private readonly Func<ShotSet, Mixing> watch;
    private readonly ParallelOptions parallel;

    public ChainSampler(ReferenceLaw law, IReadOnlyList<Complex> sites, Complex w0, long seed, int threads)
    {
        var factors = new PairFactors(law);
        (this.law, parallel) = (law, new() { MaxDegreeOfParallelism = threads });
        chains = [.. Enumerable.Range(0, Chains).Select(c => new HeatBathChain(law, factors, new SeededRandom(seed, c)))];
        watch = shots => Mixing.Of(shots, Chains, law, sites, w0);
    }

    /// <param name="sweeps">The sweeps between shots; if null, enough for an autocorrelation time of a few shots.</param>
    /// <param name="progress">Told the share of the shots that is done.</param>
    public (ShotSet Shots, ChainReport Report) Draw(int shots, int? sweeps, Action<double>? progress)
    {
        var (spacing, warmUp) = WarmUp(sweeps);

        // A short request still runs long enough to be judged.
        var length = Math.Max((shots + Chains - 1) / Chains, TrialLength);
        var movesBefore = chains.Sum(chain => chain.Moves);
        var all = Run(length, spacing, progress);
        var acceptance = (chains.Sum(chain => chain.Moves) - movesBefore) / ((double)all.Rows * spacing * law.Particles);
        var mixing = watch(Heads(all, _ => Math.Min(length, WatchedLength)));
        var kept = all.Rows == shots ? all : Heads(all, c => (shots + Chains - 1 - c) / Chains);
        return (kept, new(Chains, spacing, warmUp, acceptance, mixing));
    }

    private static ShotSet Heads(ShotSet all, Func<int, int> length) =>
        all.Take([.. Enumerable.Range(0, Chains).SelectMany(c => Enumerable.Range(c * (all.Rows / Chains), length(c)))]);

    /// <summary>Trial runs, all thrown away, that widen the spacing until it is enough or a shot would cost about a millisecond.</summary>
    private (int Spacing, long Sweeps) WarmUp(int? sweeps)
    {
        var sweepCost = (long)law.Particles * (law.IsPairwise ? law.Sites + 100 : 100 * (law.Particles + 20));
        var (spacing, widest) = (sweeps ?? 1, sweeps ?? (int)Math.Clamp(2_000_000 / sweepCost, 1, 128));
        var spent = (long)Run(TrialLength / 2, spacing).Rows / Chains * spacing;
        for (var trial = 0; trial < MaxTrials; trial++)
        {
            var time = watch(Run(TrialLength, spacing)).AutocorrelationTime;
            spent += (long)TrialLength * spacing;
            if (time <= WantedTime || spacing == widest)
            {
                break;
            }

            spacing = (int)Math.Min(widest, Math.Ceiling(spacing * Math.Min(time / 2, 8)));
        }

        return chains.All(chain => chain.HasWeight)
            ? (spacing, spent)
            : throw new InputException("The state seems to vanish at w0: the chains found no configuration with an amplitude there. Move w0.");
    }

    private ShotSet Run(int length, int spacing, Action<double>? progress = null)
    {
        var (words, done) = (ShotSet.WordsFor(law.Sites), 0L);
        var bits = new ulong[(long)Chains * length * words];
        Parallel.For(0, Chains, parallel, c =>
        {
            var chain = chains[c];
            for (var s = 0; s < length; s++)
            {
                chain.Advance(spacing, bits.AsSpan(((c * length) + s) * words, words));
                if (s % 1024 == 1023)
                {
                    progress?.Invoke(Interlocked.Add(ref done, 1024) / ((double)Chains * length));
                }
            }
        });
        return new(law.Sites, Chains * length, bits);
    }
}
