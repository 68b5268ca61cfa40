using System.Numerics;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>A line between two points of the body over a walk, in the walker's axes. NaN marks a frame on which an end was not seen.</summary>
internal sealed record Segment(double[] ForwardM, double[] UpM, double[] RightM)
{
    /// <summary>The sagittal angle from straight down, positive with the far end ahead.</summary>
    public double[] SwingDeg() => Angles(ForwardM, UpM, -1);

    /// <summary>The sagittal angle from straight up, positive with the far end ahead.</summary>
    public double[] LeanDeg() => Angles(ForwardM, UpM, 1);

    /// <summary>The frontal angle from straight up, positive with the far end to the right.</summary>
    public double[] SideLeanDeg() => Angles(RightM, UpM, 1);

    /// <summary>The sagittal angle from level, positive with the far end up. A foot at push-off points past straight down without a jump.</summary>
    public double[] PitchDeg() => Angles(UpM, ForwardM, 1);

    private static double[] Angles(double[] across, double[] along, int sign)
    {
        var angles = new double[across.Length];
        for (var i = 0; i < angles.Length; i++)
        {
            angles[i] = double.RadiansToDegrees(Math.Atan2(across[i], sign * along[i]));
        }

        return angles;
    }
}

/// <summary>A walk's frames as evenly sampled segments. The sagittal plane is the upright one through the pelvis's line of travel.</summary>
internal sealed class BodyMotion
{
    public const double RateHz = 1 / FusedFrame.PeriodS;

    /// <summary>A joint that a tracker only guesses has a reliability of 0.3; on average it must be better than that.</summary>
    private const double LeastMeanReliability = 0.4;

    /// <summary>Less travel than this gives no line, and the walkway's axis is taken.</summary>
    private const float LeastTravelM = 0.5f;

    private readonly IReadOnlyList<FusedFrame> _frames;
    private readonly Vector3 _forward;

    public BodyMotion(Walk walk)
    {
        _frames = walk.Frames;
        var travel = _frames.Count == 0 ? null
            : _frames.PositionAt(Joint.Pelvis, walk.Summary.SteadyTo ?? walk.End) - _frames.PositionAt(Joint.Pelvis, walk.Summary.SteadyFrom ?? walk.Start);
        var level = travel.GetValueOrDefault() with { Y = 0 };
        _forward = level.Length() > LeastTravelM ? Vector3.Normalize(level) : new Vector3(walk.Direction, 0, 0);
        Length = _frames.Count == 0 ? 0 : (int)Math.Round(IndexOf(_frames[^1].Time)) + 1;
    }

    public int Length { get; }

    public double IndexOf(WalkwayTime time) => time.SecondsSince(_frames[0].Time) * RateHz;

    /// <summary>A signal over one cycle; null if part of it was not seen.</summary>
    public double[]? Over(Cycle cycle, double[] samples, int count, bool includesEnd) =>
        Series.Resample(samples, IndexOf(cycle.Strike), IndexOf(cycle.NextStrike), count, includesEnd);

    /// <summary>From mid-hip to mid-shoulder. A tracked neck stands for the latter, because sensors on one side only guess the far shoulder.</summary>
    public Segment Trunk() => IsTracked(Joint.Neck)
        ? Between(Joint.HipLeft, Joint.HipRight, Joint.Neck, Joint.Neck)
        : Between(Joint.HipLeft, Joint.HipRight, Joint.ShoulderLeft, Joint.ShoulderRight);

    public Segment Between(Joint from, Joint to) => Between(from, from, to, to);

    /// <summary>Whether a joint was mostly seen, rather than guessed.</summary>
    public bool IsTracked(Joint joint)
    {
        var reliability = default(Tally);
        foreach (var frame in _frames)
        {
            reliability.Add(frame[joint].Reliability);
        }

        return reliability.Mean >= LeastMeanReliability;
    }

    private Segment Between(Joint from, Joint alsoFrom, Joint to, Joint alsoTo)
    {
        var segment = new Segment(Unseen(), Unseen(), Unseen());
        foreach (var frame in _frames)
        {
            if (frame.Pose.Segment(from, to) is { } one && frame.Pose.Segment(alsoFrom, alsoTo) is { } other)
            {
                var i = (int)Math.Round(IndexOf(frame.Time));
                var line = (one + other) / 2;
                segment.ForwardM[i] = (line.X * _forward.X) + (line.Z * _forward.Z);
                segment.UpM[i] = line.Y;
                segment.RightM[i] = (line.Z * _forward.X) - (line.X * _forward.Z);
            }
        }

        const int LongestGap = (int)(Series.LongestBridgeS * RateHz);
        Series.Bridge(segment.ForwardM, LongestGap);
        Series.Bridge(segment.UpM, LongestGap);
        Series.Bridge(segment.RightM, LongestGap);
        return segment;
    }

    private double[] Unseen()
    {
        var samples = new double[Length];
        Array.Fill(samples, double.NaN);
        return samples;
    }
}
