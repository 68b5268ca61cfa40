using System.Numerics;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Records.Mapping;

namespace KinectWalkway.Server.Ingest;

/// <summary>Names what is wrong with the bodies of one frame. Each check gives null if nothing is.</summary>
internal static class BodyCheck
{
    private const int PositionCount = 3 * Anatomy.TrackerJointCount;

    // A thigh or a shank measures from about 0.12 m in a toddler to 0.6 m.
    private const float ShortestBoneM = 0.05f;
    private const float LongestBoneM = 1;

    private static readonly (Joint From, Joint To)[] LegBones =
    [
        (Joint.HipLeft, Joint.KneeLeft),
        (Joint.KneeLeft, Joint.AnkleLeft),
        (Joint.HipRight, Joint.KneeRight),
        (Joint.KneeRight, Joint.AnkleRight),
    ];

    private static readonly SensorFault UpsideDown = new(
        Wire.SensorFaultKind.UpsideDown,
        "Its bodies are upside down in the calibration. Its agent must send Y pointing down; "
            + "if the sensor itself was turned over, calibrate again."
    );

    /// <summary>Also what a sound tracker gives for somebody beyond its range.</summary>
    public static SensorFault NoPelvis { get; } =
        new(
            Wire.SensorFaultKind.MalformedBodies,
            "None of its bodies has had a pelvis with a confidence above 0. "
                + "Its agent must give 2 to a joint that is seen, or the people are beyond its range."
        );

    public static SensorFault? OfForm(Wire.Frame frame)
    {
        if (frame.Bodies.FirstOrDefault(body => !body.IsWellFormed()) is not { } malformed)
        {
            return null;
        }

        return new SensorFault(Wire.SensorFaultKind.MalformedBodies, DescribeForm(malformed)) { SpoilsFrame = true };
    }

    /// <summary>One sound body is enough, since a tracker may also report a ghost.</summary>
    public static SensorFault? OfPositions(Body[] bodies)
    {
        SensorFault? gravest = null;
        foreach (var body in bodies)
        {
            if (OfPositions(body.Skeleton) is not { } fault)
            {
                return null;
            }

            if (gravest is null || gravest == NoPelvis)
            {
                gravest = fault;
            }
        }

        return gravest;
    }

    public static SensorFault? OfAxes(Body[] bodies, RigidTransform toWalkway)
    {
        foreach (var body in bodies)
        {
            if (!IsUpended(body.Skeleton, toWalkway))
            {
                return null;
            }
        }

        return UpsideDown;
    }

    private static string DescribeForm(Wire.Body body)
    {
        var values = body.PositionsM.Count;
        if (values != PositionCount)
        {
            var sent = values % 3 == 0 ? $"{values / 3} joints" : $"{values} coordinates";
            return $"Its bodies have {sent}. Its agent must send x, y and z of all {Anatomy.TrackerJointCount} joints, "
                + "with confidence 0 for those that it lacks.";
        }

        if (body.Confidences.Count != Anatomy.TrackerJointCount)
        {
            return $"Its bodies have {body.Confidences.Count} confidences. "
                + $"Its agent must send one for each of the {Anatomy.TrackerJointCount} joints.";
        }

        if (!body.HasWellFormedHeels())
        {
            return "Its heels are malformed. Its agent must send none, or 6 positions and 2 confidences from 0 to 3.";
        }

        return "Its confidences go above 3. Its agent must send 0 (unseen), 1 (low), 2 (medium) or 3 (high).";
    }

    private static SensorFault? OfPositions(in Skeleton skeleton)
    {
        var pelvis = skeleton[Joint.Pelvis];
        var hasHips = skeleton[Joint.HipLeft].IsSeen && skeleton[Joint.HipRight].IsSeen;
        if (!pelvis.IsSeen && !hasHips)
        {
            return NoPelvis;
        }

        var centre = pelvis.IsSeen ? pelvis : skeleton[Joint.HipLeft];
        if (!float.IsFinite(centre.PositionM.Length()))
        {
            return new SensorFault(
                Wire.SensorFaultKind.MalformedBodies,
                "Its positions are not finite numbers. Its agent must give confidence 0 to a joint without a position."
            );
        }

        return TypicalBoneLength(skeleton) switch
        {
            < ShortestBoneM => WrongSize("Its bodies are far too small"),
            > 100 * LongestBoneM => TooLarge("Its positions seem to be in millimetres"),
            > 10 * LongestBoneM => TooLarge("Its positions seem to be in centimetres or inches"),
            > LongestBoneM => TooLarge("Its bodies are far too large"),
            _ => null,
        };
    }

    private static SensorFault WrongSize(string cause) =>
        new(Wire.SensorFaultKind.WrongSize, $"{cause}. Its agent must send metres.");

    private static SensorFault TooLarge(string cause) => WrongSize(cause) with { SpoilsFrame = true };

    /// <summary>
    /// The lower median of the thighs and shanks that are seen, so that one stray joint does not count.
    /// </summary>
    private static float? TypicalBoneLength(in Skeleton skeleton)
    {
        Span<float> lengths = stackalloc float[LegBones.Length];
        var count = 0;
        foreach (var (from, to) in LegBones)
        {
            var length = Vector3.Distance(skeleton[from].PositionM, skeleton[to].PositionM);
            if (skeleton[from].IsSeen && skeleton[to].IsSeen && float.IsFinite(length))
            {
                lengths[count] = length;
                count++;
            }
        }

        lengths[..count].Sort();
        return count > 0 ? lengths[(count - 1) / 2] : null;
    }

    /// <summary>Whether every thigh and shank that is seen points upwards.</summary>
    private static bool IsUpended(in Skeleton skeleton, in RigidTransform toWalkway)
    {
        var hasBone = false;
        foreach (var (from, to) in LegBones)
        {
            if (!skeleton[from].IsSeen || !skeleton[to].IsSeen)
            {
                continue;
            }

            var bone = toWalkway.Rotate(skeleton[to].PositionM - skeleton[from].PositionM);
            var pointsUp = bone.Y > 0;
            if (!pointsUp)
            {
                return false;
            }

            hasBone = true;
        }

        return hasBone;
    }
}
