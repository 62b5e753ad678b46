using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Quasihole.EndToEnd;

/// <summary>Runs the built tool as a user does, in a scratch folder of its own.</summary>
internal sealed class Tool : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("quasihole-");

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <summary>Saves a file in the scratch folder, and returns its name.</summary>
    public string Write(string name, string text, Encoding? encoding = null)
    {
        File.WriteAllText(PathOf(name), text, encoding ?? new UTF8Encoding(false));
        return name;
    }

    public Process Start(params string[] arguments) => Process.Start(
        new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [Path.Combine(AppContext.BaseDirectory, "quasihole.dll"), .. arguments])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        }) ?? throw new InvalidOperationException("The tool did not start.");

    public Outcome Run(params string[] arguments)
    {
        using var process = Start(arguments);
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, errors.GetAwaiter().GetResult());
    }

    public void Dispose() => folder.Delete(recursive: true);
}

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    /// <summary>The JSON that was printed, once the exit code is seen to be <paramref name="exitCode"/>.</summary>
    public JsonElement Json(int exitCode = 0)
    {
        ExitCode.ShouldBe(exitCode, Errors + Output);
        return JsonElement.Parse(Output);
    }

    /// <summary>Exit 2, no result and no stack trace, and a message that holds each of <paramref name="phrases"/>.</summary>
    public void ShouldBeRefused(params string[] phrases)
    {
        ExitCode.ShouldBe(2, Errors + Output);
        Output.ShouldBeEmpty();
        Errors.ShouldNotContain("   at ");
        foreach (var phrase in phrases)
        {
            Errors.ShouldContain(phrase);
        }
    }
}
