using System.Globalization;
using System.Text.Json.Nodes;
using KinectWalkway.Analysis.Validation;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Simulation;
using KinectWalkway.Tests.Formats.C3d;
using KinectWalkway.Tests.Formats.MarkerLabs;

namespace KinectWalkway.Tests.Cli.Validating;

/// <summary>Three simulated cameras against a laboratory that saw the same walker, with a clock that is 100 s behind.</summary>
public sealed class ValidateVerbTests : IDisposable
{
    private const double LagS = 100;

    private static readonly SimulatedWalkway Room = new(new SimulationOptions { Walker = WalkerKind.Adult });

    private readonly ScratchFolder _folder = new();

    public ValidateVerbTests()
    {
        foreach (var sensor in Room.Calibration.Sensors)
        {
            var frames = Room.Frames(sensor.Id).Select(frame => frame with { Time = frame.Time.PlusSeconds(LagS) });
            SkeletonTableWriter.Write(_folder[$"ours/{sensor.Id}.csv"], [.. frames]);
        }

        _folder.Write("calibration.json", CalibrationFile.ToJson(Room.Calibration));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_C3D_file_gives_its_lag_turn_and_agreement_as_JSON_and_as_a_page()
    {
        var turned = MarkerTrial.Of(500).ZUp().Moved(mm => new(-mm.Y, mm.X, mm.Z));
        File.WriteAllBytes(_folder["<lab>.c3d"], new LaboratoryC3d().Write(turned));

        var json = await ValidateAsync(_folder["<lab>.c3d"], "--out", _folder["out"]);

        var page = File.ReadAllText(_folder["out/validation.html"]);
        Assert.Equal(LagS, (double)json["pairs"]![0]!["lag_s"]!, 0.017);
        Assert.Equal(-90, (double)json["pairs"]![0]!["turn_deg"]!, 1.0);
        Assert.True((bool)json["pairs"]![0]!["reference_has_events"]!);
        Assert.Equal(0, (double)json["agreement"]!["stride_length_m"]!["bias"]!, 0.01);
        Assert.InRange((int)json["agreement"]!["peak_knee_flexion_deg"]!["margins_checked"]!, 1, 2);
        Assert.Contains("constant delay", page);
        Assert.Contains("&lt;lab&gt;.c3d", page);
        Assert.Equal(json["agreement"]!.AsObject().Count, page.Split("class=\"plot\"").Length - 1);
    }

    [Theory]
    [InlineData("time_s,side,x_m,y_m", "L", "R", 1)]
    [InlineData("First Contact Time,Left/Right Foot,Heel X,Heel Y", "0", "1", 100)]
    [InlineData("time,side,x,y\ns,,cm,cm", "L", "R", 100)]
    [InlineData("heel_strike,foot,X (mm),Y (mm)", "Left", "Right", 1000)]
    public async Task A_table_of_footfalls_gives_steps(string header, string left, string right, double perM)
    {
        var rows = Strikes()
            .Select(strike =>
            {
                var ankleM = Room.TruePose(strike.Time.PlusSeconds(0.25))[strike.Side.Ankle()].PositionM;
                return string.Create(
                    CultureInfo.InvariantCulture,
                    $"{strike.Time.Seconds},{(strike.Side == Side.Left ? left : right)},{perM * ankleM.X:0.0000},{perM * -ankleM.Z:0.0000}"
                );
            });

        var json = await ValidateAsync(_folder.Write("mat.csv", string.Join('\n', rows.Prepend(header))));

        Assert.Equal(LagS, (double)json["pairs"]![0]!["lag_s"]!, 0.05);
        Assert.Equal(0, (double)json["agreement"]!["step_length_m"]!["bias"]!, 0.01);
        Assert.Null(json["agreement"]!["knee_range_deg"]);
    }

    [Fact]
    public async Task Events_alone_need_an_offset_and_then_show_a_constant_delay()
    {
        LabelFile.Write(_folder["plates.csv"], Strikes());

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => ValidateAsync(_folder["plates.csv"]));
        var right = await ValidateAsync(_folder["plates.csv"], "--offset", "100");
        var delayed = await ValidateAsync(_folder["plates.csv"], "--offset", "99.96");

        double Bias(JsonNode json) => (double)json["agreement"]!["heel_strike_s"]!["bias"]!;
        Assert.Contains("--offset", refusal.Message);
        Assert.Equal(0.04, Bias(delayed) - Bias(right), 0.0002);
        Assert.DoesNotContain("constant delay", right["cautions"]!.ToJsonString());
    }

    [Fact]
    public async Task Another_walk_of_the_same_person_is_refused()
    {
        var other = new SimulatedWalkway(
            new SimulationOptions
            {
                Walker = WalkerKind.Adult,
                Seed = 2,
                SpeedMPerS = 1.1,
            }
        );
        SkeletonTableWriter.Write(_folder["lab.csv"], other.Table());

        var refusal = await Assert.ThrowsAsync<BadInputException>(() =>
            ValidateAsync(_folder["lab.csv"], "--out", _folder["out"])
        );

        Assert.Contains("differ", refusal.Message);
        Assert.False(Directory.Exists(_folder["out"]));
    }

    [Fact]
    public void The_ICC_is_that_of_absolute_agreement()
    {
        // The first and last judge of Shrout and Fleiss's table 2. Its mean squares are 7.533, 3 and 1.4.
        var agreement = new Agreement("key", "Label", "m");
        int[] first = [9, 6, 8, 7, 10, 6];
        int[] last = [8, 2, 8, 6, 9, 7];
        agreement.Values.AddRange(first.Zip(last, (ours, theirs) => new PairedValue("", null, ours, theirs)));

        Assert.Equal(1, agreement.Bias);
        Assert.Equal(1 + (1.96 * Math.Sqrt(2.8)), agreement.UpperLimit!.Value, 1e-9);
        Assert.Equal((7.5333 - 1.4) / (7.5333 + 1.4 + (2 * (3 - 1.4) / 6)), agreement.Icc!.Value, 1e-4);
    }

    private static IEnumerable<EventLabel> Strikes() =>
        Room.TrueEventsBetween(1, 9)
            .Where(label => label.Kind == GaitEventKind.HeelStrike)
            .OrderBy(label => label.Time);

    private async Task<JsonNode> ValidateAsync(string reference, params string[] flags) =>
        (
            await VerbRun.OfAsync([
                "validate",
                .. Directory.GetFiles(_folder["ours"]),
                "--calibration",
                _folder["calibration.json"],
                "--json",
                "--reference",
                reference,
                .. flags,
            ])
        ).Json;
}
