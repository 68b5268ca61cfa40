using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Simulation;
using KinectWalkway.Simulation.Faults;

namespace KinectWalkway.Tests.Core.Calibration;

public class CalibratorTests
{
    private static readonly WalkwayCalibration OneSide = StandardLayouts.Default;
    private static readonly RigidTransform AcrossTheWalkway = new(
        -Vector3.UnitX,
        Vector3.UnitY,
        -Vector3.UnitZ,
        new Vector3(10, 0, 0)
    );

    [Theory]
    [InlineData(false, false, "None")]
    [InlineData(true, false, "None")]
    [InlineData(false, true, "Parent, CoatStand, ShuffledBodies, SeenFromBehind")]
    public void Poses_and_time_offsets_are_found_with_no_first_guess(bool bothSides, bool hasGravity, string faults)
    {
        var truth = new WalkwayCalibration([
            .. OneSide.Sensors.Select(
                (sensor, i) =>
                    sensor with
                    {
                        ToWalkway = bothSides && i == 1 ? sensor.ToWalkway.Then(AcrossTheWalkway) : sensor.ToWalkway,
                        TimeOffsetS = 0.07 * i,
                    }
            ),
        ]);

        var result = Calibrator.Solve(
            Walks(new() { Layout = truth, Faults = Enum.Parse<RoomFaults>(faults) }, hasGravity)
        );

        var originM =
            result.Calibration.Sensors[0].ToWalkway.TranslationM.X - truth.Sensors[0].ToWalkway.TranslationM.X;
        Assert.All(result.Calibration.Sensors.Zip(truth.Sensors), pair =>
        {
            var found = pair.First.ToWalkway;
            var wanted = pair.Second.ToWalkway;
            Assert.InRange(
                Vector3.Distance(found.TranslationM - (originM * Vector3.UnitX), wanted.TranslationM),
                0,
                0.06
            );
            Assert.InRange(Vector3.Distance(found.RowY, wanted.RowY), 0, float.DegreesToRadians(hasGravity ? 0.2f : 1));
            Assert.Equal(pair.Second.TimeOffsetS, pair.First.TimeOffsetS, 0.006);
        });
        Assert.Empty(result.Coverage.Advice());
    }

    [Fact]
    public void A_thin_overlap_is_reported_with_the_sensor_to_move()
    {
        var result = Calibrator.Solve(Walks(new() { Layout = WithLastSensorMoved(0.8f) }));

        Assert.Contains("k2 and k3 overlap by only", Assert.Single(result.Coverage.Faults()), StringComparison.Ordinal);
        Assert.Equal("k3", Assert.Single(result.Coverage.Moves()).SensorId);
        Assert.Contains("k2 and k3 agree within", result.Describe(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_hole_is_refused_with_the_sensor_to_move()
    {
        var refusal = Assert.Throws<BadInputException>(() =>
            Calibrator.Solve(Walks(new() { Layout = WithLastSensorMoved(1.8f) }))
        );

        Assert.Matches(@"Move k3 about 1\.\d m towards k2", refusal.Message);
    }

    [Fact]
    public void Tables_of_different_walks_are_refused()
    {
        var walks = Walks(new());
        walks[2] = Walks(
            new()
            {
                Gait = GaitKind.Crouched,
                SpeedMPerS = 1.1,
                LegLengthM = 0.9,
            }
        )[2];

        Assert.Contains(
            "k3",
            Assert.Throws<BadInputException>(() => Calibrator.Solve(walks)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_sensor_that_saw_nobody_walk_is_named() =>
        Assert.Contains(
            "k1 saw nobody walking",
            Assert
                .Throws<BadInputException>(() => Calibrator.Solve(Walks(new() { Exercise = Exercise.Standing })))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void One_tilted_sensor_finds_up_and_forward_itself()
    {
        var tilt = new Adjustment(new Vector3(0.1f, 0.2f, 0.3f), Vector3.Zero, 0).Transform;
        var sensor = OneSide.Sensors[1] with { ToWalkway = tilt.Then(OneSide.Sensors[1].ToWalkway) };
        var simulation = new SimulatedWalkway(new() { Layout = new([sensor]), SpeedMPerS = 1 });

        var found = SelfOrientation.OfOne(sensor.Id, simulation.AllFrames());

        Assert.InRange(
            Vector3.Distance(found.Sensors[0].ToWalkway.RowY, sensor.ToWalkway.RowY),
            0,
            float.DegreesToRadians(2)
        );
        Assert.Equal(
            1,
            Assert.Single(Walking.Messages(simulation.AllFrames(), found).Walks()).Summary.SpeedMPerS!.Value,
            0.05
        );
    }

    [RecordingsFact]
    public void A_table_in_the_walkway_frame_is_left_as_it_is() =>
        Assert.Equal(
            RigidTransform.Identity,
            SelfOrientation
                .OfOne(
                    "noisy",
                    KinectWalkway.Formats.Skeletons.SkeletonFile.Read(
                        Repository.Recording("labelled/basel-s01-t01/noisy.csv")
                    )
                )
                .Sensors[0]
                .ToWalkway
        );

    [RecordingsFact]
    public void Real_sensors_on_both_sides_are_calibrated_together()
    {
        var reference = CalibrationFile.Read(Repository.Recording("kinect/s01/calibration.json"));

        var result = Calibrator.Solve(
            WalkFolders.Read(
                [.. Enumerable.Range(1, 3).Select(n => Repository.Recording($"kinect/s01/normal-{n}"))],
                null,
                _ => { }
            )
        );

        Assert.All(result.Calibration.Sensors.Zip(reference.Sensors), pair =>
            Assert.Equal(pair.Second.TimeOffsetS - reference.Sensors[0].TimeOffsetS, pair.First.TimeOffsetS, 0.02)
        );
    }

    private static WalkwayCalibration WithLastSensorMoved(float byM) =>
        new([
            .. OneSide.Sensors.SkipLast(1),
            OneSide.Sensors[^1] with
            {
                ToWalkway = OneSide
                    .Sensors[^1]
                    .ToWalkway.Then(RigidTransform.Identity with { TranslationM = byM * Vector3.UnitX }),
            },
        ]);

    private static List<SensorWalks> Walks(SimulationOptions options, bool hasGravity = false)
    {
        var simulation = new SimulatedWalkway(options with { Passes = 3 });
        return
        [
            .. simulation.Calibration.Sensors.Select(sensor => new SensorWalks(
                sensor.Id,
                [
                    [.. simulation.Frames(sensor.Id)],
                ],
                hasGravity ? -sensor.ToWalkway.RowY : null
            )),
        ];
    }
}
