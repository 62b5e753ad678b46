namespace Quasihole.Support;

/// <summary>Finds the project's own files from a running test.</summary>
public static class Repository
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(DirectoryInfo? folder) =>
        folder is null ? throw new DirectoryNotFoundException("The tests run inside a checkout, below Verifier.sln.")
        : File.Exists(Path.Combine(folder.FullName, "Verifier.sln")) ? folder.FullName
        : FindRoot(folder.Parent);
}
