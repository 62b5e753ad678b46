using System.CommandLine;
using Quasihole.Cli;

return Shell.Run(args, new RootCommand("Proves, tests and applies the theory of lattice Laughlin quasihole geometry.")
{
    new CheckCommand(),
    new SearchCommand(),
    new ReplayCommand(),
    new EvalCommand(),
    new SampleCommand(),
    new ReconstructCommand(),
    new GeometryCommand(),
    new ReportCommand(),
    new MergeCommand(),
    new SitesCommand(),
});
