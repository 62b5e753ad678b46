using System.CommandLine;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>The options that choose a system: <c>--lattice</c>, <c>--particles</c>, <c>-p</c>, <c>-q</c> and <c>--eta</c>.</summary>
internal sealed class SystemOptions
{
    private readonly Option<string> lattice = LatticeOption();
    private readonly Option<int?> particles = new("--particles") { Description = "The number of particles, N_p.", HelpName = "N" };
    private readonly Option<int?> p = new("-p", "--p") { Description = "The strength of the quasihole.", HelpName = "P" };
    private readonly Option<int?> q = new("-q", "--q") { Description = "The Laughlin exponent.", HelpName = "Q" };
    private readonly Option<string> eta = new("--eta") { Description = "The charge of each site; by default neutrality's, (q N_p + p)/N_s.", HelpName = "ETA" };

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public SystemOptions(Command command)
    {
        foreach (var option in (Option[])[lattice, particles, p, q, eta])
        {
            command.Add(option);
        }
    }

    public static Option<string> LatticeOption() => new("--lattice") { Description = $"{LatticeSpec.Kinds}, or a file with x and y on each row.", HelpName = "KIND|FILE" };

    /// <summary>What was typed. Each value is checked as far as the others that were typed allow.</summary>
    public SystemChoice Read(ParseResult parsed)
    {
        var name = parsed.GetValue(lattice);
        var choice = new SystemChoice(
            name,
            name is null ? null : LatticeSpec.Parse(name),
            parsed.GetValue(particles),
            parsed.GetValue(p),
            parsed.GetValue(q),
            parsed.GetValue(eta) is { } text ? Typed.Real("--eta", text) : null);
        return choice switch
        {
            { P: < 1 } => throw new InputException($"-p: the quasihole strength p must be at least 1, not {choice.P}."),
            { Q: < 0 } => throw new InputException($"-q: the Laughlin exponent q must be at least 0, not {choice.Q}."),
            { Particles: < 1 } => throw new InputException($"--particles: there must be at least 1 particle, not {choice.Particles}."),
            { Particles: { } count, Lattice.Count: var sites } when count >= sites =>
                throw new InputException($"--particles: {count} particles leave no site empty on {sites} sites. N_p must be from 1 to N_s − 1 = {sites - 1}."),
            _ => choice,
        };
    }
}

/// <summary>The system options as typed; null stands for one that was left out.</summary>
internal sealed record SystemChoice(string? LatticeName, Lattice? Lattice, int? Particles, int? P, int? Q, Rational? Eta)
{
    public Lattice LatticeOrBenchmark => Lattice ?? NcsSystem.Benchmark.Lattice;

    /// <summary>The system, with the paper's benchmark in place of whatever was left out, and η from neutrality.</summary>
    public NcsSystem ToSystem() => Particles is null && LatticeOrBenchmark.Count <= NcsSystem.Benchmark.Particles
        ? throw new InputException($"The default of {NcsSystem.Benchmark.Particles} particles does not fit {LatticeOrBenchmark.Count} sites. Give --particles, from 1 to {LatticeOrBenchmark.Count - 1}.")
        : new(LatticeOrBenchmark, Particles ?? NcsSystem.Benchmark.Particles, P ?? NcsSystem.Benchmark.P, Q ?? NcsSystem.Benchmark.Q, Eta);
}
