using System.Numerics;
using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Simulation;
using KinectWalkway.Simulation.Faults;
using Wire = KinectWalkway.Protocol.V1;

namespace KinectWalkway.Tests.Core.Verdicts;

public class VerdictTests
{
    private static readonly SimulatedWalkway Child = new(new());

    [Theory]
    [InlineData("k1", "starts late")]
    [InlineData("k3", "ends early")]
    public void A_dead_sensor_counts_alike_at_either_end(string dead, string outcome)
    {
        var walk = Assert.Single(
            Walking.Messages(Child.AllFrames().Where(frame => frame.SensorId != dead), Child.Calibration).Walks()
        );

        Assert.Equal(Quality.Doubtful, walk.Verdict.Quality);
        Assert.Matches($"Sensor {dead} did not see .* {outcome}", Assert.Single(walk.Verdict.Reasons));
    }

    [Fact]
    public void A_walk_is_not_good_while_a_sensor_that_the_calibration_lacks_is_sending()
    {
        var withoutLast = new WalkwayCalibration([.. Child.Calibration.Sensors.SkipLast(1)]);

        var switchedOff = Walking.Messages(Child.AllFrames().Where(frame => frame.SensorId != "k3"), withoutLast);
        var verdict = Assert.Single(Walking.Messages(Child.AllFrames(), withoutLast).Walks()).Verdict;

        Assert.Equal(Quality.Good, Assert.Single(switchedOff.Walks()).Verdict.Quality);
        Assert.Equal(Quality.Doubtful, verdict.Quality);
        Assert.StartsWith("Sensor k3 is not in the calibration", Assert.Single(verdict.Reasons));
    }

    [Fact]
    public void A_walk_is_not_good_if_all_of_a_sensors_frames_were_garbage_though_others_cover_for_it()
    {
        var room = new SimulatedWalkway(
            new() { Layout = new([.. Child.Calibration.Sensors, Child.Calibration.Sensors[1] with { Id = "spare" }]) }
        );
        var frames = room.Frames("spare").Redraw(FaultWindow.Always, (_, _) => default).Concat(Child.AllFrames());

        var walk = Assert.Single(Walking.Messages(frames.OrderBy(frame => frame.Time), room.Calibration).Walks());

        Assert.Equal(Quality.Doubtful, walk.Verdict.Quality);
        Assert.StartsWith("The frames of sensor spare", Assert.Single(walk.Verdict.Reasons));
    }

    [Fact]
    public void A_ten_metre_time_leaves_out_a_pause()
    {
        var paused = new SimulatedWalkway(new() { SpeedMPerS = 1, Faults = RoomFaults.Pause });
        var walk = Assert.Single(
            Walking
                .Messages(
                    paused.Table(),
                    paused.Calibration with
                    {
                        Sensors = [.. paused.Calibration.Sensors, .. Laboratory.Calibration.Sensors],
                    }
                )
                .Walks()
        );

        Assert.Equal(10, WalkAnalysis.Of(walk).Find(Pace.TenMetreKey)!.Value!.Value, 0.4);
        Assert.InRange(walk.Frames[^1][Joint.Pelvis].PositionM.X - walk.Frames[0][Joint.Pelvis].PositionM.X, 10, 13);
    }

    [Theory]
    [InlineData("Hemiplegic")]
    [InlineData("StepTo")]
    public void A_limp_is_no_fault(string gait)
    {
        var walks = new SimulatedWalkway(
            new()
            {
                Gait = Enum.Parse<GaitKind>(gait),
                Variability = 0.06,
                Noise = false,
                Passes = 2,
            }
        ).Walks();

        Assert.All(walks, walk => Assert.Empty(walk.Verdict.Reasons));
    }

    [Theory]
    [InlineData("Hemiplegic")]
    [InlineData("ToeWalking")]
    [InlineData("Crouched")]
    public void The_papers_model_gives_the_true_cadence_on_the_papers_layout(string gait)
    {
        var layout = StandardLayouts.Find(StandardLayouts.PaperName)!;
        var simulation = new SimulatedWalkway(
            new()
            {
                Gait = Enum.Parse<GaitKind>(gait),
                Layout = layout,
                DepthMode = DepthMode.KinectV2,
            }
        );
        var strikes = simulation.TrueFootfalls.Select(footfall => footfall.StrikeS).ToList();

        var walk = Assert.Single(Pipeline.Walks(simulation.AllFrames(), new(layout, ModelFile.Load("paper"))));

        Assert.Equal(1, walk.Summary.CadencePerMin!.Value / (60 * 20 / (strikes[24] - strikes[4])), 0.03);
    }

