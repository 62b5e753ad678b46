using System.CommandLine;
using Quasihole.Model;

namespace Quasihole.Cli;

internal sealed class SitesCommand : ToolCommand
{
    private readonly Option<string> lattice = SystemOptions.LatticeOption();
    private readonly Option<bool> csv = new("--csv") { Description = "Print the sites as CSV, which --lattice reads back." };

    public SitesCommand()
        : base("sites", "Print a lattice's sites, in the order that the columns of a shot follow.", "--lattice kagome:2x2")
    {
        Add(lattice);
        Add(csv);
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var sites = (parsed.GetValue(lattice) is { } name ? LatticeSpec.Parse(name) : NcsSystem.Benchmark.Lattice).Points;
        if (common.Json)
        {
            JsonOutput.Print(json =>
            {
                json.WriteStartArray("sites");
                foreach (var z in sites)
                {
                    json.WriteStartObject();
                    json.WriteNumber("x", z.Real);
                    json.WriteNumber("y", z.Imaginary);
                    json.WriteEndObject();
                }

                json.WriteEndArray();
            });
            return ExitCode.AsExpected;
        }

        var table = new Table("site", "x", "y");
        foreach (var (index, z) in sites.Index())
        {
            table.Add(index, z.Real, z.Imaginary);
        }

        table.Print(parsed.GetValue(csv));
        return ExitCode.AsExpected;
    }
}
