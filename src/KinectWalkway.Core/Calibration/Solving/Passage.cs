using System.Numerics;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Calibration.Solving;

/// <summary>One sensor's unbroken view of somebody walking one way.</summary>
public sealed record Passage(IReadOnlyList<FusedFrame> Frames)
{
    /// <summary>Less travel than this is a bystander shifting about, and shows no direction.</summary>
    private const float MinTravelM = 0.7f;

    /// <summary>Slower than this over <see cref="SpeedReachFrames"/> on either side is standing or turning.</summary>
    private const float WalkingMPerS = 0.2f;

    /// <summary>
    /// A tracker's first two frames of a body are far off. The fit is robust to the rest, and overlaps have few frames
    /// to spare.
    /// </summary>
    private const double SettlingS = 0.05;

    /// <summary>A walker who heads about 70° off the way so far has turned.</summary>
    private const float TurnedCosine = 0.35f;

    private const int SpeedReachFrames = 7;

    // The same for a very slow walker, whose speed shows only over a whole stride.
    private const float SlowWalkingMPerS = 0.07f;
    private const int SlowReachFrames = 16;

    public WalkwayTime Start => Frames[0].Time;

    public WalkwayTime End => Frames[^1].Time;

    public Vector3 TravelM => Frames[^1][Joint.Pelvis].PositionM - Frames[0][Joint.Pelvis].PositionM;

    /// <summary>The passages in one sensor's frames, in its own axes. Of two at once, the longer is kept.</summary>
    public static List<Passage> Find(IEnumerable<SensorFrame> frames) =>
        Find(Follow(frames), WalkingMPerS, SpeedReachFrames);

    /// <summary>
    /// As <see cref="Find(IEnumerable{SensorFrame})"/>; failing that, the passages of a very slow walker.
    /// </summary>
    public static List<Passage> FindAtAnyPace(IEnumerable<SensorFrame> frames)
    {
        var tracks = Follow(frames);
        var passages = Find(tracks, WalkingMPerS, SpeedReachFrames);
        return passages.Count > 0 ? passages : Find(tracks, SlowWalkingMPerS, SlowReachFrames);
    }

    private static List<Passage> Find(List<List<FusedFrame>> tracks, float walkingMPerS, int reachFrames)
    {
        var kept = new List<Passage>();
        var walking = tracks
            .SelectMany(track => SplitAtStopsAndTurns(track, walkingMPerS, reachFrames))
            .Where(passage => passage.TravelM.Length() >= MinTravelM);
        foreach (var passage in walking.OrderByDescending(passage => passage.TravelM.Length()))
        {
            if (!kept.Exists(other => other.Start < passage.End && passage.Start < other.End))
            {
                kept.Add(passage);
            }
        }

        return [.. kept.OrderBy(passage => passage.Start)];
    }

    public Passage Moved(RigidTransform transform) =>
        new([
            .. Frames.Select(frame =>
            {
                var pose = frame.Pose;
                foreach (var joint in Anatomy.Joints)
                {
                    pose[joint] = pose[joint] with { PositionM = transform.Apply(pose[joint].PositionM) };
                }

                return new FusedFrame(frame.Time, pose);
            }),
        ]);

    /// <summary>
    /// With left and right in order, and less trust in hidden legs. The passage must already be level and run along X.
    /// </summary>
    public Passage Checked(Vector3 sensorM)
    {
        var trust = new LegTrust();
        return new([
            .. Frames.Select(frame =>
            {
                var pose = frame.Pose;
                LegIdentity.Sort(ref pose, Math.Sign(TravelM.X) * Vector3.UnitZ);
                trust.Learn(pose);
                trust.Judge(ref pose, sensorM);
                return new FusedFrame(frame.Time, pose);
            }),
        ]);
    }

    /// <summary>Each body's frames, less the first ones, in which its tracker is still settling.</summary>
    private static List<List<FusedFrame>> Follow(IEnumerable<SensorFrame> frames)
    {
        var sensor = new SensorTrack(new SensorPlacement("", RigidTransform.Identity));
        var tracks = new List<List<FusedFrame>>();
        List<List<FusedFrame>> open = [];
        foreach (var frame in frames)
        {
            if (frame.Time <= sensor.Newest?.Time || !sensor.TryAdd(frame.Time, frame) || !sensor.SeesSomebody)
            {
                continue;
            }

            var next = new List<List<FusedFrame>>();
            foreach (ref var body in sensor.Newest!.Bodies)
            {
                next.Add(body.PreviousIndex >= 0 ? open[body.PreviousIndex] : []);
                if (body.PreviousIndex < 0)
                {
                    tracks.Add(next[^1]);
                }

                if (frame.Time.SecondsSince(body.SeenSince) > SettlingS)
                {
                    next[^1].Add(new FusedFrame(frame.Time, body.Pose));
                }
            }

            open = next;
            sensor.ForgetBefore(frame.Time);
        }

        return tracks;
    }

    private static IEnumerable<Passage> SplitAtStopsAndTurns(
        List<FusedFrame> track,
        float walkingMPerS,
        int reachFrames
    )
    {
        var first = 0;
        for (var i = 0; i < track.Count; i++)
        {
            var before = track[Math.Max(i - reachFrames, 0)];
            var after = track[Math.Min(i + reachFrames, track.Count - 1)];
            var move = Travel(before, after);
            var soFar = Travel(track[first], track[i]);
            var isWalking = move.Length() > walkingMPerS * after.Time.SecondsSince(before.Time);
            var hasTurned =
                soFar.Length() >= MinTravelM
                && Vector3.Dot(move, soFar) < TurnedCosine * move.Length() * soFar.Length();
            if (!isWalking || hasTurned)
            {
                if (i > first)
                {
                    yield return new Passage(track[first..i]);
                }

                first = i + 1;
            }
        }

        if (first < track.Count)
        {
            yield return new Passage(track[first..]);
        }
    }

    private static Vector3 Travel(FusedFrame from, FusedFrame to) =>
        to[Joint.Pelvis].PositionM - from[Joint.Pelvis].PositionM;
}
