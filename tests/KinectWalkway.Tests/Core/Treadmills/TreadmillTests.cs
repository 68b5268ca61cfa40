using System.Numerics;
using KinectWalkway.Analysis;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Core.Treadmills;

public sealed class TreadmillTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(WalkerKind.Adult, GaitKind.Typical)]
    [InlineData(WalkerKind.Child, GaitKind.Hemiplegic)]
    public void A_treadmill_gives_the_figures_of_the_same_walk_over_ground_within_wider_margins(
        WalkerKind walker,
        GaitKind gait
    )
    {
        var overGround = Steady(walker, gait);
        var expected = WalkAnalysis.Of(Assert.Single(Open(overGround, isOnTreadmill: false).Walks()));

        var walk = Assert.Single(Open(OnBelt(overGround), isOnTreadmill: true).Walks());

        var stored = WalkAnalysis.Of(walk.ToWire().ToCore());
        foreach (
            var (key, side) in new (string, Side?)[]
            {
                ("speed_m_s", null),
                ("step_length_m", Side.Left),
                ("step_length_m", Side.Right),
            }
        )
        {
            var measure = stored.Find(key, side)!;
            Assert.Equal(expected.Find(key, side)!.Value!.Value, measure.Value!.Value, measure.Margin!.Value.Total);
            Assert.InRange(measure.Margin.Value.Total / measure.Value.Value, 0.03, 0.1);
        }

        Assert.Contains(walk.Verdict.Reasons, reason => reason.StartsWith("On a treadmill", StringComparison.Ordinal));
    }

    [Fact]
    public void Stepping_in_place_is_named_with_the_flag()
    {
        var recording = Open(OnBelt(Steady()), isOnTreadmill: false);

        Assert.Empty(recording.Walks());
        Assert.Contains("--treadmill", recording.WhyNoWalk);
    }

    [Fact]
    public void A_walk_over_ground_is_no_treadmill() =>
        Assert.Contains(
            "stands still",
            Assert.Throws<BadInputException>(() => Open(Steady(), isOnTreadmill: true)).Message
        );

    [Fact]
    public void A_minute_gives_the_twenty_cycles_of_a_phase_portrait()
    {
        var frames = OnBelt(Steady(variability: 0));
        var strides = Open(frames, isOnTreadmill: true)
            .Walks()
            .Single()
            .Steps.Where(step => step.StrideTimeS is not null)
            .Take(6);
        var loop = (int)Math.Round(30 * 3 * strides.Average(step => step.StrideTimeS!.Value));
        var minute = Enumerable
            .Range(0, 1800)
            .Select(row => frames[row % loop] with { Time = WalkwayTime.FromSeconds(row / 30.0) });

        var walk = Assert.Single(Open([.. minute], isOnTreadmill: true).Walks());

        Assert.DoesNotContain(walk.Verdict.Reasons, reason => reason.Contains("walkway") || reason.Contains("floor"));
        Assert.Equal(20, WalkAnalysis.Of(walk).Portraits.CycleCount);
    }

    [Fact]
    public void A_camera_beside_the_belt_gives_a_doubtful_walk()
    {
        var toCamera = new RigidTransform(-Vector3.UnitX, -Vector3.UnitY, Vector3.UnitZ, new Vector3(0, 1, 2.5f));

        var walk = Assert.Single(
            Open(OnBelt(Steady()).ConvertAll(frame => frame.Moved(toCamera)), isOnTreadmill: true).Walks()
        );

        Assert.Equal(Quality.Doubtful, walk.Verdict.Quality);
        Assert.Contains("camera", walk.Verdict.Reasons[0]);
    }

    private static float PelvisX(SensorFrame frame) => frame.Bodies[0].Skeleton[Joint.Pelvis].PositionM.X;

    private static List<SensorFrame> Steady(
        WalkerKind walker = WalkerKind.Adult,
        GaitKind gait = GaitKind.Typical,
        double variability = 0.03
    ) => new SimulatedWalkway(
            new SimulationOptions
            {
                Walker = walker,
                Gait = gait,
                Variability = variability,
            }
        ).Table().FindAll(frame => PelvisX(frame) is > 1 and < 9);

    private static List<SensorFrame> OnBelt(List<SensorFrame> frames)
    {
        var perFrameM = (PelvisX(frames[^1]) - PelvisX(frames[0])) / (frames.Count - 1);
        return
        [
            .. frames.Select(
                (frame, row) =>
                    frame.Moved(
                        RigidTransform.Identity with
                        {
                            TranslationM = new Vector3(-1 - (row * perFrameM), 0, 0),
                        }
                    )
            ),
        ];
    }

    private Recording Open(List<SensorFrame> frames, bool isOnTreadmill)
    {
        SkeletonTableWriter.Write(_folder["lab.csv"], frames);
        return new Recording(
            [_folder["lab.csv"]],
            null,
            Walking.Model,
            null,
            Assert.Fail,
            isOnTreadmill: isOnTreadmill
        );
    }
}
