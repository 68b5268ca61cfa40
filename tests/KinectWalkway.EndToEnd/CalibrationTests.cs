using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.EndToEnd.Stage;
using KinectWalkway.Server;
using KinectWalkway.Server.Ingest;
using KinectWalkway.Server.Live;
using KinectWalkway.Simulation;
using Microsoft.Extensions.DependencyInjection;

namespace KinectWalkway.EndToEnd;

public sealed class CalibrationTests
{
    [Fact]
    public async Task A_room_is_calibrated_live_with_prompts_and_the_result_is_used_and_kept()
    {
        using var folder = new ScratchFolder();
        var room = new WalkwayCalibration([
            .. StandardLayouts.Default.Sensors.Select(
                (sensor, i) =>
                    new SensorPlacement(
                        $"room{i}",
                        sensor.ToWalkway.Then(
                            RigidTransform.Identity with
                            {
                                TranslationM = new Vector3(-0.3f * i, 0.1f * i, 0),
                            }
                        )
                    )
            ),
        ]);
        var simulation = new SimulatedWalkway(
            new()
            {
                Walker = WalkerKind.Adult,
                Layout = room,
                Passes = 4,
                SpeedMPerS = 1.2,
            }
        );
        await using var server = await Walkway.StartServerAsync(folder, settings =>
            settings with
            {
                Sensors = "room0,room1,room2",
                LiveLimitS = 1000,
            }
        );
        using var subscriber = new Subscriber(server.GrpcAddress);
        using var connected = new CancellationTokenSource();
        Assert.All(server.Services.GetRequiredService<SensorRoster>().Sensors, sensor =>
            Assert.True(sensor.TryClaim("test", connected))
        );

        var startS = server.StartInThePastS(simulation);
        int PassOf(SensorFrame frame) => (int)Math.Floor(frame.Time.Seconds / simulation.PassDurationS);
        void Walk(params int[] passes) =>
            server.Play(simulation.AllFrames().Where(frame => passes.Contains(PassOf(frame))), startS);

        using var calibrate = new WalkwayProcess(["calibrate", "--server", $"{server.GrpcAddress}"]);
        await Wait.UntilAsync(() => calibrate.Errors.Contains("Walk 1 of 3", StringComparison.Ordinal));
        Assert.Contains(
            "calibration is under way",
            await Walkway.RefusalAsync("session", "start", "P1", "--server", $"{server.GrpcAddress}"),
            StringComparison.Ordinal
        );
        Walk(0);
        await Wait.UntilAsync(() => calibrate.Errors.Contains("Walk 2 of 3", StringComparison.Ordinal));
        Walk(1, 2);
        Assert.Equal(0, await calibrate.ExitAsync());
        Walk(3);
        server.Play([simulation.ClosingFrame()], startS);
        await Wait.UntilAsync(() => subscriber.Messages.Any(message => message.WalkEnded is not null));

        Assert.Contains(calibrate.Output, line =>
            line.Contains("room0 and room1 agree within", StringComparison.Ordinal)
        );
        var summary = subscriber.Messages.Single(message => message.WalkEnded is not null).WalkEnded.Summary;
        Assert.Equal(Wire.Quality.Good, summary.Verdict.Quality);
        Assert.Equal(1.2, summary.SpeedMS, 0.03);
        Assert.Equal(
            "room0",
            ServerSetup.Load(new ServerSettings { Data = folder["data"] }).ToOptions().Calibration.Sensors[0].Id
        );
    }

