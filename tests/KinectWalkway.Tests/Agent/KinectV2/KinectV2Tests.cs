using System.Numerics;
using KinectWalkway.Agent.Capture;
using KinectWalkway.Agent.Checks;
using KinectWalkway.Agent.KinectV2;
using KinectWalkway.Agent.Settings;
using KinectWalkway.Agent.Sources;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Tests.Agent.AzureKinect;

namespace KinectWalkway.Tests.Agent.KinectV2;

[Collection(LoadedDouble.Collection)]
public sealed class KinectV2Tests
{
    private static readonly Lazy<KinectDouble> Built = new(() =>
    {
        var built = new KinectDouble(KinectDouble.V2);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => built.Dispose();
        return built;
    });

    [CompilerFact]
    public async Task A_frame_has_its_tracked_bodies_in_our_joints_and_axes_and_its_time_in_microseconds()
    {
        var sensor = Playing();
        await using (var reader = Read())
        {
            var frames = await reader.FramesAsync(6);

            var body = Assert.Single(frames[0].Bodies);
            Assert.Equal(7u, body.Id);
            Assert.All(Anatomy.TrackerJoints, joint =>
            {
                var index = Array.IndexOf(KinectDouble.V2Joints, $"{joint}");
                var isSeen = index >= 0 && index % 3 > 0;
                var reading = new JointReading(
                    new Vector3(-index / 100f, -index / 50f, 2),
                    (JointConfidence)(index % 3)
                );
                Assert.Equal(isSeen ? reading : default, body.Skeleton[joint]);
            });
            var stepsUs = frames.Zip(frames.Skip(1), (a, b) => b.ExposedAt.Microseconds - a.ExposedAt.Microseconds);
            Assert.Equal(33_333, stepsUs.Min());
        }

        sensor.AssertTidy();
    }

    [CompilerFact]
    public async Task Live_capture_reads_the_sdks_numbers_as_a_table_of_them_is_read()
    {
        var joints = Enumerable
            .Range(0, 25)
            .Select(j => $"{0.3 + (0.01 * j):0.00} {0.9 - (0.06 * j):0.00} 2.5")
            .ToList();
        using var folder = new ScratchFolder();
        var row = string.Join(' ', joints).Replace(' ', ',');
        var table = folder.Write("k1.csv", $"{row}\n{row}\n");
        var sensor = Playing();
        var numbers = string.Join(' ', joints.Select(joint => $"{joint} 2"));
        File.WriteAllLines(
            Path.Combine(sensor.Folder, "walk.txt"),
            Enumerable.Range(0, 1000).Select(frame => $"{frame * 33_333} 2 1 {numbers} 2 {numbers}")
        );
        sensor.Play($"walk_at_us {SteadyClock.UnixMicroseconds(DateTimeOffset.UtcNow)}");
        await using var reader = Read();

        var live = (await reader.NextAsync<SourceFrame>(frame => frame.Bodies.Count > 0)).Bodies;

        var read = SkeletonFile.Read(table, new ReadOptions { RateHz = 30 }).First().Bodies[0];
        Assert.Equal([1u, 2u], live.Select(body => body.Id));
        Assert.All(Anatomy.TrackerJoints, joint => Assert.Equal(read.Skeleton[joint], live[1].Skeleton[joint]));
    }

    [CompilerTheory]
    [InlineData("unplugged 1", "has gone")]
    [InlineData("silent 1", "sends no body frames")]
    public async Task After_a_fault_it_is_opened_again_and_the_gap_is_flagged(string fault, string reason)
    {
        var sensor = Playing();
        await using (var reader = Read())
        {
            var before = await reader.NextAsync<SourceFrame>();
            sensor.Play(fault);
            Assert.Equal(SourceState.Reopening, (await reader.StatusAsync(reason)).State);

            sensor.Play();
            await reader.NextAsync<SourceStatus>(status => status.State == SourceState.Streaming);

            var after = await reader.NextAsync<SourceFrame>();
            Assert.False(before.FollowsGap);
            Assert.True(after.FollowsGap);
            Assert.True(after.DeviceEpoch > before.DeviceEpoch);
        }

        sensor.AssertTidy();
    }

