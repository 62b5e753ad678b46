using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Runs a plan, a table of values for each step. It reuses its tables, so each thread needs its own.</summary>
internal sealed class Evaluator<T> : ISides<T>
    where T : IEvaluable<T>
{
    private readonly Plan plan;
    private readonly T[][] tables;
    private readonly (int Configuration, int Site)[] strides;
    private readonly T[] subsets;
    private int sites;
    private int count;

    public Evaluator(Plan plan, Func<GaussianRational, T> number, Func<T> pi)
    {
        this.plan = plan;
        tables = [.. plan.Steps.Select(T[] (step) => step.Term.Op switch { Op.Constant => [number(step.Term.Value)], Op.Pi => [pi()], _ => [] })];
        strides = new (int, int)[tables.Length];
        subsets = new T[1 << plan.Steps.Select(step => step.Operands.Length).DefaultIfEmpty().Max()];
    }

    public int Count => plan.OnConfiguration ? count : 1;

    /// <summary>A root's value on a configuration, after <see cref="Run"/>.</summary>
    public T this[int root, int configuration] => At(plan.Outputs[root], configuration, 0);

    public void Run(IFrame<T> frame, CancellationToken cancellation = default)
    {
        (sites, count) = (frame.SiteCount, frame.Occupied.Length / frame.Particles);
        for (var s = 0; s < tables.Length; s++)
        {
            var step = plan.Steps[s];
            var (width, height) = ((step.Extent & Extent.Site) == 0 ? 1 : sites, (step.Extent & Extent.Configuration) == 0 ? 1 : count);
            var length = width * height;
            strides[s] = (height == 1 ? 0 : width, width == 1 ? 0 : 1);
            if (tables[s].Length < length)
            {
                tables[s] = new T[length];
            }

            cancellation.ThrowIfCancellationRequested();
            Fill(tables[s].AsSpan(0, length), step, frame);
        }
    }

    private static T Apply(Term term, T a, T b) => term.Op switch
    {
        Op.Add => a + b,
        Op.Multiply => a * b,
        Op.Inverse => T.One / a,
        Op.Power => Evaluable.Power(a, b, term.Order),
        Op.Conjugate => a.Conjugate(),
        Op.Re => a.RealPart(),
        Op.Im => a.ImaginaryPart(),
        Op.Abs => a.Modulus(),
        Op.Abs2 => a.SquaredModulus(),
        Op.Arg => a.Arg(),
        Op.Sqrt => a.Sqrt(),
        Op.Exp => a.Exp(),
        Op.Log => a.Log(),
        Op.Guard => a.Provided(b),
        Op.Connes => a,
        _ => throw new InvalidOperationException($"{term.Op} is not an operation on numbers."),
    };

    private T At(int step, int configuration, int site) => tables[step][(configuration * strides[step].Configuration) + (site * strides[step].Site)];

    private void Fill(Span<T> values, Step step, IFrame<T> frame)
    {
        switch (step.Term.Op)
        {
            case Op.Constant or Op.Pi:
                break;
            case Op.Variable or Op.Site or Op.Rank:
                frame.Input(step.Term).CopyTo(values);
                break;
            case Op.Product or Op.Total:
                var (occupied, particles) = (frame.Occupied, frame.Particles);
                for (var n = 0; n < count; n++)
                {
                    values[n] = WithinConfiguration(step, n, occupied.AsSpan(n * particles, particles));
                }

                break;
            case Op.Sum or Op.Shots:
                var shots = step.Term.Op == Op.Shots ? frame.ShotIndices : null;
                for (var site = 0; site < values.Length; site++)
                {
                    values[site] = AcrossConfigurations(step.Operands[0], site, shots);
                }

                break;
            default:
                Elementwise(values, step);
                break;
        }
    }

    private void Elementwise(Span<T> values, Step step)
    {
        var (term, first, last) = (step.Term, step.Operands[0], step.Operands[^1]);
        if (step.Extent == (Extent.Site | Extent.Configuration))
        {
            for (var k = 0; k < values.Length; k++)
            {
                values[k] = Apply(term, At(first, k / sites, k % sites), At(last, k / sites, k % sites));
            }

            return;
        }

        var (a, b) = (tables[first], tables[last]);
        var (strideA, strideB) = (plan.Steps[first].Extent == Extent.One ? 0 : 1, plan.Steps[last].Extent == Extent.One ? 0 : 1);
        var op = term.Op;
        for (int k = 0, i = 0, j = 0; k < values.Length; k++, i += strideA, j += strideB)
        {
            values[k] = op switch
            {
                Op.Multiply => a[i] * b[j],
                Op.Add => a[i] + b[j],
                _ => Apply(term, a[i], b[j]),
            };
        }
    }

    private T AcrossConfigurations(int operand, int site, int[]? shots)
    {
        var sum = At(operand, shots?[0] ?? 0, site);
        for (var k = 1; k < (shots?.Length ?? count); k++)
        {
            sum += At(operand, shots?[k] ?? k, site);
        }

        return shots is null ? sum : sum / (T)shots.Length;
    }

    private T WithinConfiguration(Step step, int n, ReadOnlySpan<int> occupied)
    {
        var operands = step.Operands;
        if (operands.Length == 1)
        {
            var result = At(operands[0], n, occupied[0]);
            foreach (var site in occupied[1..])
            {
                result = step.Term.Op == Op.Total ? result + At(operands[0], n, site) : result * At(operands[0], n, site);
            }

            return result;
        }

        // Leibniz's rule, site by site: subsets[m] sums the products in which the derivatives in the set m have found a site.
        var all = (1 << (operands.Length - 1)) - 1;
        subsets.AsSpan(0, all + 1).Fill(T.Zero);
        subsets[0] = T.One;
        foreach (var site in occupied)
        {
            for (var m = all; m >= 0; m--)
            {
                subsets[m] *= At(operands[0], n, site);
                for (var g = 1; g < operands.Length; g++)
                {
                    if ((m & (1 << (g - 1))) != 0)
                    {
                        subsets[m] += subsets[m ^ (1 << (g - 1))] * At(operands[g], n, site);
                    }
                }
            }
        }

        return subsets[all];
    }
}
