using System.IO.Compression;
using KinectWalkway.Records;

namespace KinectWalkway.Tests.Compatibility;

/// <summary>Opens version 3 of the store, which added imports. The archive is never made again.</summary>
public sealed class ThirdStoreVersionTests
{
    [Fact]
    public void An_imported_walk_keeps_its_source_and_can_be_derived_again()
    {
        using var folder = new ScratchFolder();
        ZipFile.ExtractToDirectory(
            Path.Combine(Repository.Root, "tests", "KinectWalkway.Tests", "Compatibility", "store-version-3.zip"),
            folder.Path
        );
        using var record = ClinicalRecord.OpenExisting(folder.Path, TimeProvider.System);

        var walk = Assert.Single(record.ListWalks());
        var again = record.ReprocessWalk(walk.Id);

        Assert.Equal(
            ("Ö17", "City lab", "k2.csv", "barefoot"),
            (walk.ParticipantCode, walk.Source, walk.FileNames, walk.Condition)
        );
        Assert.Equal("City lab", Assert.Single(record.ListSessions()).Source);
        Assert.Equal(133.6987, walk.Outline.Summary.CadencePerMin!.Value, 1e-4);
        Assert.Equal(walk.Outline.Summary.SpeedMPerS!.Value, again.Outline.Summary.SpeedMPerS!.Value, 0.02);
    }
}
