using System.Collections.Immutable;

namespace Quasihole.Verification;

/// <summary>Terms compiled to a list of steps, in which each shared subterm is computed once.</summary>
internal sealed class Plan
{
    private readonly int[] stepsByExtent = new int[4];
    private readonly int productWork;

    public Plan(IEnumerable<Term> roots)
    {
        var outputs = roots.ToList();
        var terms = Term.Subterms(outputs, insideRank: false);
        var index = terms.Index().ToDictionary(t => t.Item, t => t.Index);
        Steps = [.. terms.Select(t => new Step(t, [.. t.Operands.Take(t.Op switch { Op.Rank => 0, Op.Connes => 1, _ => int.MaxValue }).Select(o => index[o])]))];
        Outputs = [.. outputs.Select(t => index[t])];
        OnConfiguration = outputs.Exists(t => t.OnConfiguration);
        foreach (var step in Steps)
        {
            stepsByExtent[(int)(step.Term.Op is Op.Sum ? step.Extent | Extent.Configuration : step.Extent)] += step.Term.Op is Op.Exp or Op.Log or Op.Arg or Op.Power ? 4 : 1;
            productWork += step.Term.Op is Op.Product or Op.Total ? step.Operands.Length << (step.Operands.Length - 1) : 0;
        }
    }

    public ImmutableArray<Step> Steps { get; }

    /// <summary>The step of each root.</summary>
    public ImmutableArray<int> Outputs { get; }

    public bool OnConfiguration { get; }

    /// <summary>About how many arithmetic operations one evaluation takes.</summary>
    public double Cost(Shape shape) =>
        stepsByExtent[0] + ((double)stepsByExtent[1] * shape.Sites)
        + (shape.Count * (stepsByExtent[2] + ((double)stepsByExtent[3] * shape.Sites) + ((double)productWork * shape.Particles)));
}

/// <summary>What a step has a value for: one in all, one for each site, one for each configuration, or one for each pair.</summary>
[Flags]
internal enum Extent
{
    One = 0,
    Site = 1,
    Configuration = 2,
}

internal sealed record Step(Term Term, int[] Operands)
{
    public Extent Extent { get; } = (Term.OnSite ? Extent.Site : Extent.One) | (Term.OnConfiguration ? Extent.Configuration : Extent.One);
}
