using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>A rational expression's value modulo a prime, for quick ranks and for screening equalities. Whatever is not rational has none.</summary>
internal readonly record struct Residue(ModularComplex Value, bool IsLost = false) : IEvaluable<Residue>
{
    private const long LargestExponent = 1 << 20;

    public static Residue Zero => default;

    public static Residue One => 1;

    public static Residue I => new(ModularComplex.I);

    public static Residue Undefined => new(default, true);

    public bool IsZero => !IsLost && Value.IsZero;

    public bool ExcludesZero => !IsLost && !Value.IsZero;

    public static implicit operator Residue(long value) => new((ModularComplex)value);

    public static Residue operator +(Residue left, Residue right) => new(left.Value + right.Value, left.IsLost | right.IsLost);

    public static Residue operator -(Residue value) => new(-value.Value, value.IsLost);

    public static Residue operator -(Residue left, Residue right) => left + -right;

    public static Residue operator *(Residue left, Residue right) => new(left.Value * right.Value, left.IsLost | right.IsLost);

    public static Residue operator /(Residue left, Residue right) => right.ExcludesZero ? new(left.Value / right.Value, left.IsLost) : Undefined;

    public static Residue From(GaussianRational value) => (value.Denominator % ModularComplex.Prime).IsZero ? Undefined : new(ModularComplex.From(value));

    /// <summary>Sound for a rank only because <see cref="RationalDegree"/> has first seen every exponent to be a small integer.</summary>
    public long? AsInteger() => IsLost || Value.Imaginary != 0 ? null
        : Value.Real <= LargestExponent ? (long)Value.Real
        : ModularComplex.Prime - Value.Real <= LargestExponent ? -(long)(ModularComplex.Prime - Value.Real)
        : null;

    public Residue Conjugate() => new(Value.Conjugate(), IsLost);

    public Residue RealPart() => new(new(Value.Real, 0), IsLost);

    public Residue ImaginaryPart() => new(new(Value.Imaginary, 0), IsLost);

    public Residue SquaredModulus() => this * Conjugate();

    public Residue Provided(Residue domain) => new(Value, IsLost | domain.IsLost);

    public Residue Modulus() => Undefined;

    public Residue Arg() => Undefined;

    public Residue Sqrt() => Undefined;

    public Residue Exp() => Undefined;

    public Residue Log() => Undefined;

    public Complex ToComplex() => Complex.NaN;
}
