using System.Numerics;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Simulation;

namespace KinectWalkway.AccuracyRun.Sources;

/// <summary>One visit's markers, each a little off its landmark and moving with the skin.</summary>
/// <remarks>
/// The recordings take their own markers as the truth, so they cannot show these errors. Each joint is given an offset
/// that turns with its segment and lasts for the whole visit, and a sway once a stride. Every measure then gets its
/// floor in its own unit. Both sizes are our own judgement.
/// </remarks>
internal sealed class MarkerPlacement(Random random)
{
    /// <summary>On each axis. It gives an adult's knee angle an SD of about 2°.</summary>
    private const float OffsetSdM = 0.005f;

    private const float SkinSdM = 0.002f;

    /// <summary>For a walk too short to have a cadence.</summary>
    private const double UsualStrideS = 1;

    private readonly Vector3[] _offsetsM = Draw(random, OffsetSdM);
    private readonly Vector3[] _skinCosinesM = Draw(random, SkinSdM);
    private readonly Vector3[] _skinSinesM = Draw(random, SkinSdM);

    public Walk Misplace(Walk walk)
    {
        var strideS = (2 * 60 / walk.Summary.CadencePerMin) ?? UsualStrideS;
        var strike = walk.Events.FirstOrDefault(found => found is { Side: Side.Left, Kind: GaitEventKind.HeelStrike });
        return walk.WithJoints(frame =>
        {
            var strides = (float)(frame.Time.SecondsSince(strike?.Time ?? walk.Start) / strideS);
            return joint => PlaceM(frame, joint, OffsetM(joint, strides), walk.Direction);
        });
    }

    private static Vector3[] Draw(Random random, float sdM) =>
        [.. Anatomy.Joints.Select(_ => sdM * new Vector3(random.Gaussian(), random.Gaussian(), random.Gaussian()))];

    /// <summary>The other end of the segment that bears a joint's marker; null for one that stays upright.</summary>
    private static Joint? Bearer(Joint joint) =>
        joint switch
        {
            Joint.KneeLeft => Joint.HipLeft,
            Joint.KneeRight => Joint.HipRight,
            Joint.AnkleLeft => Joint.KneeLeft,
            Joint.AnkleRight => Joint.KneeRight,
            Joint.FootLeft or Joint.HeelLeft => Joint.AnkleLeft,
            Joint.FootRight or Joint.HeelRight => Joint.AnkleRight,
            _ => null,
        };

    private static Vector3 PlaceM(FusedFrame frame, Joint joint, Vector3 offsetM, int direction)
    {
        if (Bearer(joint) is { } bearer && frame[bearer].IsSeen)
        {
            var segment = frame[bearer].PositionM - frame[joint].PositionM;
            var pitchRad = MathF.Atan2(segment.Y, direction * segment.X);
            offsetM = Vector3.Transform(offsetM, Matrix4x4.CreateRotationZ(pitchRad));
        }

        return frame[joint].PositionM + (offsetM * new Vector3(direction, 1, direction));
    }

    private Vector3 OffsetM(Joint joint, float strides)
    {
        var (sin, cos) = float.SinCosPi(2 * strides);
        return _offsetsM[(int)joint] + (cos * _skinCosinesM[(int)joint]) + (sin * _skinSinesM[(int)joint]);
    }
}
