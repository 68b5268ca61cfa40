using KinectWalkway.Agent.AzureKinect;
using KinectWalkway.Cli.Doctor;
using KinectWalkway.Protocol.V1;
using KinectWalkway.Server;
using KinectWalkway.Tests.Agent.AzureKinect;

namespace KinectWalkway.Tests.Cli.Doctor;

[Collection(LoadedDouble.Collection)]
public sealed class DoctorTests
{
    [CompilerTheory]
    [InlineData("unplugged 1", Finding.Device, "USB 3 cable")]
    [InlineData("silent 1", Finding.FrameRate, "no images")]
    [InlineData("tracker_ms 100", Finding.FrameRate, "images a second are tracked")]
    public void A_fault_of_the_sensor_fails_its_own_check(string script, string check, string words)
    {
        var options = new KinectOptions { StallLimit = TimeSpan.FromSeconds(0.3) };

        var findings = SensorCheck.Run(LoadedDouble.Playing(script).Folder, options, isAgentRunning: false, TimeProvider.System, default);

        Assert.Equal([Finding.Sdk, Finding.Device, Finding.FrameRate], findings.Select(finding => finding.Check));
        AssertOnlyFailure(findings, check, words);
    }

    [Fact]
    public void Each_fault_in_the_health_report_has_its_remedy()
    {
        static IEnumerable<Finding> With(Action<SensorHealth> change)
        {
            var sensor = new SensorHealth { SensorId = "k1", Connected = true, RateHz = 30, ClockBoundMs = 1, Gravity = new() { Z = 0.1f }, Facing = new() { Y = -0.1f } };
            change(sensor);
            return HealthFindings.Of(new WatchHealthResponse { Sensors = { sensor } });
        }

        Assert.Equal([Standing.Ok, Standing.Ok, Standing.Ok], With(_ => { }).Select(finding => finding.Standing));
        Assert.DoesNotContain(With(sensor => (sensor.RateHz, sensor.Source) = (0, new() { State = SourceState.WaitingForMaster })), finding => finding.Standing == Standing.Failed);
        AssertOnlyFailure(With(sensor => sensor.Connected = false), Finding.Device, "walkway agent --id k1");
        AssertOnlyFailure(With(sensor => sensor.Source = new() { State = SourceState.Reopening, Reason = "Plug it in." }), Finding.Device, "Plug it in.");
        AssertOnlyFailure(With(sensor => sensor.RateHz = 15), Finding.FrameRate, "15 frames");
        AssertOnlyFailure(With(sensor => sensor.ClockBoundMs = 12), Finding.ClockBound, "network cable");
        AssertOnlyFailure(With(sensor => sensor.Gravity.Z = 0.17f), Finding.Calibration, "walkway calibrate");
    }

    [Fact]
    public void A_full_or_unwritable_disk_and_a_missing_calibration_fail()
    {
        using var folder = new ScratchFolder();

        Assert.Equal(Standing.Ok, DiskCheck.Run(folder["new/data"], "data", leastFreeGB: 0).Standing);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
        AssertOnlyFailure([DiskCheck.Run(folder.Path, "data", leastFreeGB: 1e9)], Finding.Disk, "larger disk");
        AssertOnlyFailure([DiskCheck.Run(folder.Write("file", ""), "data")], Finding.Disk, "cannot be written");
        AssertOnlyFailure([ServerComputer.CheckCalibration(new ServerSettings())], Finding.Calibration, "reference layout");
        AssertOnlyFailure([ServerComputer.CheckCalibration(new ServerSettings { Calibration = folder["room.json"] })], Finding.Calibration, "room.json");
    }

    private static void AssertOnlyFailure(IEnumerable<Finding> findings, string check, string words)
    {
        var failure = Assert.Single(findings, finding => finding.Standing == Standing.Failed);
        Assert.Equal(check, failure.Check);
        Assert.Contains(words, failure.Text, StringComparison.Ordinal);
    }
}
