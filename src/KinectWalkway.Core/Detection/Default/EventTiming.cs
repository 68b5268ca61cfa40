using KinectWalkway.Core.Fusion;

namespace KinectWalkway.Core.Detection.Default;

internal sealed record WeightedLandmark(Landmark Landmark, double Weight);

/// <summary>An event's time as a weighted mean of landmarks, plus a lag in the walker's own tempo.</summary>
/// <remarks>The weights sum to 1 and nothing is in plain seconds or metres, so a slower or smaller walker is timed alike.</remarks>
internal sealed record EventTiming(WeightedLandmark[] Landmarks, double LagTempos)
{
    /// <summary>In distances that the walker covers in one tempo. Wide enough to average the noise of several frames.</summary>
    private const double Softness = 0.6;

    /// <summary>How long before the newest frame a landmark lies, or NaN.</summary>
    public static double AgoS(Landmark landmark, MotionHistory motion, GaitPhase ending, EventWindow window) =>
        FusedFrame.PeriodS * landmark.Find(motion, ending, window.Oldest, window.Newest, Softness * motion.TempoS * motion.SpeedMPerS);

    /// <summary>How long before the newest frame the event lies, or NaN if a joint was not seen.</summary>
    public double AgoS(MotionHistory motion, GaitPhase ending, EventWindow window)
    {
        var agoS = -LagTempos * motion.TempoS;
        foreach (var (landmark, weight) in Landmarks)
        {
            agoS += weight * AgoS(landmark, motion, ending, window);
        }

        return agoS;
    }
}
