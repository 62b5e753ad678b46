using System.Text.RegularExpressions;

namespace Quasihole.Properties;

public sealed partial class DocumentedTests
{
    [Theory]
    [InlineData("docs/claims.md")]
    [InlineData("docs/footnotes.md")]
    public void Every_test_that_a_page_names_exists(string page)
    {
        var sources = string.Concat(Directory.EnumerateFiles(Repository.PathOf("tests"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText));
        var names = TestName().Matches(File.ReadAllText(Repository.PathOf(page))).Select(match => match.Groups[1].Value).ToList();
        names.ShouldNotBeEmpty();
        names.Where(name => !sources.Contains($"public void {name}(", StringComparison.Ordinal)).ShouldBeEmpty();
    }

    [GeneratedRegex(@"`(\w+_\w+_\w+)`")]
    private static partial Regex TestName();
}
