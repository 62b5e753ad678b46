using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>Walker's alias method: draws an index in proportion to its weight, in constant time.</summary>
internal sealed class AliasTable
{
    private readonly (double Keep, int Alias)[] cells;

    /// <exception cref="InputException">A weight is negative or not finite, or all are 0.</exception>
    public AliasTable(IReadOnlyList<double> weights)
    {
        var largest = weights.Count == 0 || weights.Any(x => x < 0 || !double.IsFinite(x)) ? 0 : weights.Max();
        if (largest == 0)
        {
            throw new InputException("The weights of a probability law must be finite, at least 0, and not all 0.");
        }

        var (total, heaviest) = (weights.Sum(x => x / largest), Enumerable.Range(0, weights.Count).First(i => weights[i] == largest));
        cells = [.. weights.Select(x => (x / largest / total * weights.Count, heaviest))];
        var (light, heavy) = (new Stack<int>(), new Stack<int>());
        for (var i = 0; i < cells.Length; i++)
        {
            (cells[i].Keep < 1 ? light : heavy).Push(i);
        }

        while (light.Count > 0 && heavy.Count > 0)
        {
            var (small, large) = (light.Pop(), heavy.Pop());
            cells[small].Alias = large;
            cells[large].Keep -= 1 - cells[small].Keep;
            (cells[large].Keep < 1 ? light : heavy).Push(large);
        }
    }

    public int Draw(SeededRandom random)
    {
        var cell = random.Below(cells.Length);
        return random.Uniform() < cells[cell].Keep ? cell : cells[cell].Alias;
    }
}
