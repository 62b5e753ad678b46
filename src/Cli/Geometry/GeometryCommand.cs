using System.CommandLine;
using Quasihole.Algebra;
using Quasihole.Formats;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Cli;

internal sealed class GeometryCommand : ToolCommand
{
    private readonly SystemOptions system;
    private readonly GeometryOptions output;
    private readonly ShardOptions shard;
    private readonly TheoryOptions theory;

    public GeometryCommand()
        : base(
            "geometry",
            "Compute the exact geometry of one system; the paper's benchmark by default.",
            "--lattice square:4x4 --particles 5 --at 0.35-0.2i --loop 0,1,i")
    {
        (system, output, shard, theory) = (new(this), new(this), new(this), new(this, "Take the known factor f from this theory."));
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var (chosen, request) = (system.Read(parsed).ToSystem(), output.Read(parsed, common));
        var factor = theory.ReadFactor(parsed, forStates: true) is { } own ? new TheorySource(own, chosen) : null;
        if (shard.Read(parsed) is not var (part, path))
        {
            GeometryResult.Of(chosen, request, common.Threads, factor, merged: null).Show(common.Json);
        }
        else if (factor is null)
        {
            SaveShard(chosen, part, path, request, common);
        }
        else
        {
            throw new InputException("--shard shares out the moment matrix H, which only Laughlin's factor has. With --theory, give each job its own targets instead.");
        }

        return ExitCode.AsExpected;
    }

    private static void SaveShard(NcsSystem system, Shard part, string path, GeometryRequest request, CommonSettings common)
    {
        if (!request.Targets.IsEmpty || request.Plot is not null)
        {
            Console.Error.WriteLine("A shard serves every target. Give the targets to 'merge'; they are not used here.");
        }

        var moments = ExactGeometry.SumShard(system, part, common.Threads);
        new GeometryShard(system, moments).Write(path, part);
        if (moments is null)
        {
            Console.Error.WriteLine("This system has no sum to share out, so 'merge' will do all the work. It runs as fast without --shard.");
        }

        if (common.Json)
        {
            JsonOutput.Print(json =>
            {
                json.WriteNumber("shard", part.Index);
                json.WriteNumber("of", part.Count);
                json.WriteString("file", path);
            });
        }
        else
        {
            Console.WriteLine($"Shard {part} is in {path}.");
        }
    }

    private sealed class TheorySource(TheoryFactor factor, NcsSystem system) : IFactorSource
    {
        public IKnownFactor<T> In<T>(Func<GaussianRational, T> convert)
            where T : IAnalytic<T> => factor.On(system.Lattice.Count, system.P, convert);
    }
}
