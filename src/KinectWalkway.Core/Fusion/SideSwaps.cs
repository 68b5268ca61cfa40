using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Fusion;

/// <summary>
/// Exchanges left and right in one pose. Arms, hips and legs are taken apart, since a tracker swaps any of them.
/// </summary>
internal static class SideSwaps
{
    /// <summary>
    /// A tracker's confusion comes and goes. Left-handed axes mirror more of a sensor's frames than this.
    /// </summary>
    public const double MirroredAxesShare = 0.7;

    // How far a pair of joints must lie the wrong way round to overrule the tracker.
    private const float ShoulderMarginM = 0.05f;
    private const float HipMarginM = 0.025f;

    private static readonly Joint[] Hips = [Joint.HipLeft];
    private static readonly Joint[] Legs = [Joint.KneeLeft, Joint.AnkleLeft, Joint.FootLeft, Joint.HeelLeft];
    private static readonly Joint[] Upper =
    [
        .. Anatomy.Joints.Where(joint => joint < joint.Mirror()).Except(Hips).Except(Legs),
    ];

    /// <summary>Puts the right shoulder and the right hip on the walker's right.</summary>
    /// <param name="right">The unit vector to the walker's right, or zero if that is not known.</param>
    /// <returns>What was wrong with the hips.</returns>
    public static SideMixup UndoInTrunk(ref Pose pose, Vector3 right)
    {
        var mixup = OfHips(pose, right);
        if (Rightward(pose, Joint.ShoulderLeft, right) < -ShoulderMarginM)
        {
            Swap(ref pose, Upper);
        }

        if (mixup != SideMixup.None)
        {
            Swap(ref pose, Hips);
        }

        if (mixup == SideMixup.Turned)
        {
            // Toes that point backwards were not seen, but drawn to suit the turned body.
            pose[Joint.FootLeft] = default;
            pose[Joint.FootRight] = default;
            pose[Joint.HeelLeft] = default;
            pose[Joint.HeelRight] = default;
        }

        return mixup;
    }

    public static SideMixup OfHips(in Pose pose, Vector3 right)
    {
        if (Rightward(pose, Joint.HipLeft, right) >= -HipMarginM)
        {
            return SideMixup.None;
        }

        var leftToes = pose.Segment(Joint.AnkleLeft, Joint.FootLeft).GetValueOrDefault();
        var rightToes = pose.Segment(Joint.AnkleRight, Joint.FootRight).GetValueOrDefault();
        var toesPointBack = Vector3.Dot(leftToes + rightToes, Vector3.Cross(Vector3.UnitY, right)) < 0;
        if (toesPointBack)
        {
            return SideMixup.Turned;
        }

        var shouldersAreSound = Rightward(pose, Joint.ShoulderLeft, right) > ShoulderMarginM;
        return shouldersAreSound ? SideMixup.Legs : SideMixup.Mirrored;
    }

    public static void SwapLegs(ref Pose pose) => Swap(ref pose, Legs);

    private static float Rightward(in Pose pose, Joint left, Vector3 right) =>
        Vector3.Dot(pose.Segment(left, left.Mirror()).GetValueOrDefault(), right);

    private static void Swap(ref Pose pose, Joint[] leftJoints)
    {
        foreach (var joint in leftJoints)
        {
            var left = pose[joint];
            pose[joint] = pose[joint.Mirror()];
            pose[joint.Mirror()] = left;
        }
    }
}
