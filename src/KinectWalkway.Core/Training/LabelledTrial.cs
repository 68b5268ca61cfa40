using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;

namespace KinectWalkway.Core.Training;

/// <summary>A recording with known events.</summary>
/// <param name="Inputs">Its frames, in walkway order.</param>
/// <param name="IsGapless">Whether every event between the first label and the last is labelled.</param>
public sealed record LabelledTrial(
    string Name,
    string Subject,
    string Population,
    IReadOnlyList<SensorFrame> Inputs,
    WalkwayCalibration Calibration,
    IReadOnlyList<EventLabel> Labels,
    bool IsGapless
)
{
    /// <summary>The population of a trial for which none was stated.</summary>
    public const string WholePopulation = "all";

    /// <summary>The subject as the live pipeline's fuser sees them.</summary>
    public IEnumerable<FusedFrame> Fuse()
    {
        var fuser = new Fuser(Calibration, PipelineOptions.DefaultWaitBudgetS, origin: null);
        foreach (var input in Inputs)
        {
            fuser.Add(input);
        }

        fuser.End();
        while (fuser.TryFuse())
        {
            if (fuser.SeesSubject)
            {
                yield return new FusedFrame(fuser.Time, fuser.Pose);
            }
        }
    }

    /// <summary>
    /// The detector's view of the trial at each frame on which the subject walks. One instance is updated in place.
    /// </summary>
    internal IEnumerable<MotionHistory> Replay()
    {
        var motion = new MotionHistory();
        foreach (var frame in Fuse())
        {
            motion.Add(frame.Time, frame.Pose);
            if (motion.Heading != 0)
            {
                yield return motion;
            }
        }
    }
}
