using System.Globalization;

namespace Quasihole.Support;

/// <summary>The two environment variables that turn the suite into a long random search.</summary>
public static class Suite
{
    public const string SeedVariable = "QUASIHOLE_SEED";

    public const string CasesVariable = "QUASIHOLE_CASES";

    /// <summary>The seed of every random case: <c>QUASIHOLE_SEED</c>, or 1.</summary>
    public static long Seed => Read(SeedVariable, long.MinValue, long.MaxValue) ?? 1;

    /// <summary>The number of cases for a property: <c>QUASIHOLE_CASES</c>, or the property's own <paramref name="usual"/> number.</summary>
    public static int Cases(int usual) => (int)(Read(CasesVariable, 1, int.MaxValue) ?? usual);

    private static long? Read(string variable, long least, long most) => Environment.GetEnvironmentVariable(variable) switch
    {
        null or "" => null,
        var text when long.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most => value,
        var text => throw new FormatException($"{variable} must be a whole number from {least} to {most}, not '{text}'."),
    };
}
