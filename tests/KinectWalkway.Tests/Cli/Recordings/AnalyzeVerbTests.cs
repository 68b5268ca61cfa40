using System.CommandLine;
using System.Text.Json.Nodes;
using KinectWalkway.Cli;
using KinectWalkway.Cli.Recordings;
using KinectWalkway.Cli.Simulation;
using KinectWalkway.Core.Detection;
using KinectWalkway.Formats.Labels;

namespace KinectWalkway.Tests.Cli.Recordings;

public sealed class AnalyzeVerbTests : IDisposable
{
    private const string Standing = "PELVIS_x,PELVIS_y,PELVIS_z\n0,1,3\n0,1,3\n";

    private readonly ScratchFolder _folder = new();

    private JsonArray Walks => JsonNode.Parse(File.ReadAllText(_folder["out/summary.json"]))!["walks"]!.AsArray();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--layout", "paper")]
    [InlineData("--fault", "leg-swap")]
    public async Task Simulated_markers_refuse_what_only_sensors_have(string flag, string value)
    {
        Assert.Equal(2, await RunAsync("simulate", "--measured-by", "markers", flag, value, "--out", _folder["in"]));
        Assert.False(Directory.Exists(_folder["in"]));
    }

    [Fact]
    public async Task A_simulated_recording_gives_its_walks_and_events()
    {
        Assert.Equal(0, await RunAsync("simulate", "--passes", "2", "--out", _folder["in"]));
        var tables = Directory.GetFiles(_folder["in"], "k*.csv");

        Assert.Equal(
            0,
            await RunAsync([
                "analyze",
                .. tables,
                "--calibration",
                _folder["in/calibration.json"],
                "--out",
                _folder["out"],
            ])
        );

        var truth = LabelFile.Read(_folder["in/events.csv"]);
        var found = LabelFile.Read(_folder["out/events.csv"]);
        bool IsFound(EventLabel label) =>
            found.Any(other =>
                (other.Side, other.Kind) == (label.Side, label.Kind)
                && Math.Abs(other.Time.SecondsSince(label.Time)) < 0.1
            );
        Assert.Equal([1, -1], Walks.Select(walk => (int)walk!["direction"]!));
        Assert.InRange(truth.Count(IsFound), truth.Count / 2, truth.Count);
    }

    [Fact]
    public async Task A_recording_without_a_walk_succeeds_with_empty_results()
    {
        Assert.Equal(
            0,
            await RunAsync("analyze", _folder.Write("k1.csv", Standing), "--rate", "29,97", "--out", _folder["out"])
        );

        Assert.Empty(Walks);
        Assert.Contains(
            "No walk was found: the person is in view for only",
            File.ReadAllText(_folder["out/summary.json"])
        );
        Assert.Single(File.ReadAllLines(_folder["out/steps.csv"]));
    }

    [Fact]
    public async Task A_refused_recording_leaves_nothing()
    {
        Assert.Equal(
            CommandRunner.BadInput,
            await RunAsync("analyze", _folder.Write("k1.csv", Standing), "--out", _folder["out"])
        );

        Assert.False(Directory.Exists(_folder["out"]));
    }

    [Fact]
    public async Task Results_never_replace_their_input()
    {
        var input = _folder.Write("fused.csv", Standing);

        Assert.Equal(CommandRunner.BadInput, await RunAsync("analyze", input, "--rate", "30", "--out", _folder.Path));

        Assert.Equal(Standing, File.ReadAllText(input));
    }

    private static Task<int> RunAsync(params string[] args) =>
        CommandRunner
            .RunAsync(new RootCommand { SimulateVerb.Create(), AnalyzeVerb.Create() }, args)
            .WaitAsync(TimeSpan.FromMinutes(1));
}
