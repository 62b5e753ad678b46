using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// Shots cut into blocks for the jackknife. Shots in time order give consecutive stretches, whose autocorrelation is then measured. Where the
/// order means nothing the shots count as independent: each pattern is a block if there are few, and otherwise they are dealt out at random.
/// </summary>
internal sealed class ShotBlocks
{
    public const int UsualCount = 512;

    private readonly int[] starts;

    private ShotBlocks(ShotSet shots, int[] starts, bool ordered, bool tallied) => (Shots, this.starts, IsOrdered, IsTallied) = (shots, starts, ordered, tallied);

    /// <summary>The same shots, block after block.</summary>
    public ShotSet Shots { get; }

    public int Count => starts.Length - 1;

    public bool IsOrdered { get; }

    /// <summary>Each block is one pattern with all its repeats.</summary>
    public bool IsTallied { get; }

    /// <summary>The chains that the file held in turns, and that now follow each other; 1 for an ordinary file.</summary>
    public int InterleavedChains { get; private init; } = 1;

    public Range this[int block] => starts[block]..starts[block + 1];

    public static ShotBlocks Of(Reference reference, long seed, int most = UsualCount)
    {
        var shots = reference.Shots;
        if (!reference.Independent && !shots.HasCounts && !ShotOrder.IsRearranged(shots))
        {
            var chains = Interleaving.Chains(shots);
            return new(Interleaving.Undo(shots, chains), EvenStarts(shots.Rows, Math.Min(most, shots.Rows)), ordered: true, tallied: false) { InterleavedChains = chains };
        }

        return ShotOrder.Tally(shots, most) is { } tally
            ? new(tally, EvenStarts(tally.Rows, tally.Rows), ordered: false, tallied: true)
            : Dealt(shots, most, new SeededRandom(seed, stream: -2));
    }

    /// <summary>How many independent terms a block's deviation stands for.</summary>
    public double Multiplicity(int block) => IsTallied ? Shots.Count(block) : 1;

    /// <summary>The run holds under 25 stretches of this many blocks: too few to measure such a correlation by. A handful of shots shows one by chance, and is doubted anyway.</summary>
    public bool IsTooShortFor(double time) => time > 1 && Shots.Total >= PointEstimate.MinEffectiveShots && 25 * time > Count;

    /// <summary>Up to <paramref name="size"/> single shots, evenly spread over all of them.</summary>
    public ShotSet Sample(int size)
    {
        var rows = new int[(int)Math.Min(size, Shots.Total)];
        var (row, passed) = (0, Shots.Count(0));
        for (var k = 0; k < rows.Length; k++)
        {
            var place = (k + 0.5) * Shots.Total / rows.Length;
            while (Shots.HasCounts && passed < place && row + 1 < Shots.Rows)
            {
                passed += Shots.Count(++row);
            }

            rows[k] = Shots.HasCounts ? row : (int)place;
        }

        return Shots.Take(rows);
    }

    private static int[] EvenStarts(int rows, int blocks) => [.. Enumerable.Range(0, blocks + 1).Select(b => (int)((long)b * rows / blocks))];

    /// <summary>Each shot goes to a block at random. A large count is split by the normal limit of that multinomial.</summary>
    private static ShotBlocks Dealt(ShotSet shots, int count, SeededRandom random)
    {
        var blocks = Enumerable.Range(0, count).Select(_ => new List<(int Row, double Count)>()).ToArray();
        for (var row = 0; row < shots.Rows; row++)
        {
            var share = shots.Count(row) / count;
            if (share >= 64)
            {
                var noise = Array.ConvertAll(blocks, _ => random.Normal());
                Autocorrelation.Centre(noise);
                for (var b = 0; b < count; b++)
                {
                    blocks[b].Add((row, share + (Math.Sqrt(share) * noise[b])));
                }

                continue;
            }

            for (var shot = 0; shot < shots.Count(row); shot++)
            {
                var block = random.Pick(blocks);
                if (block is [.., var last] && last.Row == row)
                {
                    block[^1] = (row, last.Count + 1);
                }
                else
                {
                    block.Add((row, 1));
                }
            }
        }

        var (entries, start) = (blocks.SelectMany(block => block), 0);
        return new(
            shots.Take([.. entries.Select(entry => entry.Row)], [.. entries.Select(entry => entry.Count)]),
            [0, .. blocks.Where(block => block.Count > 0).Select(block => start += block.Count)],
            ordered: false,
            tallied: false);
    }
}
