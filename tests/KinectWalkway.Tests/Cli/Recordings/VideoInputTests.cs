using System.Text.Json;
using System.Text.Json.Nodes;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Tests.Video.Walkers;
using KinectWalkway.Video.Keypoints;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Tests.Cli.Recordings;

public sealed class VideoInputTests : IDisposable
{
    private const string Coco =
        "Nose EyeLeft EyeRight EarLeft EarRight ShoulderLeft ShoulderRight ElbowLeft ElbowRight WristLeft "
        + "WristRight HipLeft HipRight KneeLeft KneeRight AnkleLeft AnkleRight";
    private const string Upper = "Nose Neck ShoulderRight ElbowRight WristRight ShoulderLeft ElbowLeft WristLeft";
    private const string Lower =
        "HipRight KneeRight AnkleRight HipLeft KneeLeft AnkleLeft EyeRight EyeLeft EarRight EarLeft";
    private const string OpenPose18 = $"{Upper} {Lower}";
    private const string OpenPose25 =
        $"{Upper} Pelvis {Lower} FootLeft FootLeft FootLeft FootRight FootRight FootRight";

    private static readonly List<VideoFrame> Frames = StickFigure.Film(
        3,
        new StickFigure().At,
        new StickFigure(TrunkPx: 150, StartXPx: 900, PxPerS: 0, SwingDeg: 0).At
    );

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(OpenPose18)]
    [InlineData(OpenPose25)]
    public async Task OpenPose_and_COCO_files_give_the_angles_that_were_filmed(string layout)
    {
        await AnalyseAsync(WriteOpenPose(layout));
        var fromOpenPose = File.ReadAllText(_folder["out/summary.json"]);
        var angles = File.ReadAllLines(_folder["out/angles.csv"]);
        await AnalyseAsync(WriteCoco());

        Assert.Equal(fromOpenPose, File.ReadAllText(_folder["out/summary.json"]));
        Assert.Equal(1, (double)JsonNode.Parse(fromOpenPose)!["leg_frequency_hz"]!["left"]!, 0.03);
        Assert.Equal(
            [
                "time_s,right_arm_deg,left_arm_deg,right_leg_deg,left_leg_deg,trunk_deg",
                "0.2000,19.02,-19.02,-19.02,19.02,-2.85",
            ],
            [angles[0], angles[7]]
        );
    }

    [Fact]
    public async Task A_cut_off_frame_is_left_out_with_a_warning()
    {
        var folder = WriteOpenPose(OpenPose25);
        _folder.Write("in/walk_000000000089_keypoints.json", """{"people":[{"pose""");

        Assert.Contains("1 of 90 frames", (await AnalyseAsync(folder)).Warnings, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Frames_of_two_videos_are_refused()
    {
        _folder.Write("in/other_000000000000_keypoints.json", """{"people":[]}""");

        await AssertRefusedAsync("different videos", WriteOpenPose(OpenPose25), "--rate", "30");
    }

    [Fact]
    public Task The_rate_is_asked_for() => AssertRefusedAsync("--rate 30", WriteCoco());

    [Fact]
    public Task A_walker_who_is_not_there_is_refused() =>
        AssertRefusedAsync("no walker 2", WriteCoco(), "--rate", "30", "--walker", "2");

    [Fact]
    public Task Another_skeleton_is_refused() =>
        AssertRefusedAsync(
            "[0].keypoints: x, y and confidence of 17",
            _folder.Write("hands.json", """[{"image_id":1,"keypoints":[1,2,3]}]"""),
            "--rate",
            "30"
        );

    [Fact]
    public async Task Kept_keypoints_serve_their_own_video_only_and_replace_no_other_file()
    {
        var video = _folder.Write("walk.mp4", "Its pictures are not needed again.");
        static CocoPose ToPose(Figure figure) =>
            new([.. Flatten(figure, Coco).Chunk(3).Select(point => new Keypoint(new(point[0], point[1]), point[2]))]);
        var frames = Frames.ConvertAll(frame => new KeypointFrame(frame.TimeS, [.. frame.Figures.Select(ToPose)]));
        VideoKeypointsFile.Write(_folder["kept.json"], new(VideoKeypointsFile.ChecksumOf(video), 3, 0, frames));

        await AssertRefusedAsync("would replace this file", video, "--keypoints", WriteCoco());
        await AssertRefusedAsync("needs the video itself", _folder["kept.json"], "--draw");
        await AssertRefusedAsync("one video at a time", video, _folder["kept.json"]);
        var run = await VerbRun.OfAsync("analyze", video, "--keypoints", _folder["kept.json"], "--out", _folder["out"]);

        Assert.Contains("Walker 1 (analysed): 0.00 to 3.00 s", run.Output, StringComparison.Ordinal);
        Assert.Null(VideoKeypointsFile.FindKept(_folder["kept.json"], _folder.Write("walk.mp4", "Another video.")));
    }

    [Fact]
    public void Our_keypoints_are_known_also_when_their_keys_were_sorted() =>
        Assert.True(VideoKeypointsFile.IsOne(_folder.Write("sorted.json", """{ "frames": [ { "people": [""")));

    [Fact]
    public async Task The_report_of_a_video_keeps_its_name_as_text()
    {
        var path = _folder["Tom & 'Zoë'.json"];
        File.Move(WriteCoco(), path);

        await VerbRun.OfAsync("report", path, "--rate", "30", "--out", _folder["report.html"]);

        var page = File.ReadAllText(_folder["report.html"]);
        Assert.Contains("Tom &amp; ", page, StringComparison.Ordinal);
        Assert.Matches(@"Leg frequency.*?>1\.00<", page);
    }

    private static int NumberOf(VideoFrame frame) => (int)Math.Round(frame.TimeS * StickFigure.RateHz);

    private static float[] Flatten(Figure figure, string layout) =>
        [
            .. layout
                .Split(' ')
                .SelectMany(name =>
                    figure[Enum.Parse<Joint>(name)] is { } point ? [point.X, point.Y, 0.8f] : new float[3]
                ),
        ];

    private async Task AssertRefusedAsync(string cause, params string[] args)
    {
        var refusal = await Assert.ThrowsAsync<BadInputException>(() =>
            VerbRun.OfAsync(["analyze", .. args, "--out", _folder["out"]])
        );
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(_folder["out"]));
    }

    private Task<VerbRun> AnalyseAsync(string path) =>
        VerbRun.OfAsync("analyze", path, "--rate", "30", "--out", _folder["out"]);

    private string WriteOpenPose(string layout)
    {
        foreach (var frame in Frames)
        {
            var people = frame.Figures.Select(figure => new { pose_keypoints_2d = Flatten(figure, layout) });
            _folder.Write(
                $"in/walk_{NumberOf(frame):D12}_keypoints.json",
                JsonSerializer.Serialize(new { version = 1.3, people })
            );
        }

        return _folder["in"];
    }

    private string WriteCoco() =>
        _folder.Write(
            "results.json",
            JsonSerializer.Serialize(
                Frames
                    .SelectMany(
                        frame => frame.Figures,
                        (frame, figure) =>
                            new
                            {
                                image_id = NumberOf(frame),
                                keypoints = Flatten(figure, Coco),
                                score = 0.99,
                            }
                    )
                    .Reverse()
            )
        );
}
