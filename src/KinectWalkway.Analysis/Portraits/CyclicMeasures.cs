using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Analysis.Signals;

namespace KinectWalkway.Analysis.Portraits;

/// <summary>
/// The phase-portrait measures of an angle that comes from elsewhere. It is taken as it is, without smoothing.
/// </summary>
public static class CyclicMeasures
{
    /// <summary>A gap is bridged if it is at most this share of a cycle.</summary>
    private const double LongestGapShare = 0.05;

    /// <param name="marks">At least two, as for <see cref="PhasePortrait.Of"/>.</param>
    public static Measure[] Of(double[] anglesDeg, double rateHz, double[] marks)
    {
        var samples = (double[])anglesDeg.Clone();
        var cycles = marks.Length - 1;
        Sampled.Bridge(samples, (int)(LongestGapShare * (marks[^1] - marks[0]) / cycles));
        var portrait = PhasePortrait.Of(samples, rateHz, marks);
        Measure Figure(string key, string label, string unit, double? value, string reason) =>
            new MeasureDefinition(key, label, unit).With(
                null,
                value,
                portrait is null ? "The angle has a gap within the cycles." : reason
            );

        const string Motionless = "The angle does not move.";
        var complexityPerCycle = portrait?.Complexity / (double)cycles;
        return
        [
            Figure("complexity_harmonics", "Complexity", "harmonics", portrait?.Complexity, Motionless),
            Figure("complexity_per_cycle", "Complexity per cycle", "harmonics", complexityPerCycle, Motionless),
            Figure("drift_deg", "Drift", "° and °/s", portrait?.Drift, "It needs 2 cycles."),
            Figure("area_deg2_s", "Area", "deg²/s", portrait?.Area, "It needs 3 cycles."),
        ];
    }
}
