namespace Quasihole.EndToEnd;

public sealed class ShardTests : IDisposable
{
    private readonly Tool tool = new();

    [Theory]
    [InlineData("--lattice kagome:3x2 --particles 6 -q 3")]
    [InlineData("--lattice carpet:2 --particles 20 -q 1")]
    public void Merged_shards_give_the_output_of_one_process(string system)
    {
        string[] targets = ["--json", "--at", "0.3+0.2i", "--loop", "0,1,i"];
        foreach (var k in new[] { 0, 1 })
        {
            tool.Run(["geometry", .. system.Split(' '), "--shard", $"{k}/2", "--out", $"{k}.json"]).ExitCode.ShouldBe(0);
        }

        tool.Run(["merge", "1.json", "0.json", .. targets]).Json().GetRawText().ShouldBe(tool.Run(["geometry", .. system.Split(' '), .. targets]).Json().GetRawText());
    }

    [Fact]
    public void Shards_in_format_1_still_merge()
    {
        var result = tool.Run("merge", Stored(0), Stored(1), "--json", "--at", "0.35-0.2i").Json();

        result.GetProperty("points")[0].GetProperty("G").GetDouble().ShouldBeCloseTo(0.70431569948505715, Tolerance.Metric);
    }

    [Fact]
    public void Merge_names_every_shard_that_is_wrong()
    {
        var text = File.ReadAllText(Stored(1));
        tool.Run("geometry", "-q", "3", "--shard", "1/2", "--out", "other.json").ExitCode.ShouldBe(0);
        string[] files =
        [
            Stored(0), tool.Write("copy.json", File.ReadAllText(Stored(0))), "other.json", tool.Write("cut.json", text[..(text.Length / 2)]), tool.Write("empty.json", ""),
            tool.Write("edited.json", text.Replace("\"q\":2", "\"q\":4", StringComparison.Ordinal)), tool.Write("notes.txt", "hello"),
            tool.Write("later.json", text.Replace("shard\":1,\"kind", "shard\":99,\"kind", StringComparison.Ordinal)),
        ];

        tool.Run(["merge", .. files]).ShouldBeRefused(
            "Shard 0/2 is repeated", "Shard 1/2 is missing", "other.json: shard 1/2 is from another job", "cut.json: this shard is cut off", "empty.json: this shard is cut off",
            "edited.json: shard 1/2 is damaged", "notes.txt: this is not a shard", "later.json: this shard has format 99");
    }

    public void Dispose() => tool.Dispose();

    private static string Stored(int shard) => Repository.PathOf($"tests/EndToEnd/Geometry/format-1/benchmark-{shard}.json");
}
