using System.Collections.Immutable;
using Quasihole.Algebra;

namespace Quasihole.Verification;

internal enum Domain
{
    Complex,
    OffSites,
    Real,
    Positive,
    Integer,
    Amplitudes,
}

/// <summary>A free variable of a claim, with its domain and, if it has them, the ends of its range.</summary>
internal sealed record Variable(string Name, Domain Domain, Rational? Low = null, Rational? High = null)
{
    /// <summary>The variables that every theory has.</summary>
    public static ImmutableArray<Variable> Standard { get; } =
        [new("w", Domain.Complex), new("v", Domain.Complex), new("u", Domain.Complex), new("w0", Domain.OffSites), new("Lambda", Domain.Positive)];

    public bool IsPoint => Domain is Domain.Complex or Domain.OffSites;

    public bool IsReal => Domain is Domain.Real or Domain.Positive or Domain.Integer;

    public string DomainText => Domain switch
    {
        Domain.Complex => "complex",
        Domain.OffSites => "off the sites",
        Domain.Positive => "real and positive",
        Domain.Real => Low is null ? "real" : $"real({Low}, {High})",
        Domain.Integer => $"integer({Low}, {High})",
        _ => "amplitudes",
    };

    public bool Admits(GaussianRational value, ImmutableArray<GaussianRational> sites) => Domain switch
    {
        Domain.Complex or Domain.Amplitudes => true,
        Domain.OffSites => !sites.Contains(value),
        Domain.Positive => value.IsReal && value.Real.Sign > 0,
        _ => value.IsReal && (Domain == Domain.Real || value.Real.IsInteger) && !(value.Real < Low) && !(value.Real > High),
    };
}
