using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Simulation;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Simulation;

public sealed class SimulatedWalkwayTests(ITestOutputHelper output)
{
    [Fact]
    public void A_sensors_frames_depend_on_the_seed_and_not_on_who_else_asks()
    {
        static List<(long, JointReading)> Ankles(IEnumerable<SensorFrame> frames) =>
            [
                .. frames
                    .WithBodies()
                    .Select(frame => (frame.Time.Microseconds, frame.Bodies[0].Skeleton[Joint.AnkleLeft])),
            ];

        var all = new SimulatedWalkway(new() { Passes = 2 }).AllFrames().ToList();
        var alone = Ankles(new SimulatedWalkway(new() { Passes = 2 }).Frames("k2"));

        Assert.Equal(all.Select(frame => frame.Time).Order(), all.Select(frame => frame.Time));
        Assert.Equal(alone, Ankles(all.Where(frame => frame.SensorId == "k2")));
        Assert.NotEqual(alone, Ankles(new SimulatedWalkway(new() { Passes = 2, Seed = 2 }).Frames("k2")));
    }

    [Fact]
    public void Without_noise_every_joint_is_true_under_any_calibration()
    {
        var layout = new WalkwayCalibration([StandardLayouts.Paper.Sensors[1] with { TimeOffsetS = 0.25 }]);
        var simulation = new SimulatedWalkway(new() { Noise = false, Layout = layout });
        var frames = simulation.Frames("k2").WithBodies();

        Assert.NotEmpty(frames);
        Assert.All(frames, frame =>
            Assert.All(Anatomy.TrackerJoints, joint =>
                Assert.InRange(
                    simulation.ErrorM(frame with { Time = frame.Time.PlusSeconds(0.25) }, joint).Length(),
                    0,
                    1e-4
                )
            )
        );
    }

    [Fact]
    public void Noise_has_a_real_sensors_size_and_persistence()
    {
        var simulation = new SimulatedWalkway(new() { Walker = WalkerKind.Adult, Passes = 20 });
        var errors = simulation
            .Frames("k2")
            .WithBodies()
            .Select(frame => simulation.ErrorM(frame, Joint.AnkleLeft) * 1000)
            .ToList();
        var forward = errors.Select(error => (double)error.X).ToList();
        var upMm = errors.Select(error => error.Y).StandardDeviation();
        var persistence = Correlation.Pearson(forward.Skip(1), forward.SkipLast(1));

        output.WriteLine(
            $"Ankle: {forward.StandardDeviation():0} mm forward, {upMm:0} mm up, correlation {persistence:0.00}"
        );
        Assert.InRange(forward.StandardDeviation(), 29, 39);
        Assert.InRange(upMm, 16, 25);
        Assert.InRange(persistence, 0.6, 0.75);
    }

    [Fact]
    public void Only_the_far_leg_is_hidden()
    {
        var simulation = new SimulatedWalkway(new());
        var frames = simulation
            .Frames("k2")
            .WithBodies()
            .FindAll(frame => simulation.At(frame.Time.Seconds, Joint.Pelvis).X is > 4 and < 6);
        double HiddenShare(Joint joint) =>
            frames.Average(frame => frame.Bodies[0].Skeleton[joint].Confidence == JointConfidence.Low ? 1 : 0);

        Assert.Equal(0, HiddenShare(Joint.KneeLeft));
        Assert.InRange(HiddenShare(Joint.KneeRight), 0.1, 0.5);
    }

    [Fact]
    public void Each_sensor_exposes_at_30_Hz_on_a_clock_of_its_own()
    {
        var simulation = new SimulatedWalkway(new());
        var clocks = simulation.Calibration.Sensors.Select(sensor => simulation.Clock(sensor.Id)).ToList();
        var stamps = simulation.Frames("k1").Select(frame => clocks[0].ToDeviceS(frame.Time.Seconds)).ToList();

        Assert.Distinct(clocks);
        Assert.All(clocks, clock => Assert.InRange(clock.DriftPpm, -400, 400));
        Assert.Equal((stamps.Count - 1) / 30.0, stamps[^1] - stamps[0], 2e-6);
        Assert.Equal(simulation.DurationS * 30, stamps.Count, 1.0);
    }

    [Fact]
    public void An_endless_simulation_still_walks_the_whole_length_a_year_on()
    {
        var simulation = new SimulatedWalkway(new() { Passes = null, Noise = false });
        var frames = simulation
            .Frames("k2", fromS: 2_000_000 * simulation.PassDurationS)
            .Take(30 * (int)simulation.PassDurationS)
            .WithBodies();

        Assert.Equal(double.PositiveInfinity, simulation.DurationS);
        Assert.InRange(simulation.InWalkway(frames[0], frames[0].Bodies[0], Joint.Pelvis).X, 2.5, 3);
        Assert.InRange(simulation.InWalkway(frames[^1], frames[^1].Bodies[0], Joint.Pelvis).X, 7, 7.5);
    }

    [Fact]
    public void A_written_recording_reads_back_and_is_not_replaced_unasked()
    {
        using var folder = new ScratchFolder();
        var simulation = new SimulatedWalkway(new() { Noise = false });
        SimulatedRecording.Write(simulation, folder.Path);
        var frames = SkeletonFile.Read(folder["k3.csv"]).WithBodies();

        Assert.Equal(simulation.Calibration.Sensors, CalibrationFile.Read(folder["calibration.json"]).Sensors);
        Assert.Equal(
            simulation.TrueEventsInView.Select(label => (label.Side, label.Kind)),
            LabelFile.Read(folder["events.csv"]).Select(label => (label.Side, label.Kind))
        );
        Assert.Equal(simulation.Frames("k3").WithBodies().Count, frames.Count);
        Assert.All(frames, frame => Assert.InRange(simulation.ErrorM(frame, Joint.FootRight).Length(), 0, 0.002));
        Assert.Contains(
            "k1.csv exists",
            Assert.Throws<BadInputException>(() => SimulatedRecording.Write(simulation, folder.Path)).Message
        );
    }

    [Fact]
    public void Impossible_options_are_refused()
    {
        SimulationOptions[] impossible =
        [
            new() { SpeedMPerS = 0 },
            new() { SpeedMPerS = double.NaN },
            new() { LegLengthM = 62 },
            new() { Variability = -1 },
            new() { Passes = 0 },
            new() { FaultySensorId = "k9" },
        ];
        Assert.All(impossible, options => Assert.Throws<BadInputException>(() => new SimulatedWalkway(options)));
    }
}
