using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>
/// A Gaussian integer modulo the prime 2⁶¹ − 1. As that prime is 3 mod 4, these form a field, and reduction respects conjugation.
/// A nonzero residue proves that the exact number is nonzero; a zero residue is only evidence.
/// </summary>
internal readonly record struct ModularComplex(ulong Real, ulong Imaginary) : IScalar<ModularComplex>
{
    public const ulong Prime = (1UL << 61) - 1;

    public static ModularComplex Zero => default;

    public static ModularComplex One => new(1, 0);

    public static ModularComplex I => new(0, 1);

    public bool IsZero => (Real | Imaginary) == 0;

    public static implicit operator ModularComplex(long value) => new(Reduce(value), 0);

    public static ModularComplex operator +(ModularComplex left, ModularComplex right) => new(Add(left.Real, right.Real), Add(left.Imaginary, right.Imaginary));

    public static ModularComplex operator -(ModularComplex value) => new(Negate(value.Real), Negate(value.Imaginary));

    public static ModularComplex operator -(ModularComplex left, ModularComplex right) => left + -right;

    public static ModularComplex operator *(ModularComplex left, ModularComplex right) => new(
        Add(Multiply(left.Real, right.Real), Negate(Multiply(left.Imaginary, right.Imaginary))),
        Add(Multiply(left.Real, right.Imaginary), Multiply(left.Imaginary, right.Real)));

    public static ModularComplex operator /(ModularComplex left, ModularComplex right) => right.IsZero
        ? throw new DivideByZeroException()
        : left * right.Conjugate() * new ModularComplex(Invert(right.Abs2().Real), 0);

    /// <exception cref="DivideByZeroException">The prime divides the denominator.</exception>
    public static ModularComplex From(GaussianRational value)
    {
        var top = new ModularComplex(Reduce(value.RealNumerator), Reduce(value.ImaginaryNumerator));
        return value.Denominator.IsOne ? top : top / new ModularComplex(Reduce(value.Denominator), 0);
    }

    public ModularComplex Conjugate() => new(Real, Negate(Imaginary));

    private static ulong Reduce(BigInteger value)
    {
        var rest = (long)(value % Prime);
        return (ulong)(rest < 0 ? rest + (long)Prime : rest);
    }

    private static ulong Add(ulong a, ulong b) => a + b >= Prime ? a + b - Prime : a + b;

    private static ulong Negate(ulong a) => a == 0 ? 0 : Prime - a;

    private static ulong Multiply(ulong a, ulong b)
    {
        var high = Math.BigMul(a, b, out var low);
        return Add(low & Prime, (high << 3) | (low >> 61));
    }

    private static ulong Invert(ulong a)
    {
        var (r, nextR, t, nextT) = ((long)Prime, (long)a, 0L, 1L);
        while (nextR != 0)
        {
            var q = r / nextR;
            (r, nextR, t, nextT) = (nextR, r - (q * nextR), nextT, t - (q * nextT));
        }

        return (ulong)(t < 0 ? t + (long)Prime : t);
    }
}
