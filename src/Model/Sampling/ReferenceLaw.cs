using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>
/// The occupation law of an NCS state as a lattice gas: log P(n) = Σ_i n_i site_i + Σ_{i&lt;j} n_i n_j pair_ij, up to a constant.
/// Laughlin's factor is part of the site term; any other factor leaves a further term of the whole configuration.
/// </summary>
internal sealed class ReferenceLaw
{
    private readonly IKnownFactor<WideComplex>? factor;
    private readonly WideComplex[] positions;
    private readonly WideComplex reference;

    /// <summary>What <see cref="Site"/> has taken over of a factor that seems to be a product, so that a chain's proposals follow it.</summary>
    private readonly double[] taken;

    /// <param name="factor">The known factor, if it is not Laughlin's.</param>
    public ReferenceLaw(NcsSystem system, Complex w0, IKnownFactor<WideComplex>? factor = null)
    {
        var z = system.Lattice.Points;
        (Sites, Particles, this.factor) = (z.Length, system.Particles, factor);
        (positions, reference) = ([.. z.Select(x => new WideComplex(x))], new WideComplex(w0));
        (Site, Pair) = (new double[Sites], new double[Sites][]);

        // Distances in units of the lattice's own size change P by a constant, and keep the logarithms small.
        var unit = z.Max(x => (x - z[0]).Magnitude);
        var eta = new GaussianRational(system.Eta, 0).ToComplex().Real;
        for (var i = 0; i < Sites; i++)
        {
            var logs = z.Select((other, j) => j == i ? 0 : 2 * Math.Log((z[i] - other).Magnitude / unit)).ToArray();
            if (!logs.All(double.IsFinite))
            {
                throw new InputException($"Site {i} and another are too close to tell apart in double precision. Give the sites relative to a nearer origin.");
            }

            Site[i] = (-eta * logs.Sum()) + (factor is null ? 2 * system.P * Math.Log((w0 - z[i]).Magnitude / unit) : 0);
            Pair[i] = [.. logs.Select(x => system.Q * x)];
        }

        taken = new double[Sites];
        if (factor is not null && ProductForm.Of([.. Enumerable.Range(0, Sites)], Particles, occupied => [LogFactor([.. occupied.Order()])], []) is { } form)
        {
            taken = Array.ConvertAll(form.Part(0), log => log.Real);
            Site = [.. Site.Zip(taken, (own, part) => own + part)];
        }
    }

    public int Sites { get; }

    public int Particles { get; }

    /// <summary>−∞ for a site under the quasihole, which is never occupied.</summary>
    public double[] Site { get; }

    /// <summary>Symmetric, with a zero diagonal.</summary>
    public double[][] Pair { get; }

    /// <summary>Whether <see cref="Site"/> and <see cref="Pair"/> are the whole law.</summary>
    public bool IsPairwise => factor is null;

    public double LogPairwiseWeight(ReadOnlySpan<int> occupied)
    {
        var sum = 0.0;
        for (var k = 0; k < occupied.Length; k++)
        {
            sum += Site[occupied[k]];
            foreach (var other in occupied[..k])
            {
                sum += Pair[occupied[k]][other];
            }
        }

        return sum;
    }

    /// <summary>What log |f(w₀)|² adds to the pairwise weight; 0 for Laughlin's factor.</summary>
    public double LogFactor(ReadOnlySpan<int> occupied)
    {
        if (factor is null)
        {
            return 0;
        }

        var (z, counted) = (new WideComplex[occupied.Length], 0.0);
        for (var k = 0; k < z.Length; k++)
        {
            (z[k], counted) = (positions[occupied[k]], counted + taken[occupied[k]]);
        }

        var value = factor.Evaluate(z, reference).Value;
        return value.IsFinite
            ? (2 * Math.Log(2) * value.Log2Magnitude) - counted
            : throw new InputException($"The factor f is undefined at w0 for the configuration on sites {string.Join(", ", occupied.ToArray())}. Move w0.");
    }
}
