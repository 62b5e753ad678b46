using System.CommandLine;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>One file's shots, ready for use, with all that was assumed or left out on the way.</summary>
internal sealed record LoadedShots(string Path, Reference Reference, double Dropped, IReadOnlyList<string> Assumptions);

/// <summary>The shot files of a run. <paramref name="Doubts"/> says whether the readout rates fit them.</summary>
internal sealed record ShotData(LoadedShots[] Files, int Particles, Readout? Readout, Doubts Doubts);

/// <summary>The shot files, and the options that say how they were taken and how to read them.</summary>
internal sealed class ShotOptions
{
    /// <summary>The misfit of the readout rates, in standard errors, that earns a warning, and that makes every result unreliable.</summary>
    private const double OddMisfit = 5, GrossMisfit = 10;

    private readonly Argument<string[]> files = new("FILE") { Description = "Shots as text, CSV, JSON counts or .npy.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string[]> w0 = new("--w0") { Description = "Where the quasihole was. Give one for each file, in order.", HelpName = "W", Required = true };
    private readonly Option<string> loss = new("--loss") { Description = "Correct for this chance of missing a particle; or a list, one for each site.", HelpName = "RATE" };
    private readonly Option<string> falseCount = new("--false-count") { Description = "Correct for this chance of seeing a particle on an empty site; or a list.", HelpName = "RATE" };
    private readonly Option<string> occupied = new("--occupied") { Description = "The value of an occupied site: 1 (the default), 0, -1, true or false.", HelpName = "VALUE" };
    private readonly Option<BitOrder?> order = new("--bit-order") { Description = "Where site 0 is: left by default, right for Qiskit.", HelpName = "left|right" };
    private readonly Option<bool> independent = new("--independent") { Description = "The shots are independent, and their order means nothing." };

    public ShotOptions(Command command)
    {
        command.Add(files);
        order.AcceptOnlyFromAmong("left", "right");
        foreach (var option in (Option[])[w0, loss, falseCount, occupied, order, independent])
        {
            command.Add(option);
        }
    }

    /// <summary>Reads the files. What was skipped, dropped or found odd goes to standard error.</summary>
    public ShotData Read(ParseResult parsed, Lattice lattice, int? particles)
    {
        var (paths, positions) = (parsed.GetRequiredValue(files), Array.ConvertAll(parsed.GetRequiredValue(w0), text => Typed.Point("--w0", text).ToComplex()));
        if (paths.Length != positions.Length)
        {
            throw new InputException(paths.FirstOrDefault(path => path.StartsWith('-') && !File.Exists(path)) is { } unknown
                ? $"'{TextFile.Excerpt(unknown)}' is neither an option nor a file. See 'quasihole reconstruct --help'."
                : $"There {(paths.Length == 1 ? "is 1 shot file" : $"are {paths.Length} shot files")} and {positions.Length} --w0. Give one --w0 for each file, in the same order.");
        }

        if (paths.GroupBy(path => path.Length == 0 ? path : Path.GetFullPath(path)).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InputException($"{repeated.First()} is given twice. Each reference needs shots of its own, or the errors would be too small.");
        }

        Array.ForEach(positions, position => Reference.RequireOffSites(lattice, position));
        var readout = new Readout(lattice.Count, Rates(parsed, loss), Rates(parsed, falseCount)) is { IsPerfect: false } faulty ? faulty : null;
        var conventions = new ShotConventions(parsed.GetValue(order), parsed.GetValue(occupied) is { } value ? ReadOccupied(value) : null);
        var (loaded, numbers, doubts) = (new LoadedShots[paths.Length], new int[paths.Length], Doubts.None);
        foreach (var (k, path) in paths.Index())
        {
            var file = ShotFile.Read(path, lattice, conventions);
            if (file.Skipped.Count > 0)
            {
                Console.Error.WriteLine($"{path}: skipped {string.Join("; ", file.Skipped.Take(10))}{(file.Skipped.Count > 10 ? $"; and {file.Skipped.Count - 10} more" : "")}.");
            }

            var shots = file.Shots;
            if (readout is null)
            {
                (numbers[k], shots) = ParticleSelection.Apply(path, shots, particles);
            }
            else
            {
                (numbers[k], var misfit) = readout.Check(shots, particles);
                doubts |= misfit > GrossMisfit ? Doubts.Inconsistent : Doubts.None;
                Warn.If(misfit > OddMisfit, $"{path}: its particle numbers are {misfit:F0} standard errors from what {numbers[k]} particles and these readout rates would give. Check the rates.");
            }

            if (loaded[..k].FirstOrDefault(earlier => ShotOrder.AreCopies(earlier.Reference.Shots, shots)) is { } original)
            {
                throw new InputException($"{path} repeats the shots of {original.Path}. Each reference needs shots of its own, or the errors would be too small. If 'sample' drew both, change its --seed.");
            }

            var dropped = file.Shots.Total - shots.Total;
            Warn.If(dropped > 0, $"{path}: dropped {dropped:F0} of {file.Shots.Total:F0} shots, which do not have {numbers[k]} particles.");
            loaded[k] = new(path, new(shots, positions[k], parsed.GetValue(independent)), dropped, file.Assumptions);
        }

        return Array.FindIndex(numbers, number => number != numbers[0]) is >= 0 and var odd
            ? throw new InputException($"{paths[0]} has {numbers[0]} particles in a shot, and {paths[odd]} has {numbers[odd]}. References must be of one system.")
            : new(loaded, numbers[0], readout, doubts);
    }

    private static double[] Rates(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? [.. text.Split(',').Select(rate => Typed.Real(option.Name, rate).ToDouble())] : [0];

    private static int ReadOccupied(string text) => ShotCell.Value(text) is (1 or 0 or -1) and var value
        ? (int)value
        : throw Typed.Refusal("--occupied", text, "is not a value that a site can have. Give 1, 0, -1, true or false.");
}
