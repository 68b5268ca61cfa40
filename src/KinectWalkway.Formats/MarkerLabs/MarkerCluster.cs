using System.Numerics;
using KinectWalkway.Core.Calibration;

namespace KinectWalkway.Formats.MarkerLabs;

/// <summary>Markers that are used together. It is unseen in a frame that lacks any of them.</summary>
internal sealed class MarkerCluster(int[] points, float unitM)
{
    public Vector3? MiddleM(MarkerFrame frame)
    {
        Vector3? sum = Vector3.Zero;
        foreach (var point in points)
        {
            sum += frame.Seen(point);
        }

        return sum * (unitM / points.Length);
    }

    /// <summary>From axes that are fixed in a cluster of three or more, with its middle as origin, to the laboratory's.</summary>
    public RigidTransform? Placement(MarkerFrame frame)
    {
        if (MiddleM(frame) is not { } middleM)
        {
            return null;
        }

        var first = frame.Seen(points[0])!.Value;
        var along = Vector3.Normalize(frame.Seen(points[^1])!.Value - first);
        var across = JointCentres.Across(frame.Seen(points[^2])!.Value - first, along);
        if (!float.IsFinite(across.LengthSquared()))
        {
            return null;
        }

        var toCluster = new RigidTransform(along, across, Vector3.Cross(along, across), Vector3.Zero);
        return toCluster.Inverse() with { TranslationM = middleM };
    }
}
