using System.CommandLine;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

internal sealed class MergeCommand : ToolCommand
{
    private readonly Argument<string[]> files = new("FILE") { Description = "The file of each shard, in any order.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> save = SearchCommand.SaveOption();
    private readonly GeometryOptions output;

    public MergeCommand()
        : base("merge", "Join the results of --shard K/N runs. For geometry, give the targets here.", "shards/*.json --grid=-2:2:100,-2:2:100 --csv")
    {
        Add(files);
        Add(save);
        output = new(this);
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var request = output.Read(parsed, common);
        var shards = ShardSet.Read(parsed.GetRequiredValue(files));
        return shards[0].Kind switch
        {
            SearchShard.Kind => SearchCommand.Finish(SearchShard.Merge(shards), parsed.GetValue(save), common.Json),
            GeometryShard.Kind when parsed.GetValue(save) is not null => throw new InputException("--save keeps the witness of a search, and these are shards of a geometry."),
            GeometryShard.Kind => MergeGeometry(shards, request, common),
            var kind => throw new InputException($"{shards[0].Path}: this release cannot merge shards of the kind '{TextFile.Excerpt(kind)}'. Use the release that wrote them."),
        };
    }

    private static ExitCode MergeGeometry(IReadOnlyList<ShardFile> shards, GeometryRequest request, CommonSettings common)
    {
        var (system, moments) = GeometryShard.Merge(shards);
        GeometryResult.Of(system, request, common.Threads, factor: null, moments).Show(common.Json);
        return ExitCode.AsExpected;
    }
}
