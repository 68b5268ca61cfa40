using System.CommandLine;
using System.Text.Json.Nodes;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Cli;
using KinectWalkway.Cli.Measures;
using KinectWalkway.Cli.Recordings;
using KinectWalkway.Cli.Simulation;
using KinectWalkway.Core;
using KinectWalkway.Documents.References;
using KinectWalkway.Tests.Records;

namespace KinectWalkway.Tests.Cli.Measures;

public sealed class MeasureVerbTests : IDisposable
{
    /// <summary>
    /// The controls are one simulated child under three seeds, so their paths may differ by noise alone. One sensor's
    /// noise on the knee (23 mm) and pelvis (8 mm) is 34 mm in the sagittal plane, and a third of that in the mean of
    /// the walkway's nine cycles. The path's RMS radius is 75 mm: a thigh of 0.31 m that swings 20° each way.
    /// </summary>
    private const double KneeNoisePct = 100.0 * 34 / 3 / 75;

    /// <summary>
    /// All four limbs have one true frequency. Noise of 3° on an amplitude of 15° leaves an SD of 0.003 Hz over 9 s:
    /// the Cramér–Rao bound, widened for the noise's correlation and the Hann window. Three SDs are allowed.
    /// </summary>
    private const double FrequencyNoiseHz = 3 * 0.003;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_clinics_own_reference_is_built_and_used()
    {
        foreach (var seed in new[] { "1", "2", "3" })
        {
            Assert.Equal(0, await RunAsync("simulate", "--seed", seed, "--out", _folder[$"controls/{seed}"]));
        }

        var one = _folder["controls/1"];
        Assert.Equal(CommandRunner.BadInput, await RunAsync("norms", one, "--out", _folder["ours.json"]));
        Assert.Equal(0, await RunAsync("norms", _folder["controls"], "--out", _folder["ours.json"]));
        string[] analyze =
        [
            "analyze",
            .. Directory.GetFiles(one, "k*.csv"),
            "--calibration",
            Path.Combine(one, "calibration.json"),
            "--out",
            _folder["out"],
            "--norms",
        ];
        Assert.Equal(CommandRunner.BadInput, await RunAsync([.. analyze, "toddler"]));
        Assert.Equal(0, await RunAsync([.. analyze, _folder["ours.json"]]));

        var summary = JsonNode.Parse(File.ReadAllText(_folder["out/summary.json"]))!;
        Assert.All([summary, summary["walks"]![0]!], result =>
        {
            Assert.Equal("ours", (string?)result["reference"]);
            Assert.InRange((double)result["knee_path_deviation_pct"]!["left"]!, 0, KneeNoisePct);
            Assert.InRange((double)result["knee_path_deviation_pct"]!["right"]!, 0, KneeNoisePct);
            Assert.InRange((double)result["synchrony_variance_hz2"]!, 0, FrequencyNoiseHz * FrequencyNoiseHz);
            Assert.Equal(101, result["curves_deg"]!["knee"]!["right"]!["mean"]!.AsArray().Count);
        });
    }

    [RecordingsTheory]
    [InlineData("child")]
    [InlineData("adult")]
    public async Task A_shipped_reference_is_what_the_verb_builds(string name)
    {
        Assert.Equal(
            0,
            await RunAsync(
                "norms",
                Repository.Recording("labelled"),
                "--table",
                "clean.csv",
                "--population",
                $"typical {name}",
                "--marker-based",
                "--out",
                _folder["built.json"]
            )
        );

        var built = NormsFile.Load(_folder["built.json"]);
        var shipped = NormsFile.Load(Path.Combine(Repository.Root, "calibration", "norms", $"{name}.json"));
        Assert.Equal(shipped.IsMarkerBased, built.IsMarkerBased);
        Assert.Equal(shipped.Subjects, built.Subjects);
        Assert.Equal(shipped.Ranges.Keys, built.Ranges.Keys);
        Assert.Equal(shipped[CurveCatalogue.Knee].AngleDeg!.Mean, built[CurveCatalogue.Knee].AngleDeg!.Mean, (a, b) =>
            Math.Abs(a - b) < 1
        );
    }

    [Fact]
    public async Task No_reference_is_built_across_conditions()
    {
        using var scratch = new ScratchStore();
        string Visit(string code, string condition)
        {
            var id = scratch.StartSession(code);
            scratch.Record.ChooseCondition(condition);
            scratch.Deliver(scratch.Walk(), "k1", "k2", "k3");
            scratch.Record.EndSession();
            return id;
        }

        string[] first = ["--session", Visit("P1", "barefoot"), "--session", Visit("P2", "barefoot")];
        string[] norms = ["norms", "--data", scratch.Record.Folder, "--out", _folder["ours.json"], .. first];

        Assert.Equal(CommandRunner.BadInput, await RunAsync([.. norms, "--session", Visit("P3", "orthoses")]));
        Assert.Equal(0, await RunAsync([.. norms, "--session", Visit("P4", "barefoot")]));
    }

    [Theory]
    [InlineData("\"version\": 2", "\"version\": 3", "version 3")]
    [InlineData("\"sd\": [", "\"sd\": [1,", "hip.angle_deg.sd: 101 values")]
    [InlineData("\"consensus\"", "\"concensus\"", "concensus")]
    public void A_damaged_reference_is_refused_with_the_place(string sound, string damaged, string message)
    {
        var json = NormsFile.ToJson(ShippedNorms.Child).Replace(sound, damaged, StringComparison.Ordinal);

        Assert.Contains(message, Assert.Throws<BadInputException>(() => NormsFile.Parse(json, "ours.json")).Message);
    }

    private static Task<int> RunAsync(params string[] args) =>
        CommandRunner
            .RunAsync(new RootCommand { SimulateVerb.Create(), AnalyzeVerb.Create(), NormsVerb.Create() }, args)
            .WaitAsync(TimeSpan.FromMinutes(2));
}