    [Fact]
    public async Task Calibrating_with_no_sensor_connected_is_refused()
    {
        using var folder = new ScratchFolder();
        await using var server = await Walkway.StartServerAsync(folder);

        Assert.Contains(
            "No sensor is connected",
            await Walkway.RefusalAsync("calibrate", "--server", $"{server.GrpcAddress}"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Calibrating_while_one_agent_is_off_is_refused_with_its_name()
    {
        using var folder = new ScratchFolder();
        await using var server = await Walkway.StartServerAsync(folder);
        using var connected = new CancellationTokenSource();
        Assert.All(server.Services.GetRequiredService<SensorRoster>().Sensors.SkipLast(1), sensor =>
            Assert.True(sensor.TryClaim("test", connected))
        );

        var refusal = await Walkway.RefusalAsync("calibrate", "--server", $"{server.GrpcAddress}");

        Assert.Contains("Sensor k3 is not connected", refusal, StringComparison.Ordinal);
        Assert.Contains("k1,k2", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_sensor_left_out_on_purpose_is_named_and_when_it_returns_no_walk_is_good()
    {
        using var folder = new ScratchFolder();
        var room = StandardLayouts.Default.CalibrationWalks();
        CalibrationFile.Write(folder["room.json"], room.Calibration);
        await using var server = await Walkway.StartServerAsync(folder, settings =>
            settings with
            {
                Calibration = folder["room.json"],
                Sensors = "k1,k2",
                LiveLimitS = 1000,
            }
        );
        using var connected = new CancellationTokenSource();
        Assert.All(server.Services.GetRequiredService<SensorRoster>().Sensors, sensor =>
            Assert.True(sensor.TryClaim("test", connected))
        );
        using var calibrate = new WalkwayProcess(["calibrate", "--server", $"{server.GrpcAddress}"]);
        await Wait.UntilAsync(() => calibrate.Errors.Contains("Walk 1 of 3", StringComparison.Ordinal));
        server.Play(room.AllFrames().Where(frame => frame.SensorId != "k3"), server.StartInThePastS(room));
        Assert.Equal(0, await calibrate.ExitAsync());

        using var subscriber = new Subscriber(server.GrpcAddress);
        server.Play(
            [.. Walkway.Brisk.AllFrames(), Walkway.Brisk.ClosingFrame()],
            server.StartInThePastS(Walkway.Brisk)
        );

        Assert.Contains(calibrate.Output, line =>
            line.Contains("k3 is no longer calibrated", StringComparison.Ordinal)
        );
        await Wait.UntilAsync(() =>
            subscriber.Messages.Any(message =>
                message.WalkEnded?.Summary.Verdict is { Quality: Wire.Quality.Doubtful } verdict
                && verdict.Reasons.Any(reason => reason.StartsWith("Sensor k3 is not in", StringComparison.Ordinal))
            )
        );
    }

    [Fact]
    public async Task A_sensor_that_the_replaced_file_had_is_named()
    {
        using var folder = new ScratchFolder();
        SimulatedRecording.Write(StandardLayouts.Default.CalibrationWalks(), folder["walks"]);
        File.Delete(folder["walks/k3.csv"]);

        using var calibrate = new WalkwayProcess([
            "calibrate",
            folder["walks"],
            "--out",
            folder["walks/calibration.json"],
        ]);

        Assert.Equal(0, await calibrate.ExitAsync());
        Assert.Contains("sensor k3 was not calibrated this time", calibrate.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData("azure-10m", true)]
    [InlineData("azure-10m.json", true)]
    [InlineData("room.json", false)]
    public async Task A_room_that_ran_on_the_layout_of_the_first_release_keeps_its_positions(
        string? setting,
        bool keeps
    )
    {
        using var folder = new ScratchFolder();
        if (setting is not null && Path.HasExtension(setting))
        {
            setting = folder[setting];
            CalibrationFile.Write(setting, StandardLayouts.Default);
        }

        async Task<IReadOnlyList<SensorPlacement>> RunOnceAsync(string? calibration)
        {
            await using var server = await Walkway.StartServerAsync(folder, settings =>
                settings with
                {
                    Calibration = calibration,
                }
            );
            return server.Services.GetRequiredService<CurrentSetup>().Options.Calibration.Sensors;
        }

        var wanted = keeps ? StandardLayouts.FirstRelease : StandardLayouts.Default;
        Assert.Equal(StandardLayouts.Default.Sensors, await RunOnceAsync(setting));
        await RunOnceAsync(StandardLayouts.FirstReleaseName);

        Assert.Equal(wanted.Sensors, await RunOnceAsync(setting));
        Assert.Equal(wanted.Sensors, await RunOnceAsync(setting));
    }
}
