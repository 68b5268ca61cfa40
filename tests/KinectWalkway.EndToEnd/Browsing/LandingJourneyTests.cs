using Grpc.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.EndToEnd.Stage;
using KinectWalkway.Protocol;
using KinectWalkway.Records;
using KinectWalkway.Server.Control;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace KinectWalkway.EndToEnd.Browsing;

public sealed class LandingJourneyTests
{
    [ChromiumFact]
    public async Task Landings_are_entered_in_the_running_session_and_corrected_from_two_tabs_afterwards()
    {
        using var folder = new ScratchFolder();
        await using var server = await ConsoleServer.StartAsync(folder);
        var record = server.Services.GetRequiredService<ClinicalRecord>();
        record.AddParticipant(new("P1"));
        record.StartSession("P1");
        await using var browser = await Browser.OpenAsync(server.WebAddress);
        var first = browser.Page;

        await browser.PressAsync("Barefoot");
        await DoubleClickAsync(first, "right foot lands, barefoot", "Toe");
        await browser.PressAsync("Orthoses");
        await DoubleClickAsync(first, "right foot lands, orthoses", "Flat");
        await browser.AssertAccessibleAsync();
        await browser.PressAsync("End session");
        await browser.SeeAsync(".history-landings");

        var second = await first.Context.NewPageAsync();
        await second.GotoAsync(first.Url);
        await Button(second, "right foot lands, barefoot", "Toe", isPressed: true).WaitForAsync();
        await DoubleClickAsync(first, "left foot lands, barefoot", "Heel");
        await DoubleClickAsync(second, "right foot lands, barefoot", "Not entered");
        await Button(second, "left foot lands, barefoot", "Heel", isPressed: true).WaitForAsync();
        await browser.AssertAccessibleAsync();

        Assert.Equal(
            [
                new("barefoot", Side.Left, FootLanding.Heel),
                new ObservedLanding("orthoses", Side.Right, FootLanding.Flat),
            ],
            record.ListSessions().Single().Landings
        );
        Assert.Equal(4, record.ListAudit("P1", count: 100).Count(entry => entry.What.Contains("land")));
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task A_program_enters_a_landing_and_is_refused_one_without_a_side()
    {
        using var folder = new ScratchFolder();
        await using var server = await Walkway.StartServerAsync(folder);
        using var client = new WalkwayClient(server.GrpcAddress);
        var record = new RemoteRecord(client.Control);
        record.AddParticipant(new("P1"));
        var id = record.StartSession("P1").Id;

        var session = record.SetLanding(id, "", Side.Right, FootLanding.Toe);
        var refusal = Assert.Throws<RpcException>(() =>
            client.Control.SetLanding(new() { SessionId = id, Landing = Wire.FootLanding.Toe })
        );

        Assert.Equal([new ObservedLanding("", Side.Right, FootLanding.Toe)], session.Landings);
        Assert.Equal(StatusCode.InvalidArgument, refusal.StatusCode);
    }

    private static ILocator Button(IPage page, string group, string name, bool? isPressed = null) =>
        page.GetByRole(AriaRole.Group, new() { Name = group })
            .GetByRole(AriaRole.Button, new() { Name = name, Pressed = isPressed });

    private static async Task DoubleClickAsync(IPage page, string group, string name)
    {
        await Button(page, group, name).DblClickAsync();
        await Button(page, group, name, isPressed: true).WaitForAsync();
    }
}
