using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Steps;

public static class Pauses
{
    /// <summary>A standing walker's longest double support is far above this, and a slow one's well below.</summary>
    private const double MinPauseS = 1.5;

    /// <summary>Where events are missing but the pelvis kept this share of its speed, the walker went on.</summary>
    private const double WalkingShare = 0.6;

    /// <summary>Whether the walker stood still between two of the walk's events, at some time in a stretch.</summary>
    public static bool Within(Walk walk, WalkwayTime from, WalkwayTime to)
    {
        foreach (var (before, after) in walk.Events.Zip(walk.Events.Skip(1)))
        {
            var durationS = after.Time.SecondsSince(before.Time);
            if (durationS <= MinPauseS || after.Time < from || before.Time > to)
            {
                continue;
            }

            var travel =
                walk.Frames.PositionAt(Joint.Pelvis, after.Time) - walk.Frames.PositionAt(Joint.Pelvis, before.Time);
            if (travel?.OnFloor().Length() / durationS < WalkingShare * walk.Summary.SpeedMPerS)
            {
                return true;
            }
        }

        return false;
    }
}
