using System.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Video.Walkers;
using MathNet.Numerics.Distributions;

namespace KinectWalkway.AccuracyRun.Filming;

/// <summary>A 1080p camera 6 m from the middle of a walk, with a pose estimator's faults. It has no toes, as COCO has none.</summary>
/// <param name="OffLineDeg">From the line of walking: 0 is in front, 90 on the right and −90 on the left.</param>
internal sealed record VirtualCamera(float OffLineDeg)
{
    public const double RateHz = 30;

    private const float DistanceM = 6;
    private const float FocalPx = 1400;

    private static readonly Joint[] Filmed =
    [
        .. Anatomy.Sides.SelectMany(side =>
            new[] { side.Shoulder(), side.Wrist(), side.Hip(), side.Knee(), side.Ankle() }
        ),
    ];

    /// <summary>The SD on each coordinate. A leg is about 200 px long.</summary>
    public double NoisePx { get; init; }

    /// <summary>The chance in each frame that the legs, or the ankles alone, are exchanged for one to four frames.</summary>
    public double SwapChance { get; init; }

    /// <summary>How far the picture is shifted at a time, as by a hand that holds the camera.</summary>
    public Func<double, Vector2> PanPx { get; init; } = _ => Vector2.Zero;

    public static List<(double TimeS, Skeleton Skeleton)> Read(string table) =>
        [
            .. SkeletonFile
                .Read(table)
                .Select(frame => (frame.Time.Seconds, frame.Bodies.Select(body => body.Skeleton).FirstOrDefault())),
        ];

    public List<VideoFrame> Film(IReadOnlyList<(double TimeS, Skeleton Skeleton)> walk, int seed = 1)
    {
        var random = new Random(seed);
        var middleM = walk[walk.Count / 2].Skeleton[Joint.Pelvis].PositionM;
        var (sin, cos) = float.SinCosPi(OffLineDeg / 180);
        var view = Matrix4x4.CreateLookAt(middleM + (DistanceM * new Vector3(cos, 0, sin)), middleM, Vector3.UnitY);
        Vector2 Project(Vector3 pointM)
        {
            var seen = Vector3.Transform(pointM, view);
            var noisePx = new Vector2(
                (float)Normal.Sample(random, 0, NoisePx),
                (float)Normal.Sample(random, 0, NoisePx)
            );
            return new Vector2(960, 540) + (FocalPx * new Vector2(seen.X, -seen.Y) / -seen.Z) + noisePx;
        }

        var frames = new List<VideoFrame>();
        var swappedFrames = 0;
        Joint[] swapped = [];
        foreach (var (timeS, skeleton) in walk)
        {
            if (--swappedFrames <= 0 && random.NextDouble() < SwapChance)
            {
                swappedFrames = random.Next(1, 5);
                swapped = random.Next(2) == 0 ? [Joint.AnkleLeft] : [Joint.HipLeft, Joint.KneeLeft, Joint.AnkleLeft];
            }

            bool IsSwapped(Joint joint) =>
                swappedFrames > 0 && (swapped.Contains(joint) || swapped.Contains(joint.Mirror()));
            var joints = Filmed
                .Where(joint => skeleton[joint].IsSeen)
                .ToDictionary(
                    joint => IsSwapped(joint) ? joint.Mirror() : joint,
                    joint => Project(skeleton[joint].PositionM) + PanPx(timeS)
                );
            frames.Add(new VideoFrame(timeS, [new Figure(joints)]));
        }

        return frames;
    }
}
