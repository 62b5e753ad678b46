using System.Numerics;

namespace Quasihole.Algebra;

/// <summary>A complex number type. Each formula is written once against this, and runs on doubles, rationals and balls.</summary>
public interface IScalar<T> :
    IAdditionOperators<T, T, T>,
    ISubtractionOperators<T, T, T>,
    IMultiplyOperators<T, T, T>,
    IDivisionOperators<T, T, T>,
    IUnaryNegationOperators<T, T>
    where T : IScalar<T>
{
    static abstract T Zero { get; }

    static abstract T One { get; }

    /// <summary>The imaginary unit.</summary>
    static abstract T I { get; }

    /// <summary>True only for an exact zero: a ball that merely contains 0 is not one.</summary>
    bool IsZero { get; }

    static abstract implicit operator T(long value);

    T Conjugate();
}

/// <summary>A number type with roots, exp and log, on principal branches.</summary>
public interface IAnalytic<T> : IScalar<T>
    where T : IAnalytic<T>
{
    T Sqrt();

    T Exp();

    /// <summary>The logarithm whose imaginary part lies in (−π, π].</summary>
    T Log();

    /// <summary>The real part. Unlike (x + x̄)/2, it keeps a ball's imaginary part exactly 0.</summary>
    T RealPart();

    /// <summary>The imaginary part, as a real number.</summary>
    T ImaginaryPart();

    /// <summary>The nearest complex double.</summary>
    Complex ToComplex();
}
