using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Core.Verdicts;

/// <summary>What the people and the sensors in the room say about a walk's worth.</summary>
internal static class RoomReasons
{
    /// <summary>Something that held for less than this share of the walk is not reported.</summary>
    private const double NotableShare = 0.25;

    /// <summary>Half a second of frames. Fewer are a tracker's passing glitch.</summary>
    private const int NotableDrops = 15;

    private const double SlowFrameS = 0.05;

    // A walking ankle's usual height lies between these, above the floor of a sound calibration.
    private const float LowestAnkleM = -0.3f;
    private const float HighestAnkleM = 0.45f;

    public static IEnumerable<VerdictReason> Of(Walk walk, TrackingRecord tracking)
    {
        VerdictReason?[] single = [Companion(walk, tracking), OffFloor(walk)];
        var moved = tracking
            .Notices.Where(notice => notice.Kind == NoticeKind.SensorMoved)
            .Select(notice => new VerdictReason(Quality.Doubtful, notice.Reason));
        return [.. single.OfType<VerdictReason>(), .. SlowSensors(tracking), .. UnusedSensors(tracking), .. moved];
    }

    private static VerdictReason? Companion(Walk walk, TrackingRecord tracking)
    {
        var legsM = tracking
            .Scenes.SelectMany(scene => scene.Companions(walk.Direction))
            .Select(person => (double)(person.LegLengthM ?? 0))
            .ToList();
        if (legsM.Count < NotableShare * tracking.Scenes.Count)
        {
            return null;
        }

        if (tracking.Scenes[^1].IsOperatorsChoice)
        {
            return new VerdictReason(Quality.Good, ReasonCodes.ChosenMeasured);
        }

        if (Median.Of(legsM) - walk.Summary.LegLengthM > Build.LikeLegsM)
        {
            return new VerdictReason(Quality.Good, ReasonCodes.SmallerMeasured);
        }

        return new VerdictReason(Quality.Doubtful, ReasonCodes.SubjectUnsure);
    }

    private static VerdictReason? OffFloor(Walk walk)
    {
        var ankles = walk.Frames.Select(frame => frame[Joint.AnkleLeft]).Where(ankle => ankle.IsSeen);
        var heightM = Median.Of(ankles.Select(ankle => (double)ankle.PositionM.Y));
        if (heightM is not (< LowestAnkleM or > HighestAnkleM))
        {
            return null;
        }

        return new VerdictReason(Quality.Doubtful, ReasonCodes.OffFloor);
    }

    /// <summary>The sensors whose frames were thrown away, and that gave no view of the walker.</summary>
    private static IEnumerable<VerdictReason> UnusedSensors(TrackingRecord tracking)
    {
        var dropsBySensor = tracking
            .Notices.Where(notice => notice.Kind == NoticeKind.FrameDropped)
            .CountBy(notice => notice.SensorId!)
            .OrderBy(drops => drops.Key, StringComparer.Ordinal);
        foreach (var (id, drops) in dropsBySensor)
        {
            var sensor = tracking.Calibration.IndexOf(id);
            if (sensor < 0)
            {
                yield return new VerdictReason(Quality.Doubtful, ReasonCodes.SensorUncalibrated.With(id));
            }
            else if (drops >= NotableDrops && !GaveView(sensor, tracking))
            {
                yield return new VerdictReason(Quality.Doubtful, ReasonCodes.SensorUnusable.With(id));
            }
        }
    }

    private static bool GaveView(int sensor, TrackingRecord tracking) =>
        tracking.Scenes.SelectMany(scene => scene.Views).Any(view => view.Sensor == sensor);

    private static IEnumerable<VerdictReason> SlowSensors(TrackingRecord tracking)
    {
        foreach (var views in tracking.Scenes.SelectMany(scene => scene.Views).GroupBy(view => view.Sensor))
        {
            var slow = views.Count(view => view.FrameGapS is > SlowFrameS and <= Sighting.ShortGapS);
            if (slow > NotableShare * views.Count())
            {
                var id = tracking.Calibration.Sensors[views.Key].Id;
                yield return new VerdictReason(Quality.Good, ReasonCodes.SensorSlow.With(id));
            }
        }
    }
}
