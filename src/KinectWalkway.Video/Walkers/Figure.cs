using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Video.Walkers;

/// <summary>Everybody whom a pose estimator found in one picture, in no order.</summary>
public sealed record VideoFrame(double TimeS, IReadOnlyList<Figure> Figures);

/// <summary>One person in one picture: the joints that were seen, in pixels, with y running down.</summary>
public sealed record Figure(IReadOnlyDictionary<Joint, Vector2> JointsPx)
{
    /// <summary>From hip to shoulder, over from hip to ankle.</summary>
    private const float TrunkPerLeg = 0.6f;

    public Vector2? MidHipPx => (this[Joint.HipLeft] + this[Joint.HipRight]) / 2;

    public Vector2? MidShoulderPx => (this[Joint.ShoulderLeft] + this[Joint.ShoulderRight]) / 2;

    /// <summary>Where the person is. One hip will do for that, since the far one is often hidden.</summary>
    public Vector2? PlacePx => MidHipPx ?? this[Joint.HipLeft] ?? this[Joint.HipRight];

    /// <summary>The scale of the figure. With the shoulders out of the picture it is taken from a leg.</summary>
    public float? TrunkPx
    {
        get
        {
            if (ShouldersPx - PlacePx is { } trunkPx)
            {
                return trunkPx.Length();
            }

            var anklePx = this[Joint.AnkleLeft] ?? this[Joint.AnkleRight];
            return TrunkPerLeg * (anklePx - PlacePx)?.Length();
        }
    }

    /// <summary>Where the shoulders are. One will do.</summary>
    internal Vector2? ShouldersPx => MidShoulderPx ?? this[Joint.ShoulderLeft] ?? this[Joint.ShoulderRight];

    /// <summary>With the shoulders above the hips, and a foot below them. False detections often are not.</summary>
    internal bool IsUpright
    {
        get
        {
            var hipY = PlacePx?.Y;
            var lowerAnkleY = Anatomy.Sides.Max(side => this[side.Ankle()]?.Y);
            var isInverted = ShouldersPx?.Y >= hipY || lowerAnkleY <= hipY;
            return TrunkPx > 0 && !isInverted;
        }
    }

    public Vector2? this[Joint joint] => JointsPx.TryGetValue(joint, out var point) ? point : null;

    /// <summary>
    /// From hanging straight down, positive towards the right of the picture. NaN where an end is unseen.
    /// </summary>
    public double LimbDeg(Joint upper, Joint lower) =>
        this[lower] - this[upper] is { } limb ? double.RadiansToDegrees(Math.Atan2(limb.X, limb.Y)) : double.NaN;

    /// <summary>
    /// From upright, positive towards the right of the picture. NaN unless both hips and both shoulders are seen.
    /// </summary>
    public double TrunkDeg() =>
        MidShoulderPx - MidHipPx is { } trunk ? double.RadiansToDegrees(Math.Atan2(trunk.X, -trunk.Y)) : double.NaN;
}
