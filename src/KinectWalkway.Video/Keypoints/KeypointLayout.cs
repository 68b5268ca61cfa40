using System.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Json;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Video.Keypoints;

/// <summary>Where the joints that are used stand in a flat list of x, y and confidence.</summary>
/// <param name="Places">Of the nose, and the left and right shoulder, elbow, wrist, hip, knee and ankle.</param>
internal sealed record KeypointLayout(int PointCount, double MinConfidence, int[] Places)
{
    public const int ValuesPerPoint = 3;

    /// <summary>Beyond any picture.</summary>
    private const double MaxPx = 1e6;

    /// <summary>An estimator invents a hidden arm, with less confidence than this.</summary>
    private const double MinArmConfidence = 0.3;

    /// <summary>Of the trunk's confidence, for estimators whose confidences all run low.</summary>
    private const double MinArmShare = 0.5;

    private static readonly Joint[] Joints =
    [
        Joint.Nose,
        Joint.ShoulderLeft,
        Joint.ShoulderRight,
        Joint.ElbowLeft,
        Joint.ElbowRight,
        Joint.WristLeft,
        Joint.WristRight,
        Joint.HipLeft,
        Joint.HipRight,
        Joint.KneeLeft,
        Joint.KneeRight,
        Joint.AnkleLeft,
        Joint.AnkleRight,
    ];

    private static readonly int[] CocoPlaces = [0, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];

    public static IReadOnlyList<KeypointLayout> OpenPose { get; } =
    [
        new(25, MinConfidence: 0.1, [0, 5, 2, 6, 3, 7, 4, 12, 9, 13, 10, 14, 11]),
        new(18, MinConfidence: 0.1, [0, 5, 2, 6, 3, 7, 4, 11, 8, 12, 9, 13, 10]),
    ];

    /// <summary>Detectron2's confidences run low even for points that are well placed.</summary>
    public static IReadOnlyList<KeypointLayout> Coco { get; } =
    [new(CocoPose.PointCount, MinConfidence: 0.02, CocoPlaces)];

    public static KeypointLayout MoveNet { get; } = new(CocoPose.PointCount, MinConfidence: 0.2, CocoPlaces);

    public static Figure Read(JsonField keypoints, IReadOnlyList<KeypointLayout> layouts)
    {
        var values = keypoints.Items();
        var layout = layouts.FirstOrDefault(layout => ValuesPerPoint * layout.PointCount == values.Count);
        if (layout is null)
        {
            var counts = string.Join(" or ", layouts.Select(known => known.PointCount));
            throw keypoints.Refusal($"x, y and confidence of {counts} points are needed, not {values.Count} values.");
        }

        return layout.ToFigure(ReadPoints(values));
    }

    public static Keypoint[] ReadPoints(IEnumerable<JsonField> values) =>
        [
            .. values
                .Select(value => (float)value.Number())
                .Chunk(ValuesPerPoint)
                .Select(point => new Keypoint(new Vector2(point[0], point[1]), point[2])),
        ];

    public Figure ToFigure(IReadOnlyList<Keypoint> points)
    {
        var all = Joints.Zip(Places).ToDictionary(pair => pair.First, pair => points[pair.Second]);
        var trunkConfidence = Anatomy.Sides.Max(side =>
            (all[side.Shoulder()].Confidence + all[side.Hip()].Confidence) / 2
        );
        var leastForArm = Math.Max(MinConfidence, Math.Min(MinArmConfidence, MinArmShare * trunkConfidence));
        var joints = new Dictionary<Joint, Vector2>();
        foreach (var (joint, point) in all)
        {
            var isOfArm = joint is Joint.ElbowLeft or Joint.ElbowRight or Joint.WristLeft or Joint.WristRight;
            var isInPicture = (double)Math.Max(Math.Abs(point.Px.X), Math.Abs(point.Px.Y)) is > 0 and < MaxPx;
            if (isInPicture && point.Confidence >= (float)(isOfArm ? leastForArm : MinConfidence))
            {
                joints[joint] = point.Px;
            }
        }

        return new Figure(joints);
    }
}
