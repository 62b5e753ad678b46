namespace Quasihole.Model;

/// <summary>One way to compute the geometry. It bounds its own error, and leaves a value NaN rather than give it with too few digits.</summary>
internal interface IGeometryRoute
{
    /// <summary>The largest bound on the relative error that a route accepts. The promise to users is 1e-9.</summary>
    const double Tolerance = 5e-10;

    /// <param name="fisher">Whether to give the Fisher matrix too. The point is then not a site.</param>
    LocalGeometry At(Place w, bool fisher);

    /// <param name="phaseTolerance">This link's share of the error allowed in the loop's phase.</param>
    LoopLink Between(Place w, Place v, double phaseTolerance);
}
