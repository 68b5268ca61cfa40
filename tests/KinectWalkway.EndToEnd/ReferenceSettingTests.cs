using KinectWalkway.Documents.References;
using KinectWalkway.EndToEnd.Stage;
using KinectWalkway.Protocol;
using KinectWalkway.Server.Control;

namespace KinectWalkway.EndToEnd;

public sealed class ReferenceSettingTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("adult")]
    [InlineData("ours")]
    public async Task A_verb_that_asks_the_server_gets_the_clinics_reference(string? name)
    {
        using var folder = new ScratchFolder();
        var own = folder.Write("ours.json", NormsFile.ToJson(ShippedNorms.Child with { Name = "ours" }));
        await using var server = await Walkway.StartServerAsync(folder, settings =>
            settings with
            {
                Norms = name == "ours" ? own : name,
            }
        );
        using var client = new WalkwayClient(server.GrpcAddress);

        Assert.Equal(name, new RemoteRecord(client.Control).Norms?.Name);
    }
}
