using System.Globalization;
using KinectWalkway.EndToEnd.Stage;

namespace KinectWalkway.EndToEnd.Browsing;

public sealed class SessionJourneyTests
{
    private const string Code = "<b>P/17</b>";
    private const string Note = "<img src=x onerror=alert(1)> with orthoses";

    [ChromiumFact]
    public async Task A_session_goes_from_a_new_participant_through_a_live_walk_and_a_corrected_event_to_the_report()
    {
        using var folder = new ScratchFolder();
        using var rig = new Rig(folder.Path);
        await File.WriteAllTextAsync(folder["server.json"], Walkway.TolerantSettings);
        await rig.StartServerAsync("--config", folder["server.json"]);
        await Wait.UntilAsync(() => rig.Server.Output.Count > 1);
        await using var browser = await Browser.OpenAsync(new Uri(rig.Server.Output[1]["Console: ".Length..]));

        await StartSessionByKeyboardAsync(browser);
        await WalkAsync(browser, rig);
        await ExcludeKeepAndAnnotateAsync(browser);
        await CorrectAnEventAsync(browser);
        await EndSessionAndReadReportAsync(browser);

        Assert.Empty(browser.Errors);
    }

    private static async Task StartSessionByKeyboardAsync(Browser browser)
    {
        await browser.SeeAsync(".session input:focus");
        await browser.Page.Keyboard.TypeAsync(Code);
        await browser.Page.Keyboard.PressAsync("Enter");
        await browser.SeeAsync("button:focus", $"Add {Code}");
        await browser.AssertAccessibleAsync();
        await browser.Page.Keyboard.PressAsync("Enter");
        await browser.SeeAsync(".session h2", Code);
    }

    private static async Task WalkAsync(Browser browser, Rig rig)
    {
        var walking = Task.WhenAll(
            browser.SeeAsync(".provisional"),
            browser.SeeAsync(".figure .trunk"),
            browser.SeeAsync(".triangle circle")
        );
        await rig.StartWalkAsync();
        await walking;
        await browser.SeeAsync(".count", "1 of 5");
        await browser.SeeAsync(".large-figure", "steady steps");

        await browser.SeeAsync(".last-findings .findings", "Reference: adult");
        await browser.SeeAsync(".last-findings th", "Knee at strike");
        var figures = await browser.Page.Locator(".large-figure strong").AllInnerTextsAsync();
        Assert.Equal(1.5, double.Parse(figures[0], CultureInfo.InvariantCulture), 0.05);
        Assert.InRange(double.Parse(figures[2], CultureInfo.InvariantCulture), 0, 8);
        Assert.InRange(await browser.Page.Locator(".footprint").CountAsync(), 10, 18);
    }

    private static async Task ExcludeKeepAndAnnotateAsync(Browser browser)
    {
        await browser.Page.GetByLabel("Note").FillAsync("Stumbled");
        await browser.PressAsync("Exclude");
        await browser.SeeAsync(".count", "0 of 5");
        await browser.SeeAsync(".verdict", "Not counted");
        await browser.SeeAsync(".note", "Stumbled");
        await browser.PressAsync("Keep");
        await browser.SeeAsync(".count", "1 of 5");
        await browser.Page.GetByLabel("Note").FillAsync(Note);
        await browser.PressAsync("Add");
        await browser.SeeAsync(".note", Note);
        await browser.AssertAccessibleAsync();
    }

    private static async Task CorrectAnEventAsync(Browser browser)
    {
        await browser.FollowAsync("Review");
        await browser.SeeAsync(".review-timeline");
        await browser.SeeAsync(".findings", "Reference: adult");
        await browser.Page.GetByLabel("Events", new() { Exact = true }).SelectOptionAsync("10");
        await browser.PressAsync("One frame later");
        await browser.SeeAsync(".review-before");
        await browser.PressAsync("Save correction");
        await browser.SeeAsync(".badge", "Edited");
        await browser.AssertAccessibleAsync();
    }

    private static async Task EndSessionAndReadReportAsync(Browser browser)
    {
        await browser.FollowAsync("Live");
        await browser.PressAsync("End session");
        await browser.SeeAsync(".history-walks", "Edited");
        await browser.AssertAccessibleAsync();

        var report = await browser.Page.RunAndWaitForPopupAsync(() => browser.FollowAsync("Session report"));
        await report.WaitForLoadStateAsync();
        var text = await report.InnerTextAsync("body");
        Assert.All(new[] { Code, Note, "corrected by hand", "not a certified medical device" }, words =>
            Assert.Contains(words, text, StringComparison.OrdinalIgnoreCase)
        );
        await Browser.AssertAccessibleAsync(report);
    }
}
