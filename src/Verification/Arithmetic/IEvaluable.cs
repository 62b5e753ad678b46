using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>A number type that terms are evaluated in. Its operations never throw: an undefined result spreads instead.</summary>
internal interface IEvaluable<T> : IAnalytic<T>
    where T : IEvaluable<T>
{
    static abstract T Undefined { get; }

    /// <summary>True only if the number is known not to be 0.</summary>
    bool ExcludesZero { get; }

    /// <summary>The number as an exponent, if it is known to be an integer.</summary>
    long? AsInteger();

    T SquaredModulus();

    T Modulus();

    T Arg();

    /// <summary>This number, as far as <paramref name="domain"/> is defined.</summary>
    T Provided(T domain);
}

internal static class Evaluable
{
    /// <summary>See <see cref="Op.Power"/>. For other exponents than integers it is the principal value, exp(b log a).</summary>
    public static T Power<T>(T a, T b, int order)
        where T : IEvaluable<T>
    {
        var integer = b.AsInteger();
        if (integer >= 0 && integer <= order)
        {
            return (integer == order ? Falling(b, order) : T.Zero).Provided(a);
        }

        var rest = b - (T)order;
        var power = integer is { } n ? a.Pow(n - order)
            : (rest + rest).AsInteger() is { } halves ? a.Sqrt().Pow(halves)
            : !a.IsZero ? (rest * a.Log()).Exp()
            : rest.RealPart() is { ExcludesZero: true } real && real.ToComplex().Real > 0 ? T.Zero
            : T.Undefined;
        return order == 0 ? power : Falling(b, order) * power;
    }

    private static T Falling<T>(T b, int order)
        where T : IEvaluable<T> => order == 0 ? T.One : b * Falling(b - T.One, order - 1);
}
