using KinectWalkway.Core;
using KinectWalkway.Records;
using KinectWalkway.Server;
using KinectWalkway.Server.Access;
using KinectWalkway.Server.Hosting;

namespace KinectWalkway.Tests.Server;

public sealed class DataFolderTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_upload_that_a_crash_left_is_deleted_by_the_next_server()
    {
        var upload = Path.Combine(FolderFiles.CreateScratchFolder(_folder.Path).FullName, "Ann Example.c3d");
        File.WriteAllText(upload, "markers");

        using var data = new DataFolder(_folder.Path, TimeProvider.System);

        Assert.Empty(Directory.GetDirectories(_folder.Path));
    }

    [Fact]
    public void Init_is_refused_while_a_server_runs_and_writes_nothing()
    {
        using var data = new DataFolder(_folder.Path, TimeProvider.System);

        var refusal = Assert.Throws<BadInputException>(() =>
            Provisioning.Create(new ServerSettings { Data = _folder.Path }, "localhost", _folder["settings"])
        );

        Assert.Contains("is running", refusal.Message, StringComparison.Ordinal);
        Assert.False(File.Exists(_folder[FolderFiles.Certificate]) || Directory.Exists(_folder["settings"]));
    }
}
