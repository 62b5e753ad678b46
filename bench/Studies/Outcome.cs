using Quasihole.Model;

namespace Quasihole.Studies;

/// <summary>One reconstructed value: its flag, and how many of its standard errors it lies from the exact one.</summary>
internal readonly record struct Outcome(bool Reliable, double Sigmas)
{
    public static string Heading => $"{"case",-44}{"results",9}{"reliable",10}{"wrong",8}{"both",8}{"reliable within 2 errors",26}";

    public bool IsWrong => Sigmas is not <= 4;

    public bool Misleads => Reliable && IsWrong;

    /// <summary>G at each point, and then the loop's phase.</summary>
    public static Outcome[] Of(PointEstimate[] points, double[] metric, LoopEstimate loop, double phase) =>
    [
        .. points.Zip(metric, (point, exact) => new Outcome(point.IsReliable, Math.Abs(point.G.Value - exact) / point.G.Error)),
        new(loop.IsReliable, Math.Abs(Math.IEEERemainder(loop.Phase.Value - phase, Math.Tau)) / loop.Phase.Error),
    ];

    /// <summary>Prints a row under <see cref="Heading"/>, and returns the percentage that is both reliable and wrong.</summary>
    public static double Print(string name, Outcome[] outcomes)
    {
        double Share(Func<Outcome, bool> test) => 100.0 * outcomes.Count(test) / outcomes.Length;
        var (reliable, both) = (Share(o => o.Reliable), Share(o => o.Misleads));
        Console.WriteLine($"{name,-44}{outcomes.Length,9}{reliable,9:F1}%{Share(o => o.IsWrong),7:F1}%{both,7:F2}%{100 * Share(o => o is { Reliable: true, Sigmas: <= 2 }) / reliable,25:F1}%");
        return both;
    }
}
