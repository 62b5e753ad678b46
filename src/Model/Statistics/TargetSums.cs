namespace Quasihole.Model;

/// <summary>
/// Sums over shots for one target: for each block, for each rare site's stand-ins, and in total. The first component is the weight Σκ.
/// </summary>
internal sealed class TargetSums(int width, int blocks, int rareCount)
{
    private readonly double[] parts = new double[width * (blocks + rareCount)];
    private double[]? total;

    public int Width => width;

    public int RareCount => rareCount;

    /// <summary>Read it only once the blocks are filled.</summary>
    public double[] Total => total ??= AddBlocks();

    public Span<double> Block(int block) => parts.AsSpan(block * width, width);

    public Span<double> Rare(int site) => Block(blocks + site);

    private double[] AddBlocks()
    {
        var sums = new double[width];
        for (var at = 0; at < blocks * width; at += width)
        {
            for (var c = 0; c < width; c++)
            {
                sums[c] += parts[at + c];
            }
        }

        return sums;
    }
}
