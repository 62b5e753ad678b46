namespace Quasihole.Model;

/// <summary>
/// A choice of some among many candidates that maximises Σ own(j) + Σ_{i&lt;j} mutual(i, j) against every single exchange.
/// With logarithms of distances as the mutual terms it finds a gas's likeliest configuration, and weighted Fekete points.
/// </summary>
/// <param name="mutual">One candidate's terms with all the candidates, and 0 with itself.</param>
internal sealed class Placement(int candidates, int size, Func<int, double[]> mutual)
{
    // An exchange must gain this much, so that ties and rounding cannot make the search cycle.
    private const double LeastGain = 0.05;
    private const int MaxSweeps = 1000;

    private readonly double[] field = new double[candidates];
    private readonly bool[] taken = new bool[candidates];
    private readonly double[]?[] rows = new double[size][];
    private readonly double[] none = new double[candidates];

    public int[] Members { get; } = new int[size];

    /// <summary>Improves the last choice for these own terms, and returns the sum that it reaches.</summary>
    public double Settle(double[] own)
    {
        for (var (sweep, moved) = (0, true); moved && sweep < MaxSweeps; sweep++)
        {
            moved = false;
            for (var slot = 0; slot < size; slot++)
            {
                moved |= Improve(slot, own);
            }
        }

        var total = 0.0;
        foreach (var j in Members)
        {
            total += own[j] + (field[j] / 2);
        }

        return total;
    }

    private bool Improve(int slot, double[] own)
    {
        var (old, isFilled, current) = (rows[slot] ?? none, rows[slot] is not null, Members[slot]);
        var (best, bestValue) = (-1, isFilled ? own[current] + field[current] + LeastGain : double.NegativeInfinity);
        for (var j = 0; j < field.Length; j++)
        {
            if (own[j] + field[j] - old[j] is var value && (value > bestValue || (best < 0 && !isFilled)) && !taken[j])
            {
                (best, bestValue) = (j, value);
            }
        }

        if (best < 0)
        {
            return false;
        }

        var row = rows[slot] = mutual(best);
        for (var j = 0; j < field.Length; j++)
        {
            field[j] += row[j] - old[j];
        }

        taken[current] &= !isFilled;
        (taken[best], Members[slot]) = (true, best);
        return true;
    }
}
