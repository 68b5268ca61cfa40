using System.Collections.Immutable;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Formats.Skeletons;

/// <summary>
/// Writes one sensor's frames as a skeleton table that reads back exactly: a row for each body, or one for a frame with
/// nobody.
/// </summary>
public static class SkeletonTableWriter
{
    private const int CellsPerJoint = 4;

    /// <summary>The file appears only when it is whole.</summary>
    public static void Write(string path, IEnumerable<SensorFrame> frames, bool withHeels = false)
    {
        using var file = new PendingFile(path);
        Write(file.Stream, frames, withHeels);
        file.Commit();
    }

    public static void Write(Stream output, IEnumerable<SensorFrame> frames, bool withHeels = false)
    {
        var joints = Anatomy.JointsWith(withHeels);
        var csv = new CsvWriter(output);
        csv.Row(["time_s", "body_id", .. JointHeader(joints, "xyzc")]);
        foreach (var frame in frames)
        {
            if (frame.Bodies.Count == 0)
            {
                csv.Time(frame.Time);
                csv.Empty(1 + (joints.Length * CellsPerJoint));
                csv.EndRow();
            }

            foreach (var body in frame.Bodies)
            {
                csv.Time(frame.Time);
                csv.WholeNumber(body.Id);
                WriteJoints(csv, joints, body.Skeleton);
                csv.EndRow();
            }
        }

        csv.Flush();
    }

    /// <summary>For every joint, a column name with each of these letters after it.</summary>
    public static IEnumerable<string> JointHeader(IEnumerable<Joint> joints, string parts) =>
        joints.SelectMany(joint => parts.Select(part => $"{joint.Name()}_{part}"));

    private static void WriteJoints(CsvWriter csv, ImmutableArray<Joint> joints, in Skeleton skeleton)
    {
        foreach (var joint in joints)
        {
            var reading = skeleton[joint];
            if (reading == default)
            {
                csv.Empty(CellsPerJoint);
                continue;
            }

            csv.Exact(reading.PositionM.X);
            csv.Exact(reading.PositionM.Y);
            csv.Exact(reading.PositionM.Z);
            csv.WholeNumber((int)reading.Confidence);
        }
    }
}
