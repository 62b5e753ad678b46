namespace Quasihole.Verification;

/// <summary>
/// Replaces symbols by their definitions, one at a time and the latest first. An identity usually closes long before everything
/// is multiplied out. Every step keeps the value.
/// </summary>
internal sealed class Unfolding(Symbols symbols)
{
    public Laurent Expand(Laurent x)
    {
        while (Step(x, null) is { } step)
        {
            x = step.Result;
        }

        return x;
    }

    /// <summary>Whether x is 0. Dividing out its common factors loses nothing, as x is 0 if the quotient is.</summary>
    public bool Vanishes(Laurent x)
    {
        var cleared = new HashSet<Atom>();
        while (!x.IsZero && Step(x * x.Content.Where(atom => x.Count > 1 || atom.NonZero).Pow(-1), cleared) is { } step)
        {
            x = step.Result;
            if (step.Clears)
            {
                cleared.Add(step.Atom);
            }
        }

        return x.IsZero;
    }

    /// <param name="cleared">
    /// If given, a last resort is allowed for denominators not yet in it: every summand is brought over that common denominator.
    /// </param>
    /// <returns>Null if nothing is left to replace.</returns>
    public (Laurent Result, Atom Atom, bool Clears)? Step(Laurent x, IReadOnlySet<Atom>? cleared)
    {
        var powers = new List<(Atom Atom, int Power, bool Inside)>();
        var seen = new HashSet<Atom>();
        void Collect(Monomial monomial, bool inside)
        {
            foreach (var (atom, power) in monomial.Factors)
            {
                powers.Add((atom, power, inside));
                if (atom.Summand is { } summand && seen.Add(atom))
                {
                    Collect(summand, inside: true);
                }
            }
        }

        symbols.Spend(x.Count);
        foreach (var term in x.Terms)
        {
            Collect(term.Monomial, inside: false);
        }

        var defined = powers.Where(p => p.Atom.Definition is not null).ToList();
        if (defined.Where(p => Quotient(p.Atom, p.Power) != 0).Select(p => p.Atom).MaxBy(a => (a.Order > 1, a.Id)) is { } next)
        {
            return (Replace(x, next, 0), next, false);
        }

        var denominators = defined.Where(p => p.Inside && p.Power < 0 && cleared?.Contains(p.Atom) == false).ToList();
        return denominators.Select(p => p.Atom).MaxBy(a => a.Id) is { } denominator
            ? (Replace(x, denominator, -denominators.Where(p => p.Atom == denominator).Min(p => p.Power)), denominator, true)
            : null;
    }

    /// <summary>How many times the definition comes out of a power. A polynomial cannot come out of a denominator.</summary>
    private static int Quotient(Atom atom, int power) => power >= 0 ? power / atom.Order : atom.Order == 1 ? 0 : -((atom.Order - 1 - power) / atom.Order);

    /// <summary>Replaces a symbol, in x and in its summands. Those of the symbol's own level are first multiplied by target^lift/target^lift.</summary>
    private Laurent Replace(Laurent x, Atom target, int lift)
    {
        var images = new Dictionary<Atom, Laurent?>();
        Laurent? Rebuilt(Atom aggregate, Monomial summand)
        {
            var factor = ((Monomial)target).Pow(aggregate.Key.Level + 1 == target.Key.Level && Symbols.ScopeInside(aggregate) == target.Key.Scope ? lift : 0);
            return Image(summand * factor) is { } image ? symbols.Aggregate(image * factor.Pow(-1), aggregate) : null;
        }

        // Null stands for "unchanged", here and below.
        Laurent? OfPower(Atom atom, int power)
        {
            if (atom == target && Quotient(atom, power) is not 0 and var times && atom.Definition is { } definition)
            {
                return Raised(definition, times) * ((Monomial)atom).Pow(power - (times * atom.Order));
            }

            return atom.Summand is { } summand && (images.TryGetValue(atom, out var known) ? known : images[atom] = Rebuilt(atom, summand)) is { } rebuilt ? Raised(rebuilt, power) : null;
        }

        Laurent? Image(Monomial monomial)
        {
            var changed = monomial.Factors.Select(f => (f.Atom, Image: OfPower(f.Atom, f.Power))).Where(f => f.Image is not null).ToList();
            return changed.Count == 0 ? null : changed.Select(f => f.Image).OfType<Laurent>().Aggregate((Laurent)monomial.Where(atom => !changed.Exists(f => f.Atom == atom)), Times);
        }

        return new(x.Terms.SelectMany(t => Image(t.Monomial)?.Terms.Select(s => (s.Monomial, s.Coefficient * t.Coefficient)) ?? [t]));
    }

    private Laurent Times(Laurent a, Laurent b)
    {
        symbols.Spend((long)a.Count * b.Count);
        return a * b;
    }

    /// <summary>A negative power stands only on what is not 0.</summary>
    private Laurent Raised(Laurent x, int power) =>
        power < 0 ? symbols.Inverse(x).Pow(-power) : x.Count == 1 ? x.Pow(power) : Enumerable.Repeat(x, power).Aggregate(Times);
}
