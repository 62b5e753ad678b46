using System.Collections.Immutable;
using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Verification;

/// <summary>A case in one number type, as a claim sees it.</summary>
public sealed class CaseValues<T> : IFrame<T>
    where T : IAnalytic<T>
{
    private readonly CaseLayout layout;
    private readonly T[] numbers;
    private readonly Func<GaussianRational, T> convert;
    private T[]? ncsAmplitudes;
    private T size = T.Zero;

    internal CaseValues(CaseLayout layout, T[] numbers, Func<GaussianRational, T> convert) => (this.layout, this.numbers, this.convert) = (layout, numbers, convert);

    internal CaseValues(CaseLayout layout, Func<GaussianRational, T> convert)
        : this(layout, [.. layout.Flatten().Select(convert)], convert)
    {
    }

    public ReadOnlySpan<T> Sites => numbers.AsSpan(0, layout.Template.Lattice.Count);

    public int Particles => layout.Template.Particles;

    public int P => layout.Template.P;

    /// <summary>Φ₀, in the order of <see cref="Configurations.All"/>.</summary>
    public ReadOnlySpan<T> Amplitudes => layout.Template.Ncs is { } ncs ? ncsAmplitudes ??= NcsAmplitudes(ncs) : Part(Builtin.Phi0.Name);

    /// <summary>One or more shots, each its occupied indices.</summary>
    public ImmutableArray<ImmutableArray<int>> Shots => layout.Template.Shots;

    int IFrame<T>.SiteCount => Sites.Length;

    int[] IFrame<T>.Occupied => layout.Occupied;

    int[] IFrame<T>.ShotIndices => layout.ShotIndices;

    internal CaseLayout Layout => layout;

    /// <summary>The value of <c>rank</c>, and the position at which Φ is evaluated to find it.</summary>
    internal T[] RankInputs { get; } = [T.Zero, T.Zero];

    /// <summary>The variable <c>w</c>, <c>v</c>, <c>u</c>, <c>w0</c> or <c>Lambda</c>.</summary>
    public T this[string name] => Part(name)[0];

    /// <summary>An exact constant, in this number type.</summary>
    public T Number(GaussianRational value) => convert(value);

    /// <param name="factor">The known factor; Laughlin's by default.</param>
    public Family<T> ToFamily(IKnownFactor<T>? factor = null) => new(Sites.ToArray(), Particles, Amplitudes.ToArray(), factor ?? new LaughlinFactor<T>(P));

    ReadOnlySpan<T> IFrame<T>.Input(Term leaf)
    {
        var name = leaf.Variable?.Name;
        if (name is "Ns" or "Np" or "p" or "M")
        {
            size = convert(name switch { "Ns" => Sites.Length, "Np" => Particles, "p" => P, _ => Shots.Length });
            return new(in size);
        }

        return name is null ? (leaf.Op == Op.Site ? Sites : RankInputs.AsSpan(0, 1))
            : name == Builtin.RankPosition.Name ? RankInputs.AsSpan(1)
            : name == Builtin.Phi0.Name ? Amplitudes
            : Part(name);
    }

    private ReadOnlySpan<T> Part(string name)
    {
        var (start, length) = layout[name];
        return numbers.AsSpan(start, length);
    }

    /// <summary>The paper's Φ₀, phases included, as a formula can see them: each background power is on its principal branch.</summary>
    private T[] NcsAmplitudes(NcsExponents ncs)
    {
        var z = Sites.ToArray();
        var lattice = layout.Template.Lattice;

        // Irrational sites in one row differ by a real number, which a ball about it would leave astride the cut.
        T Log(int k, int l) => lattice.ClosedForm is not null && lattice.Points[k] - lattice.Points[l] is var d && Math.Abs(d.Imaginary) < -1e-12 * d.Real
            ? (z[l] - z[k]).Log() + convert(-1).Log()
            : (z[k] - z[l]).Log();
        var background = z.Select((site, l) =>
        {
            var others = Enumerable.Range(0, z.Length).Where(k => k != l);
            return ncs.Eta.IsInteger && ncs.Eta.Abs() < 1000
                ? others.Select(k => z[k] - site).Product().Pow(-(long)ncs.Eta.Numerator)
                : (convert(-ncs.Eta) * others.Select(k => Log(k, l)).Total()).Exp();
        }).ToArray();
        var pairs = new ScalarMatrix<T>(z.Length, z.Length, (i, j) => i < j ? (z[i] - z[j]).Pow(ncs.Q) : T.Zero);
        return [.. layout.Occupied.Chunk(Particles).Select(n => n.Select((j, earlier) => n.Take(earlier).Aggregate(background[j], (product, i) => product * pairs[i, j])).Product())];
    }
}
