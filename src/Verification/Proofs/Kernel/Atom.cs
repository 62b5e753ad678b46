using System.Collections.Immutable;

namespace Quasihole.Verification;

/// <summary>
/// Which configurations a symbol scopes over: none, the one that the claim speaks of, all of them, or the shots. The three
/// scopes share no symbols, so what is known of a symbol (that it is defined, or not 0) holds throughout its scope.
/// </summary>
internal enum Scope
{
    None,
    Current,
    Sum,
    Shots,
}

internal enum Level
{
    Global,
    Configuration,
    Site,
}

internal enum AtomKind
{
    Variable,
    Integer,

    /// <summary>An abbreviation for a polynomial, so that it can be a factor.</summary>
    Named,
    Root,
    Exp,
    Log,
    Arg,

    /// <summary>x^m, for a product m of non-negative integers.</summary>
    Power,

    /// <summary>An <see cref="Op.Power"/> that no rule takes apart.</summary>
    OpaquePower,
    Product,

    /// <summary>The sum, the mean over shots or the total over occupied sites of one monomial.</summary>
    Aggregate,
}

/// <summary>What a symbol stands for. <paramref name="Barred"/> marks the conjugate of a function with a branch cut.</summary>
internal readonly record struct AtomKey(AtomKind Kind, string Label, Level Level, Scope Scope, ImmutableArray<Laurent> Arguments, bool Barred = false)
{
    public bool Equals(AtomKey other) => HasHeadOf(other) && Arguments.SequenceEqual(other.Arguments);

    public bool HasHeadOf(AtomKey other) => (Kind, Label, Level, Scope, Barred, Arguments.Length) == (other.Kind, other.Label, other.Level, other.Scope, other.Barred, other.Arguments.Length);

    public override int GetHashCode() => Arguments.Aggregate(HashCode.Combine(Kind, Label, Level, Scope, Barred), HashCode.Combine);
}

/// <summary>A symbol. Everything recorded of it holds wherever the claim is defined and its conditions hold.</summary>
internal sealed class Atom(int id, AtomKey key)
{
    /// <summary>Later symbols are defined in terms of earlier ones.</summary>
    public int Id { get; } = id;

    public AtomKey Key { get; } = key;

    public Atom Conjugate { get => field ?? this; set; }

    /// <summary>The conjugate is <see cref="Conjugate"/> to this power: −1 for exp(ix), and otherwise 1.</summary>
    public int Turn { get; set; } = 1;

    public bool IsReal => Conjugate == this && Turn == 1;

    public bool NonNegative { get; set; }

    public bool NonZero { get; set; }

    /// <summary>The value of this symbol to the power <see cref="Order"/>, if it is known.</summary>
    public Laurent? Definition { get; set; }

    public int Order { get; set; } = 1;

    public Monomial? Summand => Key.Kind == AtomKind.Aggregate ? Key.Arguments[0].Single.Monomial : null;
}
