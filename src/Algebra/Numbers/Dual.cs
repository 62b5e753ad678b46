namespace Quasihole.Algebra;

/// <summary>
/// A value with its Wirtinger derivatives ∂ and ∂̄, for automatic differentiation in one complex variable.
/// Nest it for higher derivatives.
/// </summary>
public readonly record struct Dual<T>(T Value, T D, T Dbar) : IScalar<Dual<T>>
    where T : IScalar<T>
{
    public static Dual<T> Zero => Constant(T.Zero);

    public static Dual<T> One => Constant(T.One);

    public static Dual<T> I => Constant(T.I);

    /// <summary>∂ₓ = ∂ + ∂̄.</summary>
    public T Dx => D + Dbar;

    /// <summary>∂_y = i(∂ − ∂̄).</summary>
    public T Dy => T.I * (D - Dbar);

    public bool IsZero => Value.IsZero && D.IsZero && Dbar.IsZero;

    public static implicit operator Dual<T>(long value) => Constant(value);

    public static Dual<T> operator +(Dual<T> left, Dual<T> right) => new(left.Value + right.Value, left.D + right.D, left.Dbar + right.Dbar);

    public static Dual<T> operator -(Dual<T> left, Dual<T> right) => new(left.Value - right.Value, left.D - right.D, left.Dbar - right.Dbar);

    public static Dual<T> operator -(Dual<T> value) => new(-value.Value, -value.D, -value.Dbar);

    public static Dual<T> operator *(Dual<T> left, Dual<T> right) => new(
        left.Value * right.Value,
        (left.D * right.Value) + (left.Value * right.D),
        (left.Dbar * right.Value) + (left.Value * right.Dbar));

    public static Dual<T> operator /(Dual<T> left, Dual<T> right)
    {
        var quotient = left.Value / right.Value;
        return new(quotient, (left.D - (quotient * right.D)) / right.Value, (left.Dbar - (quotient * right.Dbar)) / right.Value);
    }

    public static Dual<T> Constant(T value) => new(value, T.Zero, T.Zero);

    /// <summary>The variable w itself, at <paramref name="value"/>.</summary>
    public static Dual<T> Variable(T value) => new(value, T.One, T.Zero);

    public Dual<T> Conjugate() => new(Value.Conjugate(), Dbar.Conjugate(), D.Conjugate());

    /// <summary>g of this number, for a holomorphic g whose value and slope at <see cref="Value"/> are given.</summary>
    public Dual<T> Chain(T value, T slope) => new(value, slope * D, slope * Dbar);
}
