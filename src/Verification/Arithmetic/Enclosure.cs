using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Verification;

/// <summary>How hard to work: the precision of balls, and the length up to which numbers stay exact.</summary>
internal sealed record Effort(int Bits, int ExactBits)
{
    public static Effort Default { get; } = new(RealBall.DefaultBits, 256);

    /// <summary>For small expressions whose exact value is wanted.</summary>
    public static Effort Exactly { get; } = new(128, 4096);
}

/// <summary>
/// What is certain of a number: its exact value while that stays short, then a ball about it, or else that it is undefined.
/// Every verdict on a case rests on this type alone.
/// </summary>
internal readonly struct Enclosure : IEvaluable<Enclosure>
{
    private static readonly Surd ExactZero = Surd.Of(0);

    // A Surd, a Rounded, or a string for an undefined number; null in the default value, which is 0.
    private readonly object? content;

    // Null for the small constants of generic code, which take the effort of what they meet.
    private readonly Effort? effort;

    private Enclosure(object content, Effort? effort) => (this.content, this.effort) = (content, effort);

    public static Enclosure Zero => default;

    public static Enclosure One => 1;

    public static Enclosure I => new(Surd.Of(GaussianRational.I), null);

    public static Enclosure Undefined => new("undefined", null);

    public bool IsUndefined => content is string;

    /// <summary>False if the number is undefined, or might be.</summary>
    public bool IsDefined => Exact is not null || content is Rounded { Ball.IsFinite: true };

    public Surd? Exact => content is null ? ExactZero : content as Surd;

    public Ball Ball => ToBall(effort);

    public bool IsZero => Exact is { Coefficient.IsZero: true };

    public bool ExcludesZero => Exact is { } exact ? !exact.Coefficient.IsZero : Ball.ExcludesZero;

    /// <summary>log₂ of the size of the terms that the number was summed from, which cancellation does not lower.</summary>
    public double Log2Terms => Exact?.Log2Size ?? (content as Rounded)?.Log2Terms ?? double.NaN;

    public static implicit operator Enclosure(long value) => new(Surd.Of(value), null);

    public static Enclosure operator +(Enclosure left, Enclosure right)
    {
        var effort = left.effort ?? right.effort;
        return left.IsUndefined || right.IsUndefined ? Undefined
            : left.Exact is { } a && right.Exact is { } b && a.Plus(b) is { } sum ? Of(sum, effort)
            : Of(left.ToBall(effort) + right.ToBall(effort), Math.Max(left.Log2Terms, right.Log2Terms), effort);
    }

    public static Enclosure operator -(Enclosure value) => value.Linear(static c => -c, static ball => -ball);

    public static Enclosure operator -(Enclosure left, Enclosure right) => left + -right;

    public static Enclosure operator *(Enclosure left, Enclosure right)
    {
        var effort = left.effort ?? right.effort;
        return left.IsUndefined || right.IsUndefined ? Undefined
            : left.Exact is { } a && right.Exact is { } b ? Of(a.Times(b), effort)
            : Of(left.ToBall(effort) * right.ToBall(effort), left.Log2Terms + right.Log2Terms, effort);
    }

    public static Enclosure operator /(Enclosure left, Enclosure right) => left * (
        right.IsZero ? Undefined
        : right.Exact is { } exact ? new(exact.Inverse(), right.effort)
        : right.Function(Ball.One / right.Ball));

    public static Enclosure From(GaussianRational value, Effort effort) => new(Surd.Of(value), effort);

    public static Enclosure Pi(Effort effort) => Of(Ball.Pi(effort.Bits), 2, effort);

    /// <summary>Some real number from <paramref name="low"/> to <paramref name="high"/>.</summary>
    public static Enclosure Between(int low, int high, Effort effort) => low == high ? From(low, effort)
        : Of(new(new RealBall(low + high, -1, Magnitude.Above(high - low, -1), effort.Bits), default), Math.Log2(high), effort);

    public long? AsInteger() => Exact is { IsRational: true, Coefficient: { IsReal: true, Denominator.IsOne: true, Bits: < 60 } value } ? (long)value.RealNumerator : null;

    public Enclosure Conjugate() => Linear(static c => c.Conjugate(), static ball => ball.Conjugate());

    public Enclosure RealPart() => Linear(static c => c.Real, static ball => ball.RealPart());

    public Enclosure ImaginaryPart() => Linear(static c => c.Imaginary, static ball => ball.ImaginaryPart());

    public Enclosure SquaredModulus() => content is Rounded rounded ? Of(rounded.Ball.SquaredModulus(), 2 * Log2Terms, effort) : this * Conjugate();

    public Enclosure Modulus() => Exact is { Coefficient.IsReal: true } exact ? (exact.Coefficient.RealNumerator.Sign < 0 ? -this : this) : SquaredModulus().Sqrt().RealPart();

    public Enclosure Sqrt() => IsUndefined ? this : ExactRoot() ?? Of(Ball.Sqrt(), Log2Terms / 2, effort);

    public Enclosure Exp() => IsZero ? From(1, effort ?? Effort.Default) : Function(Ball.Exp());

    public Enclosure Log() => IsZero ? Undefined : Function(Ball.Log(), atLeast: 0);

    public Enclosure Arg() => IsZero ? Undefined : Function(Ball.Arg(), atLeast: 0);

    public Enclosure Provided(Enclosure domain) => domain.IsDefined || IsUndefined ? this : domain;

    public Complex ToComplex() => Ball.ToComplex();

    private static Enclosure Of(Surd exact, Effort? effort) => exact.Bits <= (effort ?? Effort.Default).ExactBits
        ? new(exact, effort)
        : Of(exact.ToBall((effort ?? Effort.Default).Bits), exact.Log2Size, effort);

    private static Enclosure Of(Ball ball, double log2Terms, Effort? effort) => new(ball.IsZero ? ExactZero : new Rounded(ball, log2Terms), effort);

    private Ball ToBall(Effort? at) => Exact?.ToBall((at ?? Effort.Default).Bits) ?? (content as Rounded)?.Ball ?? new(RealBall.Indeterminate, default);

    private Enclosure Linear(Func<GaussianRational, GaussianRational> onExact, Func<Ball, Ball> onBall) =>
        Exact is { } exact ? new(exact.With(onExact(exact.Coefficient)), effort) : IsUndefined ? this : Of(onBall(Ball), Log2Terms, effort);

    private Enclosure Function(Ball value, double atLeast = double.NegativeInfinity) => IsUndefined ? this : Of(value, Math.Max(atLeast, value.Upper.Log2), effort);

    /// <summary>√c is a surd if c is real, or if |c| is rational: then it is (c + |c|)/√(2(re c + |c|)).</summary>
    private Enclosure? ExactRoot() =>
        Exact is not { IsRational: true, Coefficient: var c } ? null
        : c.IsReal ? Of(Surd.Root(c.Real), effort)
        : Surd.Root(c.Abs2().Real) is { IsRational: true, Coefficient: var modulus } ? Of(Surd.Root(2 * (c + modulus).Real).Inverse().Times(Surd.Of(c + modulus)), effort)
        : null;

    private sealed record Rounded(Ball Ball, double Log2Terms);
}
