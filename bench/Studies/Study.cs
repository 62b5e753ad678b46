namespace Quasihole.Studies;

/// <summary>A measurement too long for the tests. Every subclass is found by its <see cref="Name"/>.</summary>
internal abstract class Study
{
    public abstract string Name { get; }

    public abstract string Summary { get; }

    /// <summary>Prints the figures, and says whether they meet their targets.</summary>
    public abstract bool Run(string[] arguments);
}
