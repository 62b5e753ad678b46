using Quasihole.Algebra;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>A known factor for each strength and each number type. The laws run it on dual numbers to check the derivatives that it reports.</summary>
public interface IFactorKind
{
    IKnownFactor<T> WithStrength<T>(int p)
        where T : IScalar<T>;
}

internal sealed class LaughlinKind : IFactorKind
{
    public IKnownFactor<T> WithStrength<T>(int p)
        where T : IScalar<T> => new LaughlinFactor<T>(p);
}
