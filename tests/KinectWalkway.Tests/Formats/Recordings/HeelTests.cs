using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Simulation;
using KinectWalkway.Tests.Cli;
using KinectWalkway.Tests.Formats.MarkerLabs;

namespace KinectWalkway.Tests.Formats.Recordings;

public sealed class HeelTests : IDisposable
{
    /// <summary>Where these tests put each heel, from its ankle.</summary>
    internal static readonly Vector3 HeelOffsetM = new(-0.04f, -0.03f, 0);

    private static readonly List<SensorFrame> Plain = new SimulatedWalkway(new SimulationOptions()).Table();

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    internal static List<SensorFrame> Heeled => WithHeels(HeelOffsetM);

    internal static void AssertHeelsFollowAnkles(Walk walk)
    {
        foreach (var side in Anatomy.Sides)
        {
            Assert.All(walk.Frames, frame =>
            {
                var offsetM = Assert.NotNull(frame.Pose.Segment(side.Ankle(), side.Heel()));
                Assert.InRange(Vector3.Distance(offsetM, HeelOffsetM), 0, 0.002);
            });
        }
    }

    [Fact]
    public void A_table_with_heels_is_by_markers_and_its_walk_is_otherwise_the_same()
    {
        var plain = WalkOf(Plain);
        var heeled = WalkOf(Heeled);

        AssertHeelsFollowAnkles(heeled);
        AssertSame(plain, heeled);
        Assert.Equal((MeasuredBy.Camera, MeasuredBy.Markers), (plain.MeasuredBy, heeled.MeasuredBy));
    }

    [Fact]
    public void Stray_heels_are_unseen_and_cost_no_frame()
    {
        var walk = WalkOf(WithHeels(new Vector3(9e4f, 0, 0)));

        Assert.False(walk.HasHeels);
        AssertSame(WalkOf(Plain), walk);
    }

    [Fact]
    public void Heels_go_with_legs_that_are_exchanged()
    {
        static Joint Exchanged(Joint joint) =>
            joint is >= Joint.HipLeft and <= Joint.FootRight || joint.IsHeel() ? joint.Mirror() : joint;

        var frames = Heeled.ConvertAll(frame =>
            frame.Time.Seconds is > 5 and < 5.2
                ? Redrawn(frame, (skeleton, joint) => skeleton[Exchanged(joint)])
                : frame
        );

        AssertHeelsFollowAnkles(WalkOf(frames));
    }

    [Fact]
    public void Heels_go_through_left_handed_axes()
    {
        var mirror = RigidTransform.Identity with { RowZ = -Vector3.UnitZ };

        AssertHeelsFollowAnkles(WalkOf(Heeled.ConvertAll(frame => frame.Moved(mirror))));
    }

    [Fact]
    public void Heels_are_carried_along_by_a_belt()
    {
        var steady = Heeled.FindAll(frame => frame.Time.Seconds is > 3 and < 10);
        var pelvisM = steady.ConvertAll(frame => frame.Bodies[0].Skeleton[Joint.Pelvis].PositionM.X);
        var perFrameM = (pelvisM[^1] - pelvisM[0]) / (steady.Count - 1);
        var onBelt = steady.Select(
            (frame, i) => frame.Moved(RigidTransform.Identity with { TranslationM = -i * perFrameM * Vector3.UnitX })
        );

        AssertHeelsFollowAnkles(WalkOf([.. onBelt], isOnTreadmill: true));
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData("""{"version": 1, "joints": {"FOOT_LEFT": "LANK", "FOOT_RIGHT": "RANK"}}""", false)]
    [InlineData("""{"version": 1, "joints": {"FOOT_LEFT": "LTOE", "HEEL_LEFT": "LHEE"}}""", true)]
    public void A_marker_set_gives_its_heels_unless_the_foot_may_not_be_the_toe(string? mapping, bool hasLeftHeel)
    {
        var trial = MarkerTrial.Of(400);
        foreach (var side in Anatomy.Sides)
        {
            trial = trial.With($"{side.Letter()}HEE", frame =>
                1000 * (MarkerTrial.TrueM(frame, side.Ankle()) + HeelOffsetM)
            );
        }

        _folder.Write("walk.trc", trial.ToTrc());
        if (mapping is not null)
        {
            _folder.Write(UsualNames.Markers, mapping);
        }

        var walk = Assert.Single(new Recording([_folder["walk.trc"]], null, Walking.Model, null, _ => { }).Walks());

        Assert.Equal(MeasuredBy.Markers, walk.MeasuredBy);
        Assert.All(walk.Frames, frame => Assert.Equal(hasLeftHeel, frame[Joint.HeelLeft].IsSeen));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_fused_table_has_heel_columns_only_where_there_are_heels(bool hasHeels)
    {
        SkeletonTableWriter.Write(_folder["lab.csv"], hasHeels ? Heeled : Plain, withHeels: true);

        await VerbRun.OfAsync("analyze", _folder["lab.csv"], "--measured-by", "markers", "--out", _folder["out"]);

        Assert.Equal(hasHeels, File.ReadLines(_folder["out/fused.csv"]).First().Contains("HEEL_LEFT_x"));
        Assert.Equal(hasHeels, SkeletonFile.Read(_folder["out/fused.csv"]).First().HasHeels);
    }

    private static void AssertSame(Walk expected, Walk actual)
    {
        Assert.Equal(expected.Events, actual.Events);
        Assert.Equal(expected.Steps, actual.Steps);
        Assert.Equal(expected.Verdict.Reasons, actual.Verdict.Reasons);
    }

    private static List<SensorFrame> WithHeels(Vector3 offsetM)
    {
        JointReading Reading(Skeleton skeleton, Joint joint)
        {
            var ankle = skeleton[joint == Joint.HeelLeft ? Joint.AnkleLeft : Joint.AnkleRight];
            return joint.IsHeel() ? ankle with { PositionM = ankle.PositionM + offsetM } : skeleton[joint];
        }

        return Plain.ConvertAll(frame => Redrawn(frame, Reading));
    }

    private static SensorFrame Redrawn(SensorFrame frame, Func<Skeleton, Joint, JointReading> reading)
    {
        var skeleton = default(Skeleton);
        foreach (var joint in Anatomy.Joints)
        {
            skeleton[joint] = reading(frame.Bodies[0].Skeleton, joint);
        }

        return frame with
        {
            Bodies = [new Body(1, skeleton)],
        };
    }

    private Walk WalkOf(List<SensorFrame> frames, bool isOnTreadmill = false)
    {
        SkeletonTableWriter.Write(_folder["lab.csv"], frames, withHeels: true);
        return Assert.Single(
            new Recording(
                [_folder["lab.csv"]],
                null,
                Walking.Model,
                null,
                _ => { },
                isOnTreadmill: isOnTreadmill
            ).Walks()
        );
    }
}
