using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Simulation;
using KinectWalkway.Tests.Cli;

namespace KinectWalkway.Tests.Formats.Skeletons;

public sealed class AzureJsonTests : IDisposable
{
    private const string Small = """
        { "frames": [
            { "bodies": [], "timestamp_usec": 100000 },
            { "bodies": [{ "body_id": 1, "joint_positions": [[10, 20, 2000], [30, 800, 2000]] }], "timestamp_usec": 133333 },
            { "bodies": [{ "body_id": 1, "joint_positions": [[11, 21, 2001], [31, 801, 2001]] }], "timestamp_usec": 166666 }],
          "joint_names": ["PELVIS", "ANKLE_LEFT"] }
        """;

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_order_of_keys_and_joints_in_any_encoding_gives_the_frames()
    {
        var random = new Random(1);
        var source = new SimulatedWalkway(new SimulationOptions())
            .Frames("k2")
            .Where(frame => frame.Bodies.Count > 0)
            .Take(20)
            .ToList();
        for (var run = 0; run < 8; run++)
        {
            var frames = source.ConvertAll(frame =>
                frame with
                {
                    Bodies =
                    [
                        .. Enumerable
                            .Range(1, random.Next(4))
                            .Select(id => new Body((uint)id, frame.Bodies[0].Skeleton)),
                    ],
                }
            );
            File.WriteAllText(
                _folder["k2.txt"],
                ToJson(frames, random),
                run % 3 == 0 ? Encoding.Unicode : Encoding.UTF8
            );

            var read = SkeletonFile
                .Read(_folder["k2.txt"], new ReadOptions { OnWarning = warning => Assert.Fail(warning.Message) })
                .ToList();

            Assert.Equal(
                frames.Select(frame => (frame.Time, frame.Bodies.Count)),
                read.Select(frame => (frame.Time, frame.Bodies.Count))
            );
            Assert.All(frames.SelectMany(frame => frame.Bodies).Zip(read.SelectMany(frame => frame.Bodies)), pair =>
                Assert.All(Anatomy.TrackerJoints, joint =>
                    Assert.InRange(
                        (pair.First.Skeleton[joint].PositionM - pair.Second.Skeleton[joint].PositionM).Length(),
                        0,
                        1e-5
                    )
                )
            );
        }
    }

    [Fact]
    public async Task Analyze_finds_the_walk_in_it()
    {
        var path = _folder.Write(
            "k2.json",
            ToJson(new SimulatedWalkway(new SimulationOptions()).Frames("k2"), new Random(1))
        );

        await VerbRun.OfAsync("analyze", path, "--out", _folder["out"]);

        Assert.InRange(File.ReadAllLines(_folder["out/events.csv"]).Length, 6, 40);
    }

    [Theory]
    [InlineData("[30, 800, 2000]", "[30, 800]", 2, "1 unreadable (line 3)")]
    [InlineData("166666", "133333", 2, "1 with a repeated time (line 4)")]
    [InlineData("801", "null", 3, "NaN or incomplete in 1 frame (line 4)")]
    public void A_faulty_frame_is_named_by_its_line(string good, string bad, int kept, string warning)
    {
        Assert.Equal(kept, Read(Small.Replace(good, bad, StringComparison.Ordinal)).Count);
        Assert.Contains(warning, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("\"frames\"", "\"sensors\"", "no list of \"frames\"")]
    [InlineData("\"ANKLE_LEFT\"] }", "", "line 5: this is not valid JSON")]
    [InlineData(", \"ANKLE_LEFT\"", "", "line 3, bodies[0].joint_positions: 1 values are needed, not 2")]
    [InlineData("\"ANKLE_LEFT\"", "\"pelvis\"", "named twice")]
    public void What_cannot_be_read_is_refused(string good, string bad, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => Read(Small.Replace(good, bad, StringComparison.Ordinal))).Message
        );

    [Fact]
    public void An_endless_value_is_refused() =>
        Assert.Contains(
            "limit",
            Assert
                .Throws<BadInputException>(() =>
                    Read("{\"frames\":[\"" + new string('x', 2 * JsonStream.MaxValueBytes))
                )
                .Message
        );

    [Fact]
    public void Damaged_files_are_refused_or_read_soundly() =>
        Mutations.Run(Small, bytes => SoundFrames.Check(_folder["a.json"], bytes));

    private static string ToJson(IEnumerable<SensorFrame> frames, Random random)
    {
        var joints = Anatomy.TrackerJoints.ToArray();
        random.Shuffle(joints);
        JsonObject Shuffled(params (string Key, object Value)[] members) =>
            new(
                members
                    .OrderBy(_ => random.Next())
                    .Select(member => KeyValuePair.Create(member.Key, JsonSerializer.SerializeToNode(member.Value)))
            );

        JsonObject Body(Body body) =>
            Shuffled(
                ("body_id", body.Id),
                (
                    "joint_positions",
                    joints
                        .Select(joint => body.Skeleton[joint].PositionM * 1000)
                        .Select(mm => new[] { mm.X, mm.Y, mm.Z })
                ),
                ("joint_orientations", joints.Select(_ => new[] { 1.0, 0, 0, 0 }))
            );

        return Shuffled(
                ("source_file", "C:\\walks\\k2.mkv"),
                ("joint_names", joints.Select(joint => joint.Name())),
                (
                    "frames",
                    frames.Select(frame =>
                        Shuffled(
                            ("timestamp_usec", frame.Time.Microseconds),
                            ("num_bodies", frame.Bodies.Count),
                            ("bodies", frame.Bodies.Select(Body))
                        )
                    )
                )
            )
            .ToJsonString(new JsonSerializerOptions { WriteIndented = random.Next(2) == 0 });
    }

    private List<SensorFrame> Read(string json) =>
        [
            .. SkeletonFile.Read(
                _folder.Write("k1.json", json),
                new ReadOptions { OnWarning = warning => _warnings.Add(warning.Message) }
            ),
        ];
}
