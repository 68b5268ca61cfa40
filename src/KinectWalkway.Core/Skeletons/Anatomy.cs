using System.Collections.Immutable;
using System.Text.Json;

namespace KinectWalkway.Core.Skeletons;

/// <summary>The names of the joints, and which belong to which side.</summary>
public static class Anatomy
{
    public const int JointCount = TrackerJointCount + 2;
    public const int TrackerJointCount = 32;

    public static readonly ImmutableArray<Joint> Joints = [.. Enum.GetValues<Joint>()];

    /// <summary>Those that a body tracker gives: all but the heels.</summary>
    public static readonly ImmutableArray<Joint> TrackerJoints = Joints[..TrackerJointCount];

    public static readonly ImmutableArray<Joint> Heels = Joints[TrackerJointCount..];

    public static readonly ImmutableArray<Side> Sides = [Side.Left, Side.Right];

    public static readonly ImmutableArray<Joint> Spine =
    [
        Joint.Pelvis,
        Joint.SpineNavel,
        Joint.SpineChest,
        Joint.Neck,
        Joint.Head,
    ];

    private static readonly string[] Names =
    [
        .. Joints.Select(joint => JsonNamingPolicy.SnakeCaseUpper.ConvertName(joint.ToString())),
    ];

    private static readonly Joint[] Mirrors = [.. Names.Select(name => (Joint)Array.IndexOf(Names, MirrorName(name)))];

    /// <summary>The joints that a table or a message lists: the heels only where there are any.</summary>
    public static ImmutableArray<Joint> JointsWith(bool heels) => heels ? Joints : TrackerJoints;

    /// <summary>The name in files, such as ANKLE_LEFT.</summary>
    public static string Name(this Joint joint) => Names[(int)joint];

    /// <summary>The same joint of the other side; a joint on the midline is its own mirror.</summary>
    public static Joint Mirror(this Joint joint) => Mirrors[(int)joint];

    public static Side Other(this Side side) => side == Side.Left ? Side.Right : Side.Left;

    public static string Letter(this Side side) => side == Side.Left ? "L" : "R";

    public static string Word(this Side side) => side == Side.Left ? "left" : "right";

    public static Joint Shoulder(this Side side) => side == Side.Left ? Joint.ShoulderLeft : Joint.ShoulderRight;

    public static Joint Wrist(this Side side) => side == Side.Left ? Joint.WristLeft : Joint.WristRight;

    public static Joint Hip(this Side side) => side == Side.Left ? Joint.HipLeft : Joint.HipRight;

    public static Joint Knee(this Side side) => side == Side.Left ? Joint.KneeLeft : Joint.KneeRight;

    public static Joint Ankle(this Side side) => side == Side.Left ? Joint.AnkleLeft : Joint.AnkleRight;

    public static Joint Foot(this Side side) => side == Side.Left ? Joint.FootLeft : Joint.FootRight;

    public static Joint Heel(this Side side) => side == Side.Left ? Joint.HeelLeft : Joint.HeelRight;

    public static bool IsHeel(this Joint joint) => joint is Joint.HeelLeft or Joint.HeelRight;

    public static Joint[] Arm(this Side side) =>
        [side.Shoulder(), side == Side.Left ? Joint.ElbowLeft : Joint.ElbowRight, side.Wrist()];

    public static Joint[] Leg(this Side side) => [side.Hip(), side.Knee(), side.Ankle(), side.Foot()];

    private static string MirrorName(string name)
    {
        if (name.EndsWith("_LEFT", StringComparison.Ordinal))
        {
            return name.Replace("_LEFT", "_RIGHT", StringComparison.Ordinal);
        }

        return name.Replace("_RIGHT", "_LEFT", StringComparison.Ordinal);
    }
}
