using System.IO.Compression;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Documents.References;

namespace KinectWalkway.Tests.Compatibility;

/// <summary>Version 2 of a reference added the shank, the foot and the trunk. Its archive is never made again.</summary>
public sealed class SecondReferenceVersionTests
{
    [Fact]
    public void Five_simulated_walkers_by_markers_keep_their_true_ankle_and_their_trunk()
    {
        using var folder = new ScratchFolder();
        ZipFile.ExtractToDirectory(
            Path.Combine(Repository.Root, "tests", "KinectWalkway.Tests", "Compatibility", "reference-version-2.zip"),
            folder.Path
        );

        var norms = NormsFile.Load(folder["own.json"]);

        Assert.False(norms.HasArbitraryZero(CurveCatalogue.Ankle));
        Assert.Equal(5, norms[CurveCatalogue.Trunk].AngleDeg!.Count);
        Assert.InRange(norms.Ranges[CurveMeasures.FootAtStrike.Key].Mean, 10, 20);
    }
}