    [CompilerTheory]
    [InlineData("unplugged 1", "No Kinect v2 answers")]
    [InlineData("refusing 1", "IKinectSensor::Open with error 0x80004005")]
    public async Task A_sensor_that_is_not_ready_is_waited_for_and_never_called_streaming(string fault, string reason)
    {
        var sensor = Playing(fault);
        await using (var reader = Read())
        {
            await reader.StatusAsync(reason);
            Assert.All(reader.Seen, report => Assert.Equal(SourceState.Reopening, ((SourceStatus)report).State));
            sensor.Play();
            Assert.False((await reader.NextAsync<SourceFrame>()).FollowsGap);
        }

        sensor.AssertTidy();
    }

    [CompilerTheory]
    [InlineData("unplugged 1", CheckResult.Device, "No Kinect v2 answers")]
    [InlineData("silent 1", CheckResult.FrameRate, "sends no body frames")]
    [InlineData("period_us 66666", CheckResult.FrameRate, "body frames a second arrive")]
    public void A_fault_fails_its_own_check_of_the_doctor(string script, string check, string words)
    {
        var sensor = Playing(script);

        var results = new SensorTrial(Impatient(), TimeProvider.System).Run(default);

        var failure = Assert.Single(results, result => result.CheckStatus == CheckStatus.Failed);
        Assert.Equal(check, failure.Check);
        Assert.Contains(words, failure.Text, StringComparison.Ordinal);
        sensor.AssertTidy();
    }

    [CompilerTheory]
    [InlineData("", "It stands 0.80 m above the floor and looks 6° down.")]
    [InlineData("no_floor 1", "It does not see the floor.")]
    public void The_doctor_is_told_how_it_stands(string script, string words)
    {
        Playing(script);
        using var stream = Impatient().Open(default);
        var clock = new AgentClock(TimeProvider.System);

        Assert.True(SpinWait.SpinUntil(() => stream.Poll(clock) is not null, TimeSpan.FromMinutes(1)));

        Assert.Equal($"Kinect v2 000000000001 starts. {words}", stream.Description);
    }

    [CompilerFact]
    public void A_missing_broken_or_wrong_runtime_is_named()
    {
        using var folder = new ScratchFolder();
        string Failure() => SensorCheck.RunKinectV2(folder.Path, TimeProvider.System, default)[0].ToString();

        Assert.Matches("FAILED +SDK .*only for Windows", Failure());
        folder.Write("libKinect20.so", "not a library");
        Assert.Matches("FAILED +SDK .*is there but does not load", Failure());
        File.Copy(Path.Combine(LoadedDouble.Playing().Folder, "libdepthengine.so.2.0"), folder["libKinect20.so"], true);
        Assert.Matches("FAILED +SDK .*is not the Kinect v2 runtime", Failure());
    }

    [Fact]
    public void Settings_that_only_an_azure_kinect_can_meet_are_refused_by_name()
    {
        new AgentSettings { Id = "k1", SdkFolder = "sdk" }.CheckForKinectV2();
        var settings = new AgentSettings { SyncRole = "master", Mounting = "inverted" };

        var refusal = Assert.Throws<BadInputException>(settings.CheckForKinectV2);

        Assert.StartsWith("A Kinect v2 has no mounting or sync_role.", refusal.Message, StringComparison.Ordinal);
    }

    private static KinectDouble Playing(string script = "")
    {
        Built.Value.Reset();
        Built.Value.Play(script);
        return Built.Value;
    }

    private static KinectV2Sensor Impatient() =>
        new(KinectV2Runtime.Load(Built.Value.Folder), TimeProvider.System)
        {
            StallTimeout = TimeSpan.FromSeconds(0.5),
            StartTimeout = TimeSpan.FromSeconds(0.8),
        };

    private static SourceReader Read() => new(new LiveSource(Impatient(), TimeProvider.System));
}
