using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Fusion;

/// <summary>Carries the feet across a short stall of the only sensor that sees them.</summary>
/// <remarks>
/// A foot either stands or swings, so a straight line would put every event at the stall's edge. A foot that was swinging
/// goes on until it reaches the place where it is next seen; one that stood leaves just in time to get there.
/// </remarks>
internal static class StallBridge
{
    /// <summary>A swinging foot's mean speed over the walker's.</summary>
    private const float SwingPace = 2.5f;

    /// <summary>How far along its way the foot is, when the stall is <paramref name="share"/> over.</summary>
    public static float FootShare(in Pose before, in Pose after, Side side, bool wasSwinging, float share)
    {
        var footM = Math.Abs(after[side.Ankle()].PositionM.X - before[side.Ankle()].PositionM.X);
        var pelvisM = Math.Abs(after[Joint.Pelvis].PositionM.X - before[Joint.Pelvis].PositionM.X);
        if (footM == 0 || footM >= SwingPace * pelvisM)
        {
            return share;
        }

        var swinging = footM / (SwingPace * pelvisM);
        return wasSwinging ? Math.Min(1, share / swinging) : Math.Max(0, 1 - ((1 - share) / swinging));
    }
}
