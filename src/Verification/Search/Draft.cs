using System.Globalization;
using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>A case in doubles, with the numbers that a climb may move.</summary>
internal sealed class Draft
{
    private readonly CaseLayout layout;
    private readonly CaseSpace space;
    private readonly GaussianRational[] exact;
    private readonly Dictionary<int, Variable> variables;

    public Draft(LatticeCase start, CaseSpace space)
    {
        (layout, this.space) = (new(start), space);
        exact = layout.Flatten();
        Start = [.. exact.Select(x => x.ToComplex())];
        variables = space.Variables.Where(v => v.Domain != Domain.Amplitudes).ToDictionary(v => layout[v.Name].Start);
        var free = variables.Where(v => !space.Pinned.ContainsKey(v.Value.Name)).ToList();
        var sites = Enumerable.Range(0, start.Lattice.Count).ToArray();
        var amplitudes = layout[Builtin.Phi0.Name];
        var firstWeight = amplitudes.Start + (space.VariesAmplitudes ? 0 : amplitudes.Length);
        Landmarks = [.. sites, .. variables.Where(v => v.Value.IsPoint).Select(v => v.Key)];
        Points = [.. space.Lattice is null ? sites : [], .. free.Where(v => v.Value.Domain != Domain.Integer).Select(v => v.Key)];
        Weights = [.. Enumerable.Range(firstWeight, exact.Length - firstWeight)];
    }

    public Complex[] Start { get; }

    /// <summary>Where the sites and the targets are in the array, pinned ones too.</summary>
    public int[] Landmarks { get; }

    /// <summary>The numbers that move by steps: free sites and variables.</summary>
    public int[] Points { get; }

    /// <summary>The numbers that move by factors: the amplitudes.</summary>
    public int[] Weights { get; }

    public bool IsReal(int index) => variables.TryGetValue(index, out var variable) ? variable.IsReal : space.Collinear;

    /// <summary>The distance from a point to the nearest other one, which is the scale on which it matters.</summary>
    public double Reach(Complex[] x, int index) => variables.GetValueOrDefault(index) is { IsReal: true }
        ? (x[index] == 0 ? 1 : x[index].Magnitude)
        : Landmarks.Select(other => (x[other] - x[index]).Magnitude).Where(d => d > 0).DefaultIfEmpty(1).Min();

    /// <summary>Brings the numbers into their domains, and reads them.</summary>
    public Reading Read(Screen screen, Complex[] x)
    {
        foreach (var index in Points)
        {
            var variable = variables.GetValueOrDefault(index);
            x[index] = !IsReal(index) ? x[index]
                : variable is { Low: { } low, High: { } high } ? Math.Clamp(x[index].Real, low.ToDouble(), high.ToDouble())
                : variable?.Domain == Domain.Positive ? Math.Abs(x[index].Real)
                : x[index].Real;
        }

        var sites = layout.Template.Lattice.Count;
        var collides = Array.Exists(Landmarks, i => (i < sites || variables[i].Domain == Domain.OffSites) && Array.IndexOf(x, x[i], 0, Math.Min(i, sites)) >= 0);
        return collides ? new(Look.Undefined, 0) : screen.Read(new CaseValues<Estimate>(layout, Array.ConvertAll(x, z => new Estimate(z, 0)), Estimate.From));
    }

    /// <summary>The exact case. A number that has not moved, or that sits on one that has not, keeps its exact value.</summary>
    public LatticeCase? ToCase(Complex[] x)
    {
        if (!Array.TrueForAll(x, Complex.IsFinite))
        {
            return null;
        }

        var unmoved = Landmarks.Where(i => x[i] == Start[i]).DistinctBy(i => x[i]).ToDictionary(i => x[i], i => exact[i]);
        var numbers = x.Select((z, i) => z == Start[i] ? exact[i] : unmoved.TryGetValue(z, out var known) ? known : new(Shortest(z.Real), Shortest(z.Imaginary))).ToArray();
        foreach (var (index, variable) in variables.Where(v => v.Value.Low is not null))
        {
            numbers[index] = numbers[index].Real < variable.Low ? variable.Low.Value : numbers[index].Real > variable.High ? variable.High.Value : numbers[index];
        }

        return layout.Rebuild(numbers) is { } c && space.Admits(c) ? c : null;
    }

    /// <summary>The shortest decimal that rounds to a double, which people can read.</summary>
    private static Rational Shortest(double value) => Rational.Parse(value.ToString("R", CultureInfo.InvariantCulture));
}
