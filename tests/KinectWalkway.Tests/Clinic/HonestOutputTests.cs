using System.Text.Json.Nodes;
using KinectWalkway.Clinic.Exporting;
using KinectWalkway.Clinic.Reporting;
using KinectWalkway.Formats.Exports;
using KinectWalkway.Reports.Gait;
using KinectWalkway.Simulation;
using KinectWalkway.Tests.Records;

namespace KinectWalkway.Tests.Clinic;

public sealed class HonestOutputTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_export_says_whether_the_walk_was_edited(bool isEdited)
    {
        using var store = new ScratchStore();
        using var folder = new ScratchFolder();
        var record = store.Record;
        var id = record.AddWalks(store.StartSession("P1"), new SimulationOptions { Passes = 1 })[0];
        if (isEdited)
        {
            var seen = record.GetResult(id);
            record.CorrectEvents(seen, [.. seen.Walk.Events.Skip(1).Select(found => found.Label())]);
        }

        string Exported(ExportFormat format, string ending)
        {
            record.Export(record.GetResult(id), format, folder[$"{format}"]);
            return File.ReadAllText(folder[$"{format}/{id}{ending}"]);
        }

        Assert.Equal(isEdited, Exported(ExportFormat.C3d, ".c3d").Contains("EDITED", StringComparison.Ordinal));
        Assert.Equal(isEdited, Exported(ExportFormat.Mot, ".mot").Contains("edited=yes", StringComparison.Ordinal));
        Assert.Equal(isEdited, (bool)JsonNode.Parse(Exported(ExportFormat.Trc, "-walk.json"))!["edited"]!);
    }

    [Fact]
    public void An_excluded_walk_of_a_condition_without_pages_is_listed_with_its_own_condition()
    {
        using var store = new ScratchStore();
        var record = store.Record;
        var session = store.StartSession("P1");
        var ids = record.AddWalks(session, new SimulationOptions { Passes = 2 });
        record.SetWalkCondition(ids[0], "barefoot");
        record.SetWalkCondition(ids[1], "orthoses");
        record.ExcludeWalk(ids[1]);

        var content = new StoredReports(record).OfSession(session);

        Assert.Equal([null, "orthoses"], content.Walks.Select(walk => walk.OtherCondition));
        Assert.Contains(
            "Another condition: orthoses.",
            Report.ToHtml(content, store.Time.GetUtcNow()),
            StringComparison.Ordinal
        );
    }
}
