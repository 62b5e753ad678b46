namespace Quasihole.Algebra;

/// <summary>A product of any number of factors to 32 digits, with a power of two kept apart so that it cannot overflow.</summary>
internal readonly struct LongProduct
{
    public LongProduct(PreciseComplex mantissa, long exponent = 0)
    {
        var shift = mantissa.Size is (> 1e-30 and < 1e30) or 0 or double.NaN or double.PositiveInfinity ? 0 : Math.ILogB(mantissa.Size);
        (Mantissa, Exponent) = (shift == 0 ? mantissa : mantissa.ScaleB(-shift), exponent + shift);
    }

    public static LongProduct One => new(1);

    public PreciseComplex Mantissa { get; }

    public long Exponent { get; }

    /// <summary>log₂ of the modulus, to the digits of a double.</summary>
    public double Log2Magnitude => Math.Log2(Mantissa.ToComplex().Magnitude) + Exponent;

    public static implicit operator LongProduct(PreciseComplex value) => new(value);

    public static LongProduct operator *(LongProduct left, LongProduct right) => new(left.Mantissa * right.Mantissa, left.Exponent + right.Exponent);

    public static LongProduct operator /(LongProduct left, LongProduct right) => new(left.Mantissa / right.Mantissa, left.Exponent - right.Exponent);

    /// <summary>An integer power; 0^0 is 1.</summary>
    public LongProduct Pow(long power)
    {
        if (power <= 1)
        {
            return power < 0 ? One / Pow(-power) : power == 0 ? One : this;
        }

        var half = Pow(power / 2);
        return power % 2 == 0 ? half * half : half * half * this;
    }

    /// <summary>The modulus to a real power.</summary>
    public LongProduct ModulusTo(DoubleDouble power)
    {
        var log = power * (Mantissa.SquaredModulus.Log2().ScaleB(-1) + Exponent);
        var whole = Math.Round(log.High);
        return new(new((log - whole).Exp2()), (long)whole);
    }

    /// <summary>The value times 2^<paramref name="power"/>.</summary>
    public PreciseComplex Value(long power = 0) => Exponent + power == 0 ? Mantissa : Mantissa.ScaleB((int)Math.Clamp(Exponent + power, -4000, 4000));
}
