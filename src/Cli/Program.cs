using System.CommandLine;
using Quasihole.Cli;

if (args is ["geometry", ..] && Environment.ProcessorCount > 1)
{
    new Thread(GeometryResult.Rehearse) { IsBackground = true }.Start();
}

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
