namespace Quasihole.Verification;

/// <summary>Finds the name that was probably meant.</summary>
internal static class Suggestion
{
    /// <summary>" Did you mean …?" for the nearest candidate, such as <c>G(w)</c> or <c>rank</c>; empty if none is near.</summary>
    public static string For(string typed, IEnumerable<string> candidates)
    {
        if (typed.Length > 60)
        {
            return "";
        }

        // 'Gw' is G(w) with its brackets forgotten, so a candidate also counts with its arguments run together.
        var (distance, best) = candidates
            .Select(c => (Distance: Math.Min(Distance(typed, c.Split('(')[0]), Distance(typed, string.Concat(c.Where(x => !"(), ".Contains(x))))), Text: c))
            .OrderBy(c => c.Distance).ThenBy(c => c.Text, StringComparer.Ordinal).FirstOrDefault((double.MaxValue, ""));
        return distance <= Math.Max(1, typed.Length / 3.0) + 0.5 && distance < typed.Length ? $" Did you mean {best}?" : "";
    }

    /// <summary>Edits from one word to the other, where a swap of neighbours is one and a change of case is a quarter.</summary>
    private static double Distance(string a, string b)
    {
        if (Math.Abs(a.Length - b.Length) > 20)
        {
            return double.MaxValue;
        }

        var cost = new double[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var change = a[i - 1] == b[j - 1] ? 0 : char.ToUpperInvariant(a[i - 1]) == char.ToUpperInvariant(b[j - 1]) ? 0.25 : 1;
                var swap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] ? cost[i - 2, j - 2] + 1 : double.MaxValue;
                cost[i, j] = Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, Math.Min(cost[i - 1, j - 1] + change, swap));
            }
        }

        return cost[a.Length, b.Length];
    }
}
