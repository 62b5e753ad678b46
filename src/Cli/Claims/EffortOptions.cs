using System.CommandLine;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Cli;

/// <summary>What <c>check</c> and <c>search</c> share: how long to look, over which sizes, and with what pinned.</summary>
internal sealed class EffortOptions
{
    private const double MaxSeconds = 3e6;

    private readonly Option<int?> cases = new("--cases") { Description = "The cases to decide, for each claim.", HelpName = "N" };
    private readonly Option<double?> time = new("--time") { Description = "The seconds to search, for each claim.", HelpName = "S" };
    private readonly Option<int?> maxSites = new("--max-sites") { Description = $"The most sites to try; {new CaseSpace().MaxSites} by default.", HelpName = "N" };
    private readonly Option<int?> maxP = new("--max-p") { Description = $"The largest p to try; {new CaseSpace().MaxP} by default.", HelpName = "N" };
    private readonly Option<int?> maxConfigurations = new("--max-configurations") { Description = $"Leave out larger systems; {new CaseSpace().MaxConfigurations} by default.", HelpName = "N" };
    private readonly SystemOptions system;

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public EffortOptions(Command command)
    {
        foreach (var option in (Option[])[cases, time, maxSites, maxP, maxConfigurations])
        {
            command.Add(option);
        }

        system = new(command);
    }

    public SearchOptions Read(ParseResult parsed, CommonSettings common)
    {
        int? InRange(Option<int?> option, int low, int high) => parsed.GetValue(option) is { } value && (value < low || value > high)
            ? throw new InputException($"{option.Name} must be from {low} to {high:N0}, not {value}.")
            : parsed.GetValue(option);
        var (choice, usual, seconds) = (system.Read(parsed), new CaseSpace(), parsed.GetValue(time));
        if (seconds is not (null or (> 0 and <= MaxSeconds)))
        {
            throw new InputException($"--time must be above 0 and at most {MaxSeconds:N0} seconds, not {seconds}.");
        }

        return new()
        {
            Seed = common.Seed,
            Threads = common.Threads,
            Cases = InRange(cases, 1, 500_000_000),
            Time = seconds is { } s ? TimeSpan.FromSeconds(Math.Max(s, 1e-3)) : null,
            Space = new()
            {
                MaxSites = InRange(maxSites, 2, 200) ?? Math.Clamp((choice.Particles ?? 0) + 4, usual.MaxSites, 200),
                MaxP = InRange(maxP, 1, 100) ?? usual.MaxP,
                MaxConfigurations = InRange(maxConfigurations, 2, CaseSpace.ConfigurationLimit) ?? usual.MaxConfigurations,
                Lattice = choice.Lattice,
                Particles = choice.Particles,
                P = choice.P,
                Q = choice.Q,
                Eta = choice.Eta,
            },
        };
    }
}
