using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>A factor that is not holomorphic: (1 + w̄w + iw̄) Π (w − z)(w̄ − z + 9). If coupled, it is also multiplied by 20 + w̄ Σz, and is no product.</summary>
internal sealed class Twisted(bool coupled) : IKnownFactor<WideComplex>
{
    public Dual<WideComplex> Evaluate(ReadOnlySpan<WideComplex> occupiedSites, WideComplex w)
    {
        var x = Dual<WideComplex>.Variable(w);
        var (f, total) = (1 + x.Abs2() + (Dual<WideComplex>.I * x.Conjugate()), Dual<WideComplex>.Zero);
        foreach (var site in occupiedSites)
        {
            var z = Dual<WideComplex>.Constant(site);
            (f, total) = (f * (x - z) * (x.Conjugate() - z + 9), total + z);
        }

        return coupled ? f * (20 + (x.Conjugate() * total)) : f;
    }
}
