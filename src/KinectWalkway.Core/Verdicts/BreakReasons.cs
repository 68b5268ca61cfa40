using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Core.Verdicts;

/// <summary>Why a walk's events do not all follow each other.</summary>
internal static class BreakReasons
{
    private const int MaxPlacesNamed = 4;

    public static IEnumerable<VerdictReason> Of(Walk walk, TrackingRecord tracking)
    {
        var losses = tracking.Notices.Where(notice => notice.Kind == NoticeKind.PhaseLost && Matters(notice, walk));
        foreach (var alike in losses.GroupBy(loss => loss.Reason))
        {
            yield return new VerdictReason(
                Quality.Doubtful,
                ReasonCodes.StepsMissing.With(alike.Key, Places([.. alike], walk)),
                ReasonBasis.Break
            );
        }

        var stalled = walk.Events.Count(gaitEvent => gaitEvent.IsInterpolated);
        if (stalled > 0)
        {
            yield return new VerdictReason(Quality.Good, ReasonCodes.SensorStalled.With(stalled));
        }
    }

    /// <summary>Whether events are missing anywhere but around a stall.</summary>
    public static bool HasBreak(Walk walk) =>
        walk
            .Events.Zip(walk.Events.Skip(1))
            .Any(pair => !pair.Second.FollowsPrevious && !pair.First.IsInterpolated && !pair.Second.IsInterpolated);

    /// <summary>A loss before or after the measured steps takes nothing from them, unless they are too few.</summary>
    private static bool Matters(Notice loss, Walk walk)
    {
        if (walk.Summary.StepsUsed < StepReasons.StepsForFirmFigures)
        {
            return loss.Time < walk.Events[^1].Time;
        }

        return walk.Summary.Spans(loss.Time);
    }

    private static string Places(List<Notice> losses, Walk walk)
    {
        var places = losses
            .Take(MaxPlacesNamed)
            .Select(loss => $"{walk.Frames.PositionAt(Joint.Pelvis, loss.Time)?.X:0.0} m");
        var more = losses.Count > MaxPlacesNamed ? $" and {losses.Count - MaxPlacesNamed} more places" : "";
        return string.Join(", ", places) + more;
    }
}
