using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;

namespace KinectWalkway.EndToEnd.Browsing;

public sealed class CoverageChartTests
{
    [ChromiumFact]
    public async Task The_stored_coverage_is_drawn_with_each_hole_and_the_tripod_to_move()
    {
        using var folder = new ScratchFolder();
        var sensors = StandardLayouts.Default.Sensors;
        var coverage = new WalkwayCoverage([
            new(sensors[0], [new(0, 4)]),
            new(sensors[1], [new(3, 4.5), new(5, 6.5)]),
            new(sensors[2], [new(6.8, 10.5)]),
        ]);
        CalibrationFile.Write(folder["room.json"], new(sensors) { Coverage = coverage });
        await using var server = await ConsoleServer.StartAsync(folder, settings =>
            settings with
            {
                Calibration = folder["room.json"],
            }
        );

        await using var browser = await Browser.OpenAsync(new Uri(server.WebAddress, "calibration"));

        await browser.SeeAsync(".state", "the feet are not seen everywhere");
        await browser.SeeAsync(".coverage .to-move", "k3: ← 1.0 m");
        await browser.SeeAsync(".advice", "Clear the view of k2");
        await browser.SeeAsync(".advice", "Move k3 1.0 m towards k2");
        Assert.Equal(2, await browser.Page.Locator(".coverage .hole").CountAsync());
        Assert.Equal(4, await browser.Page.Locator(".coverage .seen").CountAsync());
        await browser.AssertAccessibleAsync();
    }
}
