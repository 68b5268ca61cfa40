using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Core.Fusion;

public class FuserTests
{
    private static readonly SimulatedWalkway Simulated = new(new());
    private static readonly List<SensorFrame> Frames = [.. Simulated.AllFrames()];
    private static readonly string LastSensor = Simulated.Calibration.Sensors[^1].Id;

    [Fact]
    public void A_hand_over_between_sensors_that_disagree_makes_no_jump()
    {
        var simulation = new SimulatedWalkway(new() { Noise = false });
        var wrong = new WalkwayCalibration([
            .. simulation.Calibration.Sensors.Select(
                (sensor, i) =>
                    sensor with
                    {
                        ToWalkway = sensor.ToWalkway with
                        {
                            TranslationM = sensor.ToWalkway.TranslationM + new Vector3(0.06f * (i % 2), 0, 0),
                        },
                    }
            ),
        ]);

        var errors = Walking
            .Messages(simulation.AllFrames(), wrong)
            .OfType<Scene>()
            .Where(scene => scene.Subject is not null)
            .Select(scene =>
                scene.Subject![Joint.Pelvis].PositionM.X - simulation.TruePose(scene.Time)[Joint.Pelvis].PositionM.X
            )
            .ToList();

        Assert.InRange(errors.Max(), 0.055, 0.065);
        Assert.InRange(errors.Zip(errors.Skip(1), (before, after) => Math.Abs(after - before)).Max(), 0, 0.008);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Any_arrival_order_within_the_wait_budget_gives_the_same_result(int seed)
    {
        var random = new Random(seed);
        var arrivals = Frames
            .GroupBy(frame => frame.SensorId)
            .SelectMany(sensor =>
            {
                var arrivedS = 0.0;
                return sensor
                    .Select(frame =>
                    {
                        arrivedS = Math.Max(arrivedS, frame.Time.Seconds + (0.11 * random.NextDouble()));
                        return (Frame: frame, AtS: arrivedS);
                    })
                    .ToList();
            })
            .OrderBy(arrival => arrival.AtS)
            .Select(arrival => arrival.Frame)
            .ToList();

        var messages = Walking.Messages(arrivals, Simulated.Calibration);

        Assert.NotEqual(Frames, arrivals);
        Assert.Equal(Simulated.Messages().Events(), messages.Events());
        Assert.Empty(messages.OfType<Notice>());
    }

    [Fact]
    public void Healthy_sensors_are_waited_for_no_longer_than_a_frame_even_as_the_walker_enters()
    {
        var waits = Simulated
            .Messages()
            .OfType<Scene>()
            .Where(scene => scene.Subject is not null)
            .Select(scene => scene.ReadUpTo.SecondsSince(scene.Time));

        Assert.InRange(waits.Max(), 0, FusedFrame.PeriodS);
    }

    [Fact]
    public void A_sensor_that_cannot_see_the_walker_is_never_waited_for()
    {
        var scenes = Walking
            .Messages(
                Frames.Where(frame => frame.SensorId != LastSensor || frame.Time.Seconds < 1),
                Simulated.Calibration
            )
            .OfType<Scene>();

        var waits = scenes
            .Where(scene => scene.Subject?[Joint.Pelvis].PositionM.X is > 1 and < 6)
            .Select(scene => scene.ReadUpTo.SecondsSince(scene.Time));

        Assert.InRange(waits.Max(), 0, FusedFrame.PeriodS + 0.002);
    }

    [Fact]
    public void A_late_sensor_is_waited_for_no_longer_than_the_budget_and_is_reported()
    {
        var late = Frames.OrderBy(frame => frame.Time.Seconds + (frame.SensorId == LastSensor ? 1 : 0));

        var messages = Walking.Messages(late, Simulated.Calibration);

        var walking = messages
            .OfType<Scene>()
            .Where(scene => scene.Subject?[Joint.Pelvis].PositionM.X is > 1 and < 6.5f);
        Assert.InRange(
            walking.Max(scene => scene.ReadUpTo.SecondsSince(scene.Time)),
            0,
            PipelineOptions.DefaultWaitBudgetS + FusedFrame.PeriodS
        );
        Assert.Contains(messages, message =>
            message is Notice { Kind: NoticeKind.FrameLate } notice && notice.SensorId == LastSensor
        );
    }

    [Fact]
    public void Large_time_offsets_give_the_same_events_live_as_from_files()
    {
        var offsets = new WalkwayCalibration([
            .. Simulated.Calibration.Sensors.Select((sensor, i) => sensor with { TimeOffsetS = 0.3 * (i % 2) }),
        ]);
        var live = Frames
            .Select(frame => frame with { Time = frame.Time.PlusSeconds(-offsets.Find(frame.SensorId)!.TimeOffsetS) })
            .OrderBy(frame => frame.Time);
        var messages = new List<WalkwayMessage>();

        using var source = new System.Reactive.Subjects.Subject<PipelineInput>();
        using var subscription = Pipeline
            .Run(source.HoldEarlyFrames(offsets), new PipelineOptions(offsets, Walking.Model))
            .Subscribe(messages.Add);
        live.ToList().ForEach(source.OnNext);
        source.OnCompleted();

        Assert.Equal(Simulated.Messages().Events(), messages.Events());
    }

    [Fact]
    public void Bad_frames_are_dropped_by_name_and_change_nothing()
    {
        var garbage = default(Skeleton);
        garbage[Joint.Pelvis] = new JointReading(new Vector3(float.NaN, 1e30f, 0), JointConfidence.Medium);
        var index = Frames.FindIndex(frame => frame.Time.Seconds > 5 && frame.Bodies.Count > 0);
        var frame = Frames[index];
        List<SensorFrame> frames = [.. Frames];
        frames.InsertRange(
            index + 1,
            [
                frame,
                frame with
                {
                    Time = WalkwayTime.FromSeconds(1),
                },
                frame with
                {
                    SensorId = "stranger",
                },
                frame with
                {
                    Time = frame.Time.PlusSeconds(0.001),
                    Bodies = [new Body(1, garbage)],
                },
            ]
        );

        var messages = Walking.Messages(frames, Simulated.Calibration);

        Assert.Equal(Simulated.Messages().Events(), messages.Events());
        Assert.Equal(
            4,
            messages
                .OfType<Notice>()
                .Count(notice =>
                    notice.Kind == NoticeKind.FrameDropped
                    && notice.Reason.Text.Contains(notice.SensorId!, StringComparison.Ordinal)
                )
        );
    }
}
