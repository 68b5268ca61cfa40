using System.Numerics;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Core.Verdicts;

/// <summary>What the way in which a walk was seen says about its worth.</summary>
internal static class TrackingFindings
{
    /// <summary>Something that held for less than this share of the walk is not worth the operator's glance.</summary>
    private const double NotableShare = 0.25;
    private const double NotableSwapShare = 0.05;

    private const double SlowFrameS = 0.05;
    private const float CompanionM = 1.5f;

    /// <summary>People whose legs differ by less than this cannot be told apart by size.</summary>
    private const float LikeLegsM = 0.12f;

    private const float OffPathM = 0.5f;

    /// <summary>No planted ankle is this far from the floor of a sound calibration.</summary>
    private const float OffFloorM = 0.3f;

    public static IEnumerable<Finding> Of(Walk walk, TrackingRecord tracking) =>
        new[] { OffPath(walk) ?? Unseen(walk, tracking) ?? CutShort(walk, tracking), Companion(walk, tracking), Swaps(tracking), OffFloor(walk) }.OfType<Finding>()
            .Concat(SlowSensors(tracking))
            .Concat(tracking.Notices.Where(notice => notice.Kind == NoticeKind.SensorMoved).Select(notice => new Finding(Quality.Doubtful, notice.Text)));

    /// <summary>A sensor that should have seen the walker, in a gap of the walk or just beyond an end at which they were still walking.</summary>
    private static Finding? Unseen(Walk walk, TrackingRecord tracking)
    {
        var along = new Vector3(walk.Direction, 0, 0);
        var places = walk.Frames.Zip(walk.Frames.Skip(1))
            .Where(pair => pair.Second.Time.SecondsSince(pair.First.Time) > FusedFrame.GapS)
            .Select(pair => (pair.First[Joint.Pelvis].PositionM + pair.Second[Joint.Pelvis].PositionM) / 2)
            .ToList();
        var gaps = places.Count;
        if (tracking.EndedOutOfSight)
        {
            places.AddRange([walk.Frames[^1][Joint.Pelvis].PositionM + (0.3f * along), walk.Frames[^1][Joint.Pelvis].PositionM + (1.5f * along)]);
        }

        foreach (var (placeM, i) in places.Select((place, i) => (place, i)))
        {
            var sensors = tracking.Calibration.Sensors.Where(sensor => sensor.SurelySees(placeM));
            if (string.Join(" or ", sensors.Select(sensor => sensor.Id)) is { Length: > 0 } ids)
            {
                var outcome = i < gaps ? "" : ", so the walk ends early";
                return new Finding(Quality.Doubtful, $"Sensor {ids} did not see the walker at {placeM.X:0.0} m{outcome}. Check its cables and its view.");
            }
        }

        return null;
    }

    private static Finding? CutShort(Walk walk, TrackingRecord tracking) =>
        walk.Frames[^1][Joint.Pelvis].PositionM is var endM && tracking.Calibration.GoesOnFrom(endM, walk.Direction)
            ? new Finding(Quality.Doubtful, $"The walk ended early, at {endM.X:0.0} m: the walker stopped, turned or left the walkway.")
            : null;

    private static Finding? Companion(Walk walk, TrackingRecord tracking)
    {
        var company = (from scene in tracking.Scenes
                       from person in scene.People
                       where !person.IsSubject && person.Heading == walk.Direction && scene.Subject is not null
                           && (person.PelvisM - scene.Subject[Joint.Pelvis].PositionM).OnFloor().Length() < CompanionM
                       select (double)(person.LegLengthM ?? 0)).ToList();
        if (company.Count < NotableShare * tracking.Scenes.Count)
        {
            return null;
        }

        var tallerByM = Median.Of(company) - walk.Summary.LegLengthM;
        return tracking.Scenes[^1].IsOperatorsChoice ? new Finding(Quality.Good, "Somebody walked along. The person whom you chose was measured.")
            : tallerByM > LikeLegsM ? new Finding(Quality.Good, "A taller person walked along. The smaller one was measured.")
            : new Finding(Quality.Doubtful, "Another person walked along, and the wrong one may have been measured. Choose the subject to be sure.");
    }

    private static Finding? Swaps(TrackingRecord tracking) => tracking.Scenes.Count(scene => scene.UndidSwap) > NotableSwapShare * tracking.Scenes.Count
        ? new Finding(Quality.Good, "A sensor mixed up left and right for part of the walk; this was put right.")
        : null;

    private static Finding? OffPath(Walk walk) =>
        Math.Abs(walk.Frames[^1][Joint.Pelvis].PositionM.Z - Median.Of(walk.Frames.Select(frame => (double)frame[Joint.Pelvis].PositionM.Z))!.Value) > OffPathM
            ? new Finding(Quality.Doubtful, $"The walker left the walkway to the side at {walk.Frames[^1][Joint.Pelvis].PositionM.X:0.0} m.")
            : null;

    private static Finding? OffFloor(Walk walk) =>
        Median.Of(walk.Frames.Where(frame => frame[Joint.AnkleLeft].IsSeen).Select(frame => (double)frame[Joint.AnkleLeft].PositionM.Y)) is > OffFloorM + 0.15 or < -OffFloorM
            ? new Finding(Quality.Doubtful, "The feet are not on the calibrated floor, so the calibration is not of this room. Calibrate again.")
            : null;

    private static IEnumerable<Finding> SlowSensors(TrackingRecord tracking) =>
        from view in tracking.Scenes.SelectMany(scene => scene.Views)
        group view by view.Sensor into sensor
        where sensor.Count(view => view.FrameGapS is > SlowFrameS and <= Sighting.ShortGapS) > NotableShare * sensor.Count()
        select new Finding(Quality.Good, $"Sensor {tracking.Calibration.Sensors[sensor.Key].Id} ran below 20 frames a second, so times in its view are less exact.");
}
