using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>Lets terms be evaluated in a caller's own number type, which marks an undefined result in its own way (NaN, or a ball that is not finite).</summary>
internal readonly record struct Lifted<T>(T Value) : IEvaluable<Lifted<T>>
    where T : IAnalytic<T>
{
    public static Lifted<T> Zero => new(T.Zero);

    public static Lifted<T> One => new(T.One);

    public static Lifted<T> I => new(T.I);

    public static Lifted<T> Undefined => Zero / Zero;

    public bool IsZero => Value.IsZero;

    public bool ExcludesZero => ToComplex().Magnitude > 0;

    public static implicit operator Lifted<T>(long value) => new((T)value);

    public static Lifted<T> operator +(Lifted<T> left, Lifted<T> right) => new(left.Value + right.Value);

    public static Lifted<T> operator -(Lifted<T> value) => new(-value.Value);

    public static Lifted<T> operator -(Lifted<T> left, Lifted<T> right) => new(left.Value - right.Value);

    public static Lifted<T> operator *(Lifted<T> left, Lifted<T> right) => new(left.Value * right.Value);

    public static Lifted<T> operator /(Lifted<T> left, Lifted<T> right) => new(left.Value / right.Value);

    public long? AsInteger() => ToComplex().Real is var x && double.IsInteger(x) && Math.Abs(x) < 1e15 && (Value - (T)(long)x).IsZero ? (long)x : null;

    public Lifted<T> Conjugate() => new(Value.Conjugate());

    public Lifted<T> RealPart() => new(Value.RealPart());

    public Lifted<T> ImaginaryPart() => new(Value.ImaginaryPart());

    public Lifted<T> SquaredModulus() => new(Value.Abs2().RealPart());

    public Lifted<T> Modulus() => SquaredModulus().Sqrt().RealPart();

    public Lifted<T> Sqrt() => new(Value.Sqrt());

    public Lifted<T> Exp() => new(Value.Exp());

    public Lifted<T> Log() => IsZero ? Undefined : new(Value.Log());

    public Lifted<T> Arg() => Log().ImaginaryPart();

    public Lifted<T> Provided(Lifted<T> domain) => this + (Zero * domain);

    public Complex ToComplex() => Value.ToComplex();
}
