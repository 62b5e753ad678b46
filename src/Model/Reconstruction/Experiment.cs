using System.Numerics;
using Quasihole.Algebra;

namespace Quasihole.Model;

/// <summary>All that reconstruction knows beside the shots: the sites, the known factor and the detector. Φ₀ is no part of it.</summary>
internal sealed class Experiment
{
    public Experiment(Lattice lattice, int particles, int p)
    {
        var z = lattice.Points;
        var (low, high) = (new Complex(z.Min(w => w.Real), z.Min(w => w.Imaginary)), new Complex(z.Max(w => w.Real), z.Max(w => w.Imaginary)));
        (Lattice, Particles, P, Centre, Unit) = (lattice, particles, p, (low + high) / 2, Math.Max(high.Real - low.Real, high.Imaginary - low.Imaginary) / 2);
    }

    public Lattice Lattice { get; }

    /// <summary>The true particle number, which a faulty readout does not record in every shot.</summary>
    public int Particles { get; }

    public int P { get; }

    /// <summary>The known factor, if it is not Laughlin's.</summary>
    public IKnownFactor<WideComplex>? Factor { get; init; }

    /// <summary>Null for a perfect detector.</summary>
    public Readout? Readout { get; init; }

    /// <summary>The centre of the sites' bounding box.</summary>
    public Complex Centre { get; }

    /// <summary>Half the longer side of that box: the unit of every length inside the estimators.</summary>
    public double Unit { get; }

    /// <summary>d = pN_p.</summary>
    public long Degree => (long)P * Particles;

    public Complex Scaled(Complex w) => (w - Centre) / Unit;

    /// <summary>The site under <paramref name="w"/>, or −1.</summary>
    public int SiteAt(Complex w) => Lattice.Points.IndexOf(w);
}
