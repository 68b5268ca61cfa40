using System.Numerics;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Calibration.Solving;

/// <summary>Finds up and forward for one sensor from the walking that it sees.</summary>
/// <remarks>
/// The pelvis travels level and straight, which fixes the walkway's axis whatever the walker's forward lean. On average
/// a walker leans neither left nor right, which fixes the turn about that axis. Measured gravity overrules both.
/// </remarks>
public static class SelfOrientation
{
    /// <summary>Five minutes of somebody in view, which bounds the memory that a long file takes.</summary>
    private const int OrientingFrames = 9000;

    /// <summary>The height of a planted ankle as a share of the leg's length.</summary>
    private const double AnkleHeightLegs = 0.1;

    /// <summary>
    /// A table whose own axes are within about 8° of the walking's, with the floor near zero, is taken to be in a
    /// walkway frame.
    /// </summary>
    private const float AlignedCosine = 0.99f;
    private const float AlignedFloorM = 0.15f;

    /// <summary>
    /// A calibration for a single table: none if it is in a walkway frame already, or shows no walking.
    /// </summary>
    /// <remarks>
    /// Left-handed axes are reversed across the walkway, so that the table's own names for the sides are kept.
    /// </remarks>
    public static WalkwayCalibration OfOne(string sensorId, IEnumerable<SensorFrame> frames)
    {
        var passages = Passage.FindAtAnyPace(frames.Where(frame => frame.Bodies.Count > 0).Take(OrientingFrames));
        if (passages.Count == 0 || Level(passages, down: null) is not { } level)
        {
            return WalkwayCalibration.Identity(sensorId);
        }

        var isLeftHanded = IsMirrored([.. passages.Select(passage => passage.Moved(level))]);
        if (isLeftHanded)
        {
            level = level with { RowZ = -level.RowZ };
        }

        var placed = level with { TranslationM = ToOrigin([.. passages.Select(passage => passage.Moved(level))]) };
        var isAligned =
            Math.Abs(level.RowX.X) > AlignedCosine
            && level.RowY.Y > AlignedCosine
            && Math.Abs(placed.TranslationM.Y) < AlignedFloorM;
        if (isAligned)
        {
            placed = isLeftHanded ? RigidTransform.Identity with { RowZ = -Vector3.UnitZ } : RigidTransform.Identity;
        }

        return new WalkwayCalibration([new SensorPlacement(sensorId, placed)]);
    }

    /// <summary>The rotation that puts Y up and X the way of the first passage; null if no legs were seen.</summary>
    /// <param name="down">Gravity in the sensor's axes, where it has an IMU.</param>
    public static RigidTransform? Level(IReadOnlyList<Passage> passages, Vector3? down)
    {
        var forward = Vector3.Zero;
        foreach (var passage in passages)
        {
            var travel = Travel(passage.Frames);
            var direction = Vector3.Dot(travel, passages[0].TravelM) < 0 ? -1 : 1;
            forward += travel * travel.Length() * direction;
        }

        var up = -down ?? SumOfBodyLines(passages);
        var right = Vector3.Normalize(Vector3.Cross(forward, up));
        if (down is null)
        {
            up = Vector3.Normalize(Vector3.Cross(right, forward));
            forward = Vector3.Normalize(forward);
        }
        else
        {
            forward = Vector3.Normalize(Vector3.Cross(up, right));
            up = Vector3.Normalize(up);
        }

        return float.IsFinite(right.X) ? new RigidTransform(forward, up, right, Vector3.Zero) : null;
    }

    /// <summary>The shift that puts level passages on the floor, around Z = 0, and starting from X = 0.</summary>
    public static Vector3 ToOrigin(IReadOnlyList<Passage> passages)
    {
        var frames = passages.SelectMany(passage => passage.Frames).ToList();
        var floorM = Median.Of(
            from frame in frames
            where frame[Joint.AnkleLeft].IsSeen && frame[Joint.AnkleRight].IsSeen
            select Math.Min(frame[Joint.AnkleLeft].PositionM.Y, frame[Joint.AnkleRight].PositionM.Y)
                - (AnkleHeightLegs * frame.Pose.LegLengthM() ?? 0)
        );
        return -new Vector3(
            frames.Min(frame => frame[Joint.Pelvis].PositionM.X),
            (float)(floorM ?? 0),
            frames.Average(frame => frame[Joint.Pelvis].PositionM.Z)
        );
    }

    /// <summary>
    /// The travel along the straight line that fits the pelvis best, which averages out the sway and bounce of each
    /// step.
    /// </summary>
    public static Vector3 Travel(IReadOnlyList<FusedFrame> frames)
    {
        var slope = Vector3.Zero;
        var spread = 0f;
        for (var i = 0; i < frames.Count; i++)
        {
            var fromMiddle = i - ((frames.Count - 1) / 2f);
            slope += fromMiddle * frames[i][Joint.Pelvis].PositionM;
            spread += fromMiddle * fromMiddle;
        }

        return slope / spread * (frames.Count - 1);
    }

    /// <summary>
    /// Whether level passages have the left side on the right nearly throughout, on a body that faces forwards.
    /// </summary>
    private static bool IsMirrored(List<Passage> passages)
    {
        var mirrored = passages.Sum(passage =>
        {
            var right = Math.Sign(passage.TravelM.X) * Vector3.UnitZ;
            return passage.Frames.Count(frame => SideSwaps.OfHips(frame.Pose, right) == SideMixup.Mirrored);
        });
        return mirrored > SideSwaps.MirroredAxesShare * passages.Sum(passage => passage.Frames.Count);
    }

    private static Vector3 SumOfBodyLines(IReadOnlyList<Passage> passages) =>
        passages
            .SelectMany(passage => passage.Frames)
            .Aggregate(Vector3.Zero, (sum, frame) => sum + BodyLine(frame.Pose));

    /// <summary>From the ankles up to the shoulders, or else to the hips.</summary>
    private static Vector3 BodyLine(in Pose pose) =>
        (pose.Segment(Joint.AnkleLeft, Joint.ShoulderLeft) + pose.Segment(Joint.AnkleRight, Joint.ShoulderRight))
        ?? (pose.Segment(Joint.AnkleLeft, Joint.HipLeft) + pose.Segment(Joint.AnkleRight, Joint.HipRight))
        ?? Vector3.Zero;
}
