using System.Numerics;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Calibration.Solving;

/// <summary>One joint at one instant as two sensors saw it, each in its own levelled axes.</summary>
internal readonly record struct JointMatch(
    Joint Joint,
    Vector3 FirstM,
    Vector3 SecondM,
    Vector3 VelocityMPerS,
    float Reliability
);

/// <summary>How two sensors' views of the same walks fit together.</summary>
/// <param name="ShiftM">Added to the second's positions, it gives the first's.</param>
/// <param name="LagS">Added to the second's stamps, it gives the first's.</param>
/// <param name="MisfitM">
/// The mean distance left between matched joints, with each capped so that a tracker's outliers count little.
/// </param>
internal sealed record Overlap(int First, int Second, Vector3 ShiftM, double LagS, double MisfitM)
{
    /// <summary>
    /// The clocks of a recording's tables may be this far apart. At a whole stride, one stride could be taken for the
    /// next.
    /// </summary>
    public const double GreatestLagS = 0.5;

    private const double LagStepS = 0.02;

    /// <summary>About a third of a second of shared view.</summary>
    private const int MinInstants = 10;

    private const float MisfitCapM = 0.15f;

    /// <summary>Views of different moments fit worse than this, and views of the same one better.</summary>
    private const double LargestMisfitM = 0.085;

    /// <summary>
    /// Few instants fit well by chance, so a misfit is raised by this share over the root of their number.
    /// </summary>
    private const double ChanceFactor = 2;

    private static readonly Joint[] Joints =
    [
        Joint.Pelvis,
        Joint.Head,
        .. Anatomy.Sides.SelectMany(side =>
            new[] { side.Shoulder(), side.Wrist(), side.Hip(), side.Knee(), side.Ankle() }
        ),
    ];

    /// <summary>
    /// Tries every lag. The planted feet tell a lag from a shift, and the differences between walks tell one stride
    /// from the next.
    /// </summary>
    public static Overlap? Find(IReadOnlyList<LevelledSensor> sensors, int first, int second)
    {
        Overlap? best = null;
        var leastCost = LargestMisfitM;
        for (var step = -(int)(GreatestLagS / LagStepS); step <= GreatestLagS / LagStepS; step++)
        {
            var matches = Match(sensors[first], sensors[second], step * LagStepS);
            var instants = matches.Count(match => match.Joint == Joint.Pelvis);
            if (instants < MinInstants)
            {
                continue;
            }

            var shift = Median.Of(matches.ConvertAll(match => match.FirstM - match.SecondM));
            var misfit = matches.Average(match =>
                Math.Min(Vector3.Distance(match.FirstM, match.SecondM + shift), MisfitCapM)
            );
            var cost = misfit * (1 + (ChanceFactor / Math.Sqrt(instants)));
            if (cost < leastCost)
            {
                best = new Overlap(first, second, shift, step * LagStepS, misfit);
                leastCost = cost;
            }
        }

        return best;
    }

    public static List<JointMatch> Match(LevelledSensor first, LevelledSensor second, double lagS)
    {
        var matches = new List<JointMatch>();
        foreach (var (ours, theirs) in first.Recordings.Zip(second.Recordings))
        {
            foreach (var (own, other) in ours.SelectMany(own => theirs.Select(other => (own, other))))
            {
                var from = own.Frames.IndexAt(other.Start.PlusSeconds(lagS));
                var to = own.Frames.IndexAt(other.End.PlusSeconds(lagS));
                for (var i = Math.Max(from, 1); i < Math.Min(to, own.Frames.Count - 1); i++)
                {
                    Add(matches, own.Frames, i, other.Frames, lagS);
                }
            }
        }

        return matches;
    }

    private static void Add(
        List<JointMatch> matches,
        IReadOnlyList<FusedFrame> own,
        int index,
        IReadOnlyList<FusedFrame> other,
        double lagS
    )
    {
        var before = own[index - 1];
        var frame = own[index];
        var after = own[index + 1];
        var time = frame.Time.PlusSeconds(-lagS);
        var next = Math.Clamp(other.IndexAt(time), 1, other.Count - 1);
        if (other[next].Time.SecondsSince(other[next - 1].Time) > Sighting.ShortGapS)
        {
            return;
        }

        foreach (var joint in Joints)
        {
            var isTracked = before[joint].IsSeen && frame[joint].IsSeen && after[joint].IsSeen;
            if (isTracked && other.PositionAt(joint, time) is { } seen)
            {
                var moveM = after[joint].PositionM - before[joint].PositionM;
                var velocity = moveM / (float)after.Time.SecondsSince(before.Time);
                var reliability = frame[joint].Reliability * other[next][joint].Reliability;
                matches.Add(new JointMatch(joint, frame[joint].PositionM, seen, velocity, reliability));
            }
        }
    }
}
