using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Fusion;

/// <summary>Undoes a tracker's confusion of left and right.</summary>
/// <remarks>
/// Arms, hips and legs are judged apart, since a tracker swaps any of them. Each should lie with its right joint on the
/// walker's right. Legs that are in line or crossed, as in a scissor gait, are told apart by where they just were.
/// </remarks>
internal static class SideSwaps
{
    /// <summary>The evidence needed to overrule the tracker, as a distance.</summary>
    private const float MarginM = 0.05f;

    /// <summary>Continuity counts for no more than this, so that one wrong decision cannot keep itself alive.</summary>
    private const float ContinuityCapM = 0.2f;

    private static readonly Joint[] Hips = [Joint.HipLeft];
    private static readonly Joint[] Legs = [Joint.KneeLeft, Joint.AnkleLeft, Joint.FootLeft];
    private static readonly Joint[] Upper = [.. Anatomy.Joints.Where(joint => joint < joint.Mirror()).Except(Hips).Except(Legs)];

    /// <param name="right">The unit vector to the walker's right, or zero if that is not known.</param>
    /// <param name="expected">Where the joints are expected; unseen joints where nothing is expected.</param>
    /// <returns>Whether the legs were swapped.</returns>
    public static bool Undo(ref Pose pose, Vector3 right, in Pose expected)
    {
        if (Rightward(pose, Joint.ShoulderLeft, right) < -MarginM)
        {
            Swap(ref pose, Upper);
        }

        var hipsAreSwapped = Rightward(pose, Joint.HipLeft, right) < -MarginM / 2;
        if (hipsAreSwapped)
        {
            Swap(ref pose, Hips);
        }

        var continuityM = Continuity(pose, expected, Joint.KneeLeft) + Continuity(pose, expected, Joint.AnkleLeft);
        var apartM = Rightward(pose, Joint.KneeLeft, right) + Rightward(pose, Joint.AnkleLeft, right);
        var forTrackerM = apartM + Math.Clamp(continuityM, -ContinuityCapM, ContinuityCapM);
        var legsAreSwapped = apartM < MarginM && forTrackerM < (hipsAreSwapped ? MarginM : -MarginM);
        if (legsAreSwapped)
        {
            Swap(ref pose, Legs);
        }

        return legsAreSwapped;
    }

    private static float Rightward(in Pose pose, Joint left, Vector3 right) => Vector3.Dot(pose.Segment(left, left.Mirror()).GetValueOrDefault(), right);

    /// <summary>How much nearer to the expected pose a pair of joints is as reported than when swapped.</summary>
    private static float Continuity(in Pose pose, in Pose expected, Joint left)
    {
        if (pose.Segment(left, left.Mirror()) is not { } seen || expected.Segment(left, left.Mirror()) is not { } wanted)
        {
            return 0;
        }

        return Math.Abs(seen.X + wanted.X) - Math.Abs(seen.X - wanted.X);
    }

    private static void Swap(ref Pose pose, Joint[] leftJoints)
    {
        foreach (var joint in leftJoints)
        {
            (pose[joint], pose[joint.Mirror()]) = (pose[joint.Mirror()], pose[joint]);
        }
    }
}
