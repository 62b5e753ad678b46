using System.Diagnostics;
using System.Text.Json;

namespace Quasihole.EndToEnd;

public sealed class SearchTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void A_condition_that_never_holds_is_inconclusive() =>
        tool.Run("search", "G(w) > 0 if Ns < 0", "--json").Json(3).GetProperty("verdict").GetString().ShouldBe("inconclusive");

    [Fact]
    public void A_saved_witness_replays_without_its_theory_and_not_under_another()
    {
        tool.Write("pole.theory", "extends paper\nlet f(w) = prod((w - z)^(-p))\n");
        tool.Run("search", "X(w) == p*total(1/(w - z))", "--theory", "pole.theory", "--save", "witness.json").ExitCode.ShouldBe(1);
        File.Delete(tool.PathOf("pole.theory"));
        tool.Run("replay", "witness.json").ExitCode.ShouldBe(1);
        tool.Run("replay", "witness.json", "--theory", "paper").ExitCode.ShouldBe(0);
    }

    [Fact]
    public void A_witness_is_decided_afresh_and_held_to_the_constraints()
    {
        const string Sound = """
            {"format": 1, "formula": "G(w) > 0", "sites": ["0", "1"], "particles": 1, "p": 2,
             "amplitudes": ["1", "1"], "shots": [[0]], "values": {"w": "1"}}
            """;
        Outcome Replay(string old, string changed) => tool.Run("replay", tool.Write("w.json", Sound.Replace(old, changed, StringComparison.Ordinal)));
        Replay("[\"1\", \"1\"]", "{\"q\": 2, \"eta\": \"7/8\"}").ExitCode.ShouldBe(1);
        Replay("\"p\": 2", "\"p\": 1").ExitCode.ShouldBe(0);
        Replay("[\"0\", \"1\"]", "[\"1\", \"exp(log(1))\"]").ShouldBeRefused("w.json", "sites[1]", "distinct");
        Replay("[\"1\", \"1\"]", "[\"1\", \"0\"]").ShouldBeRefused("amplitudes[1]", "nowhere zero");
        Replay("\"format\": 1", "\"format\": 2").ShouldBeRefused("later release");
        Replay("}}", "}").ShouldBeRefused("w.json:2:", "cut off");
    }

    [Fact]
    public void Shards_share_the_cases_and_merge()
    {
        string[] job = ["search", "G(w) >= 0", "--cases", "7", "--max-sites", "4"];
        tool.Run([.. job, "--shard", "0/2", "--out", "0.json"]).ExitCode.ShouldBe(0);
        tool.Run([.. job, "--shard", "1/2", "--out", "other.json", "--seed", "2"]).ExitCode.ShouldBe(0);
        tool.Run("merge", "0.json", "other.json").ShouldBeRefused("another job");
        tool.Run([.. job, "--shard", "1/2", "--out", "1.json"]).ExitCode.ShouldBe(0);
        var merged = tool.Run("merge", "0.json", "1.json", "--json").Json();
        (merged.GetProperty("verdict").GetString(), merged.GetProperty("cases").GetInt32()).ShouldBe(("holds", 7));
    }

    [Fact]
    public void Shards_of_format_1_merge_to_their_refutation()
    {
        tool.Run(["merge", .. Directory.GetFiles(Repository.PathOf("tests/EndToEnd/Claims/format-1")), "--save", "witness.json"]).ExitCode.ShouldBe(1);
        tool.Run("replay", "witness.json", "--json").Json(1).GetProperty("formula").GetString().ShouldBe("G(w) < 100");
    }

    [UnixFact]
    public void A_long_run_shows_progress_and_reports_when_it_is_interrupted()
    {
        using var search = tool.Start("search", "G(w) >= 0", "--time", "120", "--threads", "1", "--json");
        search.StandardError.ReadLine().ShouldNotBeNull().ShouldContain("cases decided");
        using var signal = Process.Start("sh", ["-c", $"kill -INT {search.Id}"]);
        JsonElement.Parse(search.StandardOutput.ReadToEnd()).GetProperty("note").GetString().ShouldBe("The search was interrupted.");
    }

    /// <summary>Skipped where the test cannot send Ctrl-C: on Windows, and in a shell's background job, which ignores it.</summary>
    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() || IgnoresInterrupts() ? "Ctrl-C cannot be sent here." : null;

        private static bool IgnoresInterrupts()
        {
            using var probe = Process.Start("sh", ["-c", "kill -INT $$"]);
            probe.WaitForExit();
            return probe.ExitCode == 0;
        }
    }
}
