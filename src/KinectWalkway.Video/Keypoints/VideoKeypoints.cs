using System.Numerics;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Video.Keypoints;

/// <param name="Px">From the picture's top left corner.</param>
public readonly record struct Keypoint(Vector2 Px, float Confidence);

/// <summary>One person's 17 points in COCO's order: nose, then left and right eye, ear, shoulder, elbow, wrist, hip, knee and ankle.</summary>
public sealed record CocoPose(IReadOnlyList<Keypoint> Points)
{
    public const int PointCount = 17;
}

public sealed record KeypointFrame(double TimeS, IReadOnlyList<CocoPose> People)
{
    /// <summary>To the digits that the file keeps, so that a second run gives what the first did.</summary>
    public KeypointFrame Rounded()
    {
        static Keypoint Round(Keypoint point) =>
            new(new Vector2(MathF.Round(point.Px.X, 1), MathF.Round(point.Px.Y, 1)), MathF.Round(point.Confidence, 2));

        return this with
        {
            People = [.. People.Select(pose => new CocoPose([.. pose.Points.Select(Round)]))],
        };
    }
}

/// <summary>What our pose model found in a video.</summary>
/// <param name="DurationS">As the video states it.</param>
/// <param name="QuarterTurns">Clockwise, by which its pictures were turned to make people stand upright.</param>
/// <param name="Frames">One for each picture that was looked at, in rising time.</param>
public sealed record VideoKeypoints(
    string VideoSha256,
    double DurationS,
    int QuarterTurns,
    IReadOnlyList<KeypointFrame> Frames
)
{
    /// <summary>The sound, or the last picture of a variable rate, may last a little longer than the pictures.</summary>
    private const double CutOffS = 0.5;

    /// <summary>Null unless the pictures end well before the video's stated end.</summary>
    public Reason? CutOffRemark
    {
        get
        {
            var endS = Frames.Count > 0 ? Frames[^1].TimeS : 0;
            return DurationS - endS > CutOffS ? ReasonCodes.VideoCutOff.With(endS, DurationS) : null;
        }
    }

    /// <summary>The mean; null for a single picture.</summary>
    public double? RateHz => Frames.Count > 1 ? (Frames.Count - 1) / (Frames[^1].TimeS - Frames[0].TimeS) : null;

    public List<VideoFrame> ToFigures() =>
        [
            .. Frames.Select(frame => new VideoFrame(
                frame.TimeS,
                [.. frame.People.Select(pose => KeypointLayout.MoveNet.ToFigure(pose.Points))]
            )),
        ];
}
