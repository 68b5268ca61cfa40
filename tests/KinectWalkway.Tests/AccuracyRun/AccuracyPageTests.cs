using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.AccuracyRun.Tables;
using KinectWalkway.Core;

namespace KinectWalkway.Tests.AccuracyRun;

public sealed class AccuracyPageTests
{
    [Fact]
    public void The_page_has_a_place_for_each_table()
    {
        var lines = File.ReadAllLines(Path.Combine(Repository.Root, "docs", "accuracy.md"));

        Assert.Equal(
            AccuracyPage.NamesOnPage.Select(AccuracyPage.Marker).Order(),
            lines.Where(line => line.StartsWith("<!--", StringComparison.Ordinal)).Order()
        );
    }

    [Fact]
    public void A_table_replaces_its_own_and_nothing_else()
    {
        const string Page = "Text\n\n<!-- table: a -->\n\n| 1 |\n| 2 |\n\n<!-- table: b -->\n\n| 3 |\n\nMore\n";

        Assert.Equal(
            "Text\n\n<!-- table: a -->\n\n| $1 |\n\n<!-- table: b -->\n\n| 3 |\n\nMore\n",
            AccuracyPage.Replace(Page, "a", "| $1 |\n\n")
        );
        Assert.Contains(
            "table: c",
            Assert.Throws<BadInputException>(() => AccuracyPage.Replace(Page, "c", "")).Message
        );
    }

    [Fact]
    public void A_folder_without_the_recordings_is_refused_by_what_it_lacks()
    {
        using var folder = new ScratchFolder();
        var page = new AccuracyPage(new DataFolder(folder.Path));

        var refusal = Assert.Throws<BadInputException>(() => page.Print(TextWriter.Null, ["sensors"], null));

        Assert.Contains("kinect is missing", refusal.Message);
    }
}
