using System.Numerics;
using KinectWalkway.Analysis.Signals;

namespace KinectWalkway.Analysis.Portraits;

/// <summary>
/// An angle against its angular velocity over consecutive cycles of any repeated movement (Hsiao-Wecksler et al. 2010).
/// </summary>
/// <param name="Points">200 for each cycle: X is the angle in degrees, Y its velocity in degrees a second.</param>
/// <param name="Centroids">One for each cycle.</param>
/// <param name="Complexity">
/// In harmonics of the whole run: an ellipse has 1 for each time that it is traced. Null of an angle that never moves.
/// </param>
/// <param name="Drift">The length of the centroids' path; null of one cycle.</param>
/// <param name="Area">Of the centroids' 95% ellipse; null of fewer than three cycles.</param>
public sealed record PhasePortrait(
    Vector2[] Points,
    Vector2[] Centroids,
    double RateHz,
    int? Complexity,
    double? Drift,
    double? Area
)
{
    public const int PointsPerCycle = 200;

    /// <summary>As in the paper. With many more, the full fit would have too few harmonics for each cycle.</summary>
    public const int MaxCycles = 20;

    private const int FullFitHarmonics = 500;
    private const double ErrorShare = 0.001;
    private const double OutsideEllipse = 0.05;

    public int CycleCount => Centroids.Length;

    /// <summary>Null without a cycle, or if part of one was not seen.</summary>
    /// <param name="anglesDeg">Evenly sampled; NaN where unseen.</param>
    /// <param name="marks">The fractional sample index at which each cycle starts, and at which the last ends.</param>
    public static PhasePortrait? Of(double[] anglesDeg, double rateHz, double[] marks)
    {
        if (marks.Length < 2)
        {
            return null;
        }

        var velocities = Sampled.Slope(anglesDeg, rateHz);
        var centroids = new Vector2[marks.Length - 1];
        var points = new Vector2[centroids.Length * PointsPerCycle];
        for (var cycle = 0; cycle < centroids.Length; cycle++)
        {
            var x = Sampled.Resample(anglesDeg, marks[cycle], marks[cycle + 1], PointsPerCycle, includesEnd: false);
            var y = Sampled.Resample(velocities, marks[cycle], marks[cycle + 1], PointsPerCycle, includesEnd: false);
            if (x is null || y is null)
            {
                return null;
            }

            for (var i = 0; i < PointsPerCycle; i++)
            {
                points[(cycle * PointsPerCycle) + i] = new Vector2((float)x[i], (float)y[i]);
            }

            centroids[cycle] = new Vector2(
                (float)RunningStats.Of(x).Mean.GetValueOrDefault(),
                (float)RunningStats.Of(y).Mean.GetValueOrDefault()
            );
        }

        return new PhasePortrait(
            points,
            centroids,
            rateHz,
            ComplexityOf(points),
            DriftOf(centroids),
            AreaOf(centroids)
        );
    }

    /// <remarks>
    /// By Parseval's theorem, the squared error of a reduced fit is the power of the harmonics that it leaves out.
    /// </remarks>
    private static int? ComplexityOf(Vector2[] points)
    {
        // A run never ends quite where it began. Left as a jump, that gap would need harmonics of its own.
        var gap = (2 * points[^1]) - points[^2] - points[0];
        var closed = new Complex[points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            var point = points[i] - points[0] - (gap * i / points.Length);
            closed[i] = new Complex(point.X, point.Y);
        }

        var bins = Fourier.Transform(closed);
        var errors = new double[Math.Min(FullFitHarmonics, (points.Length / 2) - 1) + 1];
        for (var harmonic = errors.Length - 1; harmonic > 0; harmonic--)
        {
            errors[harmonic - 1] = errors[harmonic] + Power(bins[harmonic]) + Power(bins[^harmonic]);
        }

        return errors[0] > 0 ? Array.FindIndex(errors, error => error <= ErrorShare * errors[0]) : null;
    }

    private static double Power(Complex bin) => (bin.Real * bin.Real) + (bin.Imaginary * bin.Imaginary);

    private static double? DriftOf(Vector2[] centroids)
    {
        var length = 0.0;
        for (var i = 1; i < centroids.Length; i++)
        {
            length += Vector2.Distance(centroids[i - 1], centroids[i]);
        }

        return centroids.Length > 1 ? length : null;
    }

    private static double? AreaOf(Vector2[] centroids)
    {
        var n = centroids.Length;
        if (n < 3)
        {
            return null;
        }

        var x = default(RunningStats);
        var y = default(RunningStats);
        var sum = default(RunningStats);
        foreach (var centroid in centroids)
        {
            x.Add(centroid.X);
            y.Add(centroid.Y);
            sum.Add((double)centroid.X + centroid.Y);
        }

        var covariance = (sum.Variance - x.Variance - y.Variance) / 2;
        var determinant = ((x.Variance * y.Variance) - (covariance * covariance)).GetValueOrDefault();

        // The quantile of F(2, n − 2) has a closed form.
        var quantile = (n - 2) / 2.0 * (Math.Pow(OutsideEllipse, -2.0 / (n - 2)) - 1);
        return Math.Tau * quantile * (n - 1) / (n - 2) * Math.Sqrt(Math.Max(0, determinant));
    }
}
