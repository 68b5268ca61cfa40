using KinectWalkway.EndToEnd.Stage;
using KinectWalkway.Simulation;

namespace KinectWalkway.EndToEnd.Browsing;

public sealed class FontTests
{
    /// <summary>With the longest name of a phase, and a wide cadence.</summary>
    private const string CutOffLabels = """
        () => {
            document.querySelector(".triangle .phase").firstChild.data = "Second double support";
            document.querySelectorAll(".large-figure strong")[1].firstChild.data = "200";
            const sticksOut = (label, frame) => {
                const range = document.createRange();
                range.selectNodeContents(label);
                const [inner, outer] = [range.getBoundingClientRect(), frame.getBoundingClientRect()];
                return inner.width > 0 && (inner.left < outer.left || inner.right > outer.right);
            };
            return [...document.querySelectorAll(".triangle text, .large-figure dd, .large-figure dt")]
                .filter(label => sticksOut(label, label.closest("svg") ?? label))
                .map(label => label.textContent);
        }
        """;

    [ChromiumFact]
    public async Task The_bundled_font_is_loaded_and_no_label_of_the_live_page_is_cut_off()
    {
        using var folder = new ScratchFolder();
        var room = new SimulatedWalkway(new() { Passes = 1 });
        await using var server = await ConsoleServer.StartAsync(folder, settings =>
            settings with
            {
                LiveLimitS = 1000,
            }
        );
        await using var browser = await Browser.OpenAsync(server.WebAddress);
        await browser.SeeAsync(".state");
        server.Play(room.AllFrames(), server.StartInThePastS(room));
        await browser.SeeAsync(".large-figure", "Last walk");

        Assert.Equal(
            ["Inter loaded"],
            await browser.Page.EvaluateAsync<string[]>(
                "async () => [...await document.fonts.ready].map(font => `${font.family} ${font.status}`)"
            )
        );

        foreach (var (width, height) in new[] { (390, 844), (820, 1180), (1280, 720), (1440, 900), (1920, 1080) })
        {
            await browser.Page.SetViewportSizeAsync(width, height);
            Assert.Empty(await browser.Page.EvaluateAsync<string[]>(CutOffLabels));
        }

        Assert.Empty(browser.Errors);
    }
}
