namespace Quasihole.Model;

/// <summary>The reasons not to trust an estimate and its error.</summary>
[Flags]
internal enum Doubts
{
    None = 0,

    /// <summary>The shots give no value or no error, as on a site that every shot occupies.</summary>
    Undefined = 1,

    /// <summary>The weights leave too few effective, independent shots.</summary>
    FewShots = 2,

    /// <summary>The weights have a tail whose variance the shots have not seen.</summary>
    HeavyTail = 4,

    /// <summary>A site that was rarely or never occupied, or empty, could move the value by more than its error admits.</summary>
    RareSites = 8,

    /// <summary>A handful of shots make up the error, so the error is itself uncertain.</summary>
    Outliers = 16,

    /// <summary>The shots stay correlated over much of the run.</summary>
    Correlated = 32,

    /// <summary>The references disagree, or the readout rates do not fit the shots.</summary>
    Inconsistent = 64,

    /// <summary>Rounding, and not the shots' scatter, makes up most of the error.</summary>
    Rounding = 128,

    /// <summary>A corrected G lies clearly below 0, so the rare readout errors that make up for it were not seen.</summary>
    Negative = 256,
}

/// <summary>A value with one standard error, and how far rarely seen sites could move it.</summary>
internal readonly record struct Estimate(double Value, double Error, double RareSiteBound, Doubts Doubts)
{
    public static Estimate Undefined { get; } = new(double.NaN, double.NaN, double.NaN, Doubts.Undefined);

    /// <summary>The sum of estimates from separate ensembles.</summary>
    public static Estimate operator +(Estimate a, Estimate b) =>
        new(a.Value + b.Value, double.Hypot(a.Error, b.Error), double.Hypot(a.RareSiteBound, b.RareSiteBound), a.Doubts | b.Doubts);

    public static Estimate operator *(Estimate a, double factor) => new(a.Value * factor, a.Error * Math.Abs(factor), a.RareSiteBound * Math.Abs(factor), a.Doubts);

    /// <summary>The mean of estimates from separate ensembles, with shares that sum to 1. One without a share adds no doubt.</summary>
    public static Estimate Mix(IEnumerable<Estimate> estimates, double[] shares) =>
        estimates.Zip(shares).Where(term => term.Second > 0).Aggregate(default(Estimate), (sum, term) => sum + (term.First * term.Second));

    /// <summary>Shares in proportion to precision, among the trusted candidates if there are any.</summary>
    public static double[] Shares(IReadOnlyList<(double Precision, bool Trusted)> candidates)
    {
        var anyTrusted = candidates.Any(c => c.Trusted);
        var raw = candidates.Select(c => (c.Trusted || !anyTrusted) && c.Precision > 0 ? Math.Min(c.Precision, 1e300) : 0).ToArray();
        var total = raw.Sum();
        return [.. raw.Select((x, k) => total > 0 ? x / total : k == 0 ? 1 : 0)];
    }
}
