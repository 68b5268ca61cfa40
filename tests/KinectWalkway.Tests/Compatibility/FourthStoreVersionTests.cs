using System.IO.Compression;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Records;

namespace KinectWalkway.Tests.Compatibility;

/// <summary>Version 4 of the store added observed landings. Its archive is never made again.</summary>
public sealed class FourthStoreVersionTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_landings_are_kept()
    {
        using var record = Open("store-version-4.zip", "");

        Assert.Equal(
            [
                new("barefoot", Side.Left, FootLanding.Flat),
                new ObservedLanding("barefoot", Side.Right, FootLanding.Toe),
            ],
            Assert.Single(record.ListSessions()).Landings
        );
    }

    [Theory]
    [InlineData("stored-by-0.1.zip", "data")]
    [InlineData("stored-by-0.2.zip", "data")]
    [InlineData("store-version-3.zip", "")]
    public void An_earlier_store_has_none_and_takes_them(string archive, string data)
    {
        using var record = Open(archive, data);
        var walk = record.ListWalks().First(stored => stored.SessionId is not null);
        Assert.All(record.ListSessions(), session => Assert.Empty(session.Landings));

        var entered = record.SetLanding(walk.SessionId!, walk.Condition, Side.Left, FootLanding.Toe);

        Assert.Equal(FootLanding.Toe, entered.LandingsIn(walk.Condition)[Side.Left]);
    }

    private ClinicalRecord Open(string archive, string data)
    {
        ZipFile.ExtractToDirectory(
            Path.Combine(Repository.Root, "tests", "KinectWalkway.Tests", "Compatibility", archive),
            _folder.Path
        );
        return ClinicalRecord.OpenExisting(_folder[data], TimeProvider.System);
    }
}
