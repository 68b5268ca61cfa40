using System.Numerics;
using System.Text.Json;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Skeletons;

/// <summary>
/// Streams what the body tracker's <c>offline_processor</c> sample writes: millimetres in camera axes, with no
/// confidences.
/// </summary>
internal static class AzureJsonReader
{
    private const int MaxJointNames = 100;

    /// <summary>Smaller than any child: the positions are not in millimetres.</summary>
    private const float MinBodySizeM = 0.05f;

    public static IEnumerable<SensorFrame> Read(string path, string sensorId, ReadOptions options)
    {
        var faults = new ReadFaults(path, row: "frame");
        foreach (var frame in RisingTimes.Keep(Frames(path, sensorId, faults), faults))
        {
            yield return frame;
        }

        faults.Finish(options, hasOwnTimes: true);
    }

    private static IEnumerable<FrameOnLine> Frames(string path, string sensorId, ReadFaults faults)
    {
        var joints = ReadJointNames(path);
        using var json = new JsonStream(path);
        var hasList = false;
        var hasBody = false;
        BadInputException? firstRefusal = null;
        foreach (var item in json.ItemsOf("frames", () => hasList = true))
        {
            SensorFrame frame;
            try
            {
                var field = new JsonField(item, $"{path}, line {json.Line}", "");
                frame = ReadFrame(field, sensorId, joints, () => faults.NoteNaN(json.Line));
            }
            catch (BadInputException refusal)
            {
                firstRefusal ??= refusal;
                faults.Drop(RowFault.Unreadable, json.Line);
                continue;
            }

            hasBody |= frame.Bodies.Count > 0;
            List<Body> possible = [.. frame.Bodies.Where(body => SkeletonBounds.Of(body.Skeleton).IsPossible)];
            if (possible.Count < frame.Bodies.Count)
            {
                faults.Remark("Bodies with impossible positions were left out.");
            }

            yield return new FrameOnLine(frame with { Bodies = possible }, json.Line);
        }

        if (!hasList)
        {
            throw new BadInputException(
                $"{path}: this JSON has no list of \"frames\", so it is not a recording from offline_processor."
            );
        }

        if (!hasBody && firstRefusal is not null)
        {
            throw firstRefusal;
        }
    }

    /// <summary>
    /// A pass of its own, because the sample writes its keys in alphabetical order, which puts the names after the
    /// frames.
    /// </summary>
    private static List<Joint?> ReadJointNames(string path)
    {
        var known = Anatomy.TrackerJoints.ToDictionary(joint => ColumnName.Key(joint.Name()), joint => (Joint?)joint);
        using var json = new JsonStream(path);
        var joints = new List<Joint?>();
        foreach (var item in json.ItemsOf("joint_names"))
        {
            var name = new JsonField(item, $"{path}, line {json.Line}", "joint_names").Text();
            var joint = known.GetValueOrDefault(ColumnName.Key(name));
            if (joints.Count == MaxJointNames)
            {
                throw json.Refusal($"there are more than {MaxJointNames} joint names.");
            }

            if (joint is not null && joints.Contains(joint))
            {
                throw json.Refusal($"the joint {Quoted.Text(name)} is named twice.");
            }

            joints.Add(joint);
        }

        if (joints.Count > 0 && !joints.Contains(Joint.Pelvis))
        {
            throw new BadInputException(
                $"{path}: \"joint_names\" has no PELVIS, so these are not the joints of an Azure Kinect."
            );
        }

        return joints.Count > 0 ? joints : [.. known.Values.Order()];
    }

    private static SensorFrame ReadFrame(JsonField frame, string sensorId, List<Joint?> joints, Action onBrokenJoint)
    {
        var timeS = frame["timestamp_usec"].Number() / 1e6;
        if (Math.Abs(timeS) > TimeColumn.MaxTimeS)
        {
            throw frame.Refusal("timestamp_usec is too large to be a time.");
        }

        var bodies = new List<Body>();
        foreach (var body in frame.Optional("bodies")?.Items() ?? [])
        {
            var id = body["body_id"].Number();
            var isValidId = double.IsInteger(id) && id is >= 0 and <= uint.MaxValue;
            var isRepeated = bodies.Exists(other => other.Id == id);
            if (!isValidId || isRepeated || bodies.Count == SkeletonTableReader.MaxBodiesInFrame)
            {
                throw body.Refusal(
                    $"a frame may have {SkeletonTableReader.MaxBodiesInFrame} bodies, "
                        + "each with a whole number of its own as body_id."
                );
            }

            bodies.Add(new Body((uint)id, ReadSkeleton(body["joint_positions"], joints, onBrokenJoint)));
        }

        return new SensorFrame(sensorId, WalkwayTime.FromSeconds(timeS), bodies);
    }

    private static Skeleton ReadSkeleton(JsonField positions, List<Joint?> joints, Action onBrokenJoint)
    {
        var skeleton = default(Skeleton);
        var isBroken = false;
        foreach (var (joint, position) in joints.Zip(positions.Items(joints.Count)))
        {
            var mm = ReadPoint(position);
            isBroken |= mm is null;
            if (joint is not null && mm is not null && mm != Vector3.Zero)
            {
                skeleton[joint.Value] = new JointReading(mm.Value / 1000, JointConfidence.Medium);
            }
        }

        if (isBroken)
        {
            onBrokenJoint();
        }

        if (SkeletonBounds.Of(skeleton).Size is > 0 and < MinBodySizeM)
        {
            throw positions.Refusal("the body is too small for these to be millimetres.");
        }

        return skeleton;
    }

    /// <summary>Null where the sample wrote null in place of NaN.</summary>
    private static Vector3? ReadPoint(JsonField position)
    {
        if (position.Element.ValueKind == JsonValueKind.Null)
        {
            return null;
        }

        var axes = position.Items(3);
        if (axes.Any(axis => axis.Element.ValueKind == JsonValueKind.Null))
        {
            return null;
        }

        return new Vector3(axes[0].SingleNumber(), axes[1].SingleNumber(), axes[2].SingleNumber());
    }
}
