namespace Quasihole.Algebra;

/// <summary>Operations that follow from the field operations and conjugation alone.</summary>
public static class Scalar
{
    public static T Abs2<T>(this T x)
        where T : IScalar<T> => x.Conjugate() * x;

    public static T Re<T>(this T x)
        where T : IScalar<T> => (x + x.Conjugate()) / 2;

    public static T Im<T>(this T x)
        where T : IScalar<T> => (x.Conjugate() - x) * T.I / 2;

    /// <summary>An integer power by squaring; 0^0 is 1.</summary>
    public static T Pow<T>(this T x, long exponent)
        where T : IScalar<T>
    {
        if (exponent < 0)
        {
            return T.One / x.Pow(checked(-exponent));
        }

        if (exponent <= 1)
        {
            return exponent == 0 ? T.One : x;
        }

        var half = x.Pow(exponent / 2);
        return exponent % 2 == 0 ? half * half : half * half * x;
    }
}
