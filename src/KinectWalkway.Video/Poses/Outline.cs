using System.Numerics;
using KinectWalkway.Video.Keypoints;

namespace KinectWalkway.Video.Poses;

/// <summary>Where a pose is, how large and how clear.</summary>
internal static class Outline
{
    /// <summary>Below this a point is a guess, and may lie anywhere.</summary>
    private const float MinConfidence = 0.2f;

    /// <summary>Two poses whose points lie this close on average, in sizes of the body, are of one person.</summary>
    private const float SamePersonSizes = 0.08f;

    /// <summary>Shoulders, hips, knees and ankles.</summary>
    private static readonly int[] BodyPoints = [5, 6, 11, 12, 13, 14, 15, 16];

    public static float Confidence(this CocoPose pose) => BodyPoints.Average(point => pose.Points[point].Confidence);

    /// <summary>The mean of the points, which is what MoveNet calls a centre.</summary>
    public static Vector2 CentrePx(this CocoPose pose) => Mean(pose.ClearPoints());

    public static (Vector2 Least, Vector2 Most) BoxPx(this CocoPose pose) =>
        (pose.ClearPoints().Aggregate(Vector2.Min), pose.ClearPoints().Aggregate(Vector2.Max));

    public static float SizePx(this CocoPose pose)
    {
        var (least, most) = pose.BoxPx();
        return Math.Max(most.X - least.X, most.Y - least.Y);
    }

    /// <summary>Left and right are not told apart, since two looks at one person often differ in that.</summary>
    public static bool IsSamePersonAs(this CocoPose pose, CocoPose other)
    {
        var distancePx = BodyPoints.Chunk(2).Average(pair => Vector2.Distance(pose.Middle(pair), other.Middle(pair)));
        return distancePx < SamePersonSizes * Math.Max(pose.SizePx(), other.SizePx());
    }

    /// <summary>With the shoulders more above the ankles than beside them.</summary>
    public static bool IsUpright(this CocoPose pose)
    {
        var downPx = pose.Middle(BodyPoints[^2..]) - pose.Middle(BodyPoints[..2]);
        return downPx.Y > Math.Abs(downPx.X);
    }

    private static Vector2 Middle(this CocoPose pose, int[] points) =>
        Mean([.. points.Select(point => pose.Points[point].Px)]);

    private static List<Vector2> ClearPoints(this CocoPose pose)
    {
        var least = Math.Min(MinConfidence, pose.Points.Max(point => point.Confidence));
        return [.. pose.Points.Where(point => point.Confidence >= least).Select(point => point.Px)];
    }

    private static Vector2 Mean(List<Vector2> points) => points.Aggregate(Vector2.Add) / points.Count;
}
