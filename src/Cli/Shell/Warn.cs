namespace Quasihole.Cli;

/// <summary>Warnings go to standard error, and leave the exit code as it is.</summary>
internal static class Warn
{
    public static void That(string message) => Console.Error.WriteLine($"Warning: {message}");

    public static void If(bool applies, string message)
    {
        if (applies)
        {
            That(message);
        }
    }
}
