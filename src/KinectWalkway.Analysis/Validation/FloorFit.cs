using System.Numerics;

namespace KinectWalkway.Analysis.Validation;

/// <summary>The turn and scale that lay the reference's points on ours, as seen from above.</summary>
/// <remarks>
/// This is Procrustes' fit, with points as complex numbers. Each series is centred by itself, since two systems put a
/// joint in different places.
/// </remarks>
/// <param name="Residuals">For each series, what is left of our points.</param>
internal sealed record FloorFit(Complex TurnAndScale, List<Complex[]> Residuals)
{
    /// <summary>Counterclockwise angles are positive, as seen from above.</summary>
    public static Complex Point(Vector2 onFloorM) => new(onFloorM.X, -onFloorM.Y);

    /// <param name="fitted">How many of the series, from the first, settle the turn and the scale.</param>
    public static FloorFit Of(IEnumerable<IReadOnlyList<(Complex Ours, Complex Theirs)>> series, int fitted)
    {
        var centred = series.Where(points => points.Count > 0).Select(Centred).ToList();
        var product = Complex.Zero;
        var spread = 0.0;
        foreach (var (ours, theirs) in centred.Take(fitted).SelectMany(points => points))
        {
            product += ours * Complex.Conjugate(theirs);
            spread += Square(theirs);
        }

        var factor = product / spread;
        return new FloorFit(
            factor,
            centred.ConvertAll(points => Array.ConvertAll(points, point => point.Ours - (factor * point.Theirs)))
        );
    }

    public static double Rms(IEnumerable<Complex> residuals) => Math.Sqrt(residuals.Average(Square));

    private static double Square(Complex point) => (point.Real * point.Real) + (point.Imaginary * point.Imaginary);

    private static (Complex Ours, Complex Theirs)[] Centred(IReadOnlyList<(Complex Ours, Complex Theirs)> points)
    {
        var ourMean = points.Aggregate(Complex.Zero, (sum, point) => sum + point.Ours) / points.Count;
        var theirMean = points.Aggregate(Complex.Zero, (sum, point) => sum + point.Theirs) / points.Count;
        return [.. points.Select(point => (point.Ours - ourMean, point.Theirs - theirMean))];
    }
}