    [Fact]
    public void Events_that_skip_every_other_stride_do_not_match_the_travel()
    {
        var walk = Assert.Single(Child.Walks());
        var halved = walk.Events.Where((_, i) => i % 8 < 4).ToList();
        var steps = StepMeter.Of(halved, walk.Direction, walk.Frames).Steps;

        var reason = StepReasons.Of(walk with { Events = halved, Steps = steps }).Single();

        Assert.Equal(Quality.Unusable, reason.AtBest);
        Assert.Contains("missed or invented", reason.Reason.Text);
    }

    [Fact]
    public void Adding_the_events_of_a_lost_phase_lifts_the_verdict_also_after_storage()
    {
        var sound = Assert.Single(Walking.Messages(Child.Table(), Laboratory.Calibration).Walks());
        var blind = Child
            .Table()
            .Redraw(new FaultWindow(6, 0.3), (body, joint) =>
                joint == Joint.AnkleLeft ? default : body.Skeleton[joint]
            );
        var walk = Assert
            .Single(Walking.Messages(blind.SwapLegs(new FaultWindow(8, 0.2)), Laboratory.Calibration).Walks())
            .ToWire()
            .ToCore();

        var mended = EventCorrection.Apply(walk, sound.Events.Select(found => found.Label()));
        var untouched = EventCorrection.Apply(walk, walk.Events.Skip(1).Select(found => found.Label()));

        Assert.Equal(Quality.Doubtful, walk.Verdict.Quality);
        Assert.Equal(Quality.Good, mended.Verdict.Quality);
        Assert.Contains("exchanged the legs", mended.Verdict.Reasons[0]);
        Assert.Equal(Quality.Doubtful, untouched.Verdict.Quality);
    }

    [Fact]
    public void A_lost_phase_that_the_first_release_stored_is_lifted_too()
    {
        var stored = Assert.Single(Child.Walks()).ToWire();
        stored.Summary.Verdict = new()
        {
            Quality = Wire.Quality.Doubtful,
            Reasons = { "The gait phase was lost: the feet were out of sight." },
        };
        var walk = stored.ToCore();

        Assert.Equal(
            Quality.Good,
            EventCorrection.Apply(walk, walk.Events.Skip(1).Select(found => found.Label())).Verdict.Quality
        );
    }

    [Theory]
    [InlineData("nobody", "no frame holds a body")]
    [InlineData("glimpse", "less than a step")]
    [InlineData("no ankles", "ankles are unseen")]
    [InlineData("flat", "two-dimensional")]
    [InlineData("treadmill", "steps in place")]
    [InlineData("across", "across the walkway")]
    [InlineData("gliding", "slid along")]
    public void No_walk_always_says_why(string kind, string cause)
    {
        var table = Child.Table();
        var frames = kind switch
        {
            "nobody" => table.Select(frame => frame with { Bodies = [] }),
            "glimpse" => table.Take(10),
            "no ankles" => table.Redraw(FaultWindow.Always, (body, joint) =>
                joint == Joint.AnkleLeft ? default : body.Skeleton[joint]
            ),
            "flat" => Child.Table(point => point with { Z = 0 }).Take(200),
            "treadmill" => table.Redraw(FaultWindow.Always, (body, joint) =>
                body.Skeleton[joint] with
                {
                    PositionM =
                        body.Skeleton[joint].PositionM - (body.Skeleton[Joint.Pelvis].PositionM * Vector3.UnitX),
                }
            ),
            "across" => Child.Table(point => new Vector3(-point.Z, point.Y, point.X)),
            _ => table.SlideFeet(FaultWindow.Always),
        };
        string? why = null;

        Assert.Empty(
            Pipeline
                .Walks(frames, new(Laboratory.Calibration, Walking.Model), onNoWalk: reason => why = reason.Text)
                .ToList()
        );

        Assert.Contains(cause, why);
    }

    [Fact]
    public void Short_slow_steps_are_found_in_a_cameras_own_axes()
    {
        var simulation = new SimulatedWalkway(new() { Gait = GaitKind.ShortSteps, Noise = false });
        var frames = simulation.Frames("k2").ToList();

        var messages = Walking.Messages(frames, SelfOrientation.OfOne("k2", frames));

        Assert.InRange(simulation.Subject.StrideLengthM, 0.18, 0.22);
        Assert.Equal(1, Walking.ShareFound(simulation.TrueEventsBetween(3.5, 6.5), messages.Events(), 0.15));
        Assert.Equal(1, Walking.ShareFound(messages.Events(), [.. simulation.TrueEvents], 0.15));
        Assert.Equal(
            1,
            Assert.Single(messages.Walks()).Summary.SpeedMPerS!.Value / simulation.Subject.SpeedMPerS,
            0.02
        );
    }
}
