using KinectWalkway.Documents.Calibrations;
using KinectWalkway.EndToEnd.Stage;
using KinectWalkway.Server.Ingest;
using KinectWalkway.Server.Live;
using KinectWalkway.Simulation;
using Microsoft.Extensions.DependencyInjection;

namespace KinectWalkway.EndToEnd.Browsing;

public sealed class CalibrationLightTests : ConsoleStage
{
    private IReadOnlyList<SensorState> Sensors => Server.Services.GetRequiredService<SensorRoster>().Sensors;

    [ChromiumFact]
    public async Task A_refusal_is_told_once_and_a_lost_sensor_stops_the_walking()
    {
        await using var browser = await OpenAsync("calibration");
        await browser.PressAsync("Start calibration");
        await browser.SeeAsync(".problem", "No sensor is connected");
        await browser.Page.ReloadAsync();
        await browser.SeeAsync(".state", "Not calibrated");
        Assert.Equal(0, await browser.Page.Locator("main .problem").CountAsync());

        using var connected = new CancellationTokenSource();
        Assert.All(Sensors, sensor => Assert.True(sensor.TryClaim("test", connected)));
        await browser.PressAsync("Start calibration");
        await browser.SeeAsync(".state", "Walk 1 of 3");
        Sensors[1].Release(connected);

        await browser.SeeAsync(".state.unusable", "Sensor k2 sends nothing, so stop walking");
    }

    [ChromiumFact]
    public async Task A_calibration_from_the_far_end_keeps_the_rooms_direction_and_is_green_until_a_sensor_is_moved()
    {
        var room = new SimulatedWalkway(new() { Walker = WalkerKind.Adult, Passes = 4 });
        using var connected = new CancellationTokenSource();
        Assert.All(Sensors, sensor => Assert.True(sensor.TryClaim("test", connected)));
        await using var browser = await OpenAsync("calibration");
        await browser.PressAsync("Start calibration");
        await browser.SeeAsync(".state", "Walk 1 of 3");

        Server.Play(
            room.AllFrames().Where(frame => frame.Time.Seconds > room.PassDurationS),
            Server.StartInThePastS(room)
        );
        await browser.SeeAsync(".state.good", "Calibrated");
        var solved = Server.Services.GetRequiredService<CurrentSetup>().Options.Calibration;
        Assert.Equal(
            ["k1", "k2", "k3"],
            solved.Sensors.OrderBy(sensor => sensor.ToWalkway.TranslationM.X).Select(sensor => sensor.Id)
        );

        var moved = StandardLayouts.Default.WithEach((sensor, i) => i == 1 ? sensor.Misplaced(alongM: 0.2f) : sensor);
        await WalkAsync(new SimulatedWalkway(new() { Walker = WalkerKind.Adult, Layout = moved }));
        await browser.SeeAsync(".state.unusable", "A sensor has been moved");
        await browser.Page.ReloadAsync();
        await browser.SeeAsync(".state.unusable", "A sensor has been moved");
    }
}
