using System.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Treadmills;

/// <summary>The ankles of one body in one frame, and its toes where they were seen, in the sensor's axes.</summary>
internal sealed record Feet(WalkwayTime Time, Vector3 LeftM, Vector3 RightM, Vector3? LeftToeM, Vector3? RightToeM)
{
    public Vector3 ApartM => LeftM - RightM;

    /// <summary>Null unless both ankles were seen.</summary>
    public static Feet? Of(WalkwayTime time, Body body)
    {
        Vector3? Seen(Joint joint) => body.Skeleton[joint].IsSeen ? body.Skeleton[joint].PositionM : null;
        if (Seen(Joint.AnkleLeft) is not { } leftM || Seen(Joint.AnkleRight) is not { } rightM)
        {
            return null;
        }

        return new Feet(time, leftM, rightM, Seen(Joint.FootLeft), Seen(Joint.FootRight));
    }

    public Vector3 AnkleM(Side side) => side == Side.Left ? LeftM : RightM;

    public Vector3? ToeM(Side side) => side == Side.Left ? LeftToeM : RightToeM;
}
