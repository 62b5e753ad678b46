using System.CommandLine;
using Quasihole.Algebra;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

internal sealed class ReconstructCommand : ToolCommand
{
    private const int MaxP = 1000;

    private readonly ShotOptions shots;
    private readonly SystemOptions system;
    private readonly TargetOptions targets;
    private readonly TheoryOptions theory;
    private readonly Option<string> plot = new("--plot") { Description = "Draw the results, with what is unreliable in grey.", HelpName = "FILE.svg" };

    public ReconstructCommand()
        : base("reconstruct", "Geometry from shots taken at w0, with standard errors. It uses the sites and p, never q or η.", "shots.npy --w0 0.6-0.3i --ray 0.6-0.3i:2.4+1.2i:13")
    {
        (shots, system, targets, theory) = (new(this), new(this), new(this), new(this, "Take the known factor f from this theory."));
        Add(plot);
    }

    protected override ExitCode Run(ParseResult parsed, CommonSettings common)
    {
        var (choice, wanted, figure) = (system.Read(parsed), targets.Read(parsed, common), parsed.GetValue(plot));
        var lattice = choice.LatticeOrBenchmark;
        if (choice.Particles >= lattice.Count || choice.P > MaxP)
        {
            throw new InputException(choice.P > MaxP ? $"-p: the limit is {MaxP}." : $"--particles: N_p must be from 1 to N_s − 1 = {lattice.Count - 1}, not {choice.Particles}.");
        }

        if (figure is not null)
        {
            AtomicFile.RequireWritable(figure);
        }

        var p = choice.P ?? NcsSystem.Benchmark.P;
        var factor = theory.ReadFactor(parsed, forStates: false)?.On<WideComplex>(lattice.Count, p, WideComplex.From);
        var data = shots.Read(parsed, lattice, choice.Particles);
        var experiment = new Experiment(lattice, data.Particles, p) { Factor = factor, Readout = data.Readout };
        var reconstruction = new Reconstruction(experiment, [.. data.Files.Select(file => file.Reference)], common.Seed, common.Threads, data.Doubts);

        // With no target, report G where the shots were taken.
        var points = reconstruction.At(wanted.IsEmpty ? [.. data.Files.Select(file => file.Reference.W0)] : wanted.Positions(), wanted.Fisher);
        var loop = wanted.Loop.Count == 0 ? null : reconstruction.Around([.. wanted.Loop.Select(corner => corner.ToComplex())]);
        var result = new Reconstructed(experiment, data, reconstruction, wanted, points, loop, wanted.Csv ? null : reconstruction.Rank(), wanted.Csv ? null : reconstruction.Spectrum());
        if (figure is not null)
        {
            result.ToPlot().Save(figure);
        }

        if (common.Json)
        {
            JsonOutput.Print(json => ReconstructionJson.Write(json, result));
        }
        else
        {
            ReconstructionText.Print(result);
        }

        foreach (var warning in result.Warnings())
        {
            Warn.That(warning);
        }

        return ExitCode.AsExpected;
    }
}
