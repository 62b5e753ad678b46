namespace Quasihole.Cli;

internal static class Counted
{
    /// <summary>"1 shot", "4,000 shots".</summary>
    public static string Of(double count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
