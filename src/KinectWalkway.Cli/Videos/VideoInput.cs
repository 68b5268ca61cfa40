using System.CommandLine;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Output;
using KinectWalkway.Cli.Recordings;
using KinectWalkway.Core;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Documents.Models;
using KinectWalkway.Video;
using KinectWalkway.Video.Decoding;
using KinectWalkway.Video.Drawing;
using KinectWalkway.Video.Keypoints;
using KinectWalkway.Video.Pages;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Cli.Videos;

/// <param name="Drawing">Null where only keypoints were given.</param>
internal sealed record AnalysedVideo(string Path, VideoAnalysis Analysis, DrawnVideo? Drawing);

/// <summary>The part of <c>analyze</c> and <c>report</c> that takes a video, or the keypoints of one.</summary>
internal sealed class VideoInput
{
    /// <summary>Fewer pictures than this cannot follow a limb through a quick stride.</summary>
    private const double MinRateHz = 8;

    private const double MaxRateHz = 1000;

    /// <summary>A video's pictures may come unevenly, so its angles are taken at this rate.</summary>
    private const double VideoRateHz = 30;

    private readonly Flag<int?> _walker = new(
        "--walker",
        "N",
        "For a video in which several people walk: which one, as listed."
    );

    private readonly Flag<string?> _keypoints = new(
        "--keypoints",
        "FILE.json",
        "Where a video's keypoints are kept, so that a second run is quick. 'analyze' keeps them in --out."
    );

    private readonly RecordingArguments _recording;
    private readonly Option<bool> _pictures;

    /// <param name="pictures">The verb's option that asks for drawn pictures.</param>
    public VideoInput(Command verb, RecordingArguments recording, Option<bool> pictures)
    {
        _recording = recording;
        _pictures = pictures;
        recording.Files.Description +=
            " Or one video, such as an MP4 or MOV file, or its keypoints: ours, or with --rate an OpenPose folder or COCO results.";
        verb.AddOptions(_walker, _keypoints, pictures);
    }

    public bool IsGiven(ParseResult parsed) =>
        Paths(parsed)
            .Any(path => VideoFile.IsNamedLikeOne(path) || VideoKeypointsFile.IsOne(path) || KeypointFiles.Holds(path));

    public bool WantsPictures(ParseResult parsed) => parsed.GetValue(_pictures);

    /// <summary>For files that are not a video's.</summary>
    public void RefuseFlags(ParseResult parsed) =>
        parsed.Refuse("is for a video, and this is none.", _walker, _keypoints, _pictures);

    /// <param name="usualKeypointsPath">Where a video's keypoints are kept unless --keypoints says; null for nowhere.</param>
    public AnalysedVideo Analyse(ParseResult parsed, string? usualKeypointsPath, CancellationToken cancellation)
    {
        var terminal = new Terminal(parsed);
        var paths = Paths(parsed);
        parsed.Refuse("is not needed for a video, which gives times and no lengths.", _recording.Treadmill);
        parsed.Refuse("is not needed for a video, which is a camera's.", _recording.MeasuredBy.Option);
        var model = ModelFile.Load(parsed.GetRequiredValue(_recording.Model));
        if (parsed.GetValue(_recording.Calibration) is not null)
        {
            terminal.Warn("--calibration is not used for a video.");
        }

        var isVideo = paths.Any(VideoFile.IsNamedLikeOne);
        if (!isVideo)
        {
            parsed.Refuse("needs the video itself, and not only its keypoints.", _keypoints, _pictures);
        }

        if (!isVideo && !paths.Any(VideoKeypointsFile.IsOne))
        {
            var rateHz = RequireRate(parsed);
            var frames = KeypointFiles.Read(paths, rateHz, terminal.Warn);
            return new AnalysedVideo(paths[0], VideoAnalysis.Of(frames, rateHz, model, parsed.GetValue(_walker)), null);
        }

        if (paths is not [var path])
        {
            throw new BadInputException($"Give one video at a time, not {string.Join(", ", paths)}.");
        }

        if (parsed.GetValue(_recording.RateHz) is not null)
        {
            terminal.Warn("--rate is not used, since a video has times of its own.");
        }

        var keptAt = parsed.GetValue(_keypoints) ?? usualKeypointsPath;
        var keypoints = isVideo ? KeypointsOf(path, keptAt, terminal, cancellation) : VideoKeypointsFile.Read(path);
        RequireEnoughPictures(path, keypoints);
        if (keypoints.CutOffRemark is { } remark)
        {
            terminal.Warn($"{path}: {remark}");
        }

        var analysis = VideoAnalysis
            .Of(keypoints.ToFigures(), VideoRateHz, model, parsed.GetValue(_walker))
            .WithRemark(keypoints.CutOffRemark);
        return new AnalysedVideo(path, analysis, isVideo ? new DrawnVideo(path, keypoints, analysis) : null);
    }

    /// <summary>Lists the walkers and the main figures, or warns that nobody walks.</summary>
    public static void Summarise(VideoAnalysis analysis, TextWriter output, Terminal terminal)
    {
        VideoText.Write(output, analysis);
        if (analysis.Verdict is null)
        {
            terminal.Warn(ReasonCodes.NoWalker.Sentence);
        }
    }

    private static VideoKeypoints KeypointsOf(
        string path,
        string? keptAt,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        if (keptAt is not null && VideoKeypointsFile.FindKept(keptAt, path) is { } kept)
        {
            terminal.Progress.WriteLine($"Using the keypoints that were kept in {keptAt}.");
            return kept;
        }

        using var progress = new ProgressLine(terminal, "Finding people");
        var keypoints = PoseEstimation.Run(path, PoseModel.OfUser, progress.Show, cancellation);
        if (keptAt is not null)
        {
            VideoKeypointsFile.Write(keptAt, keypoints);
        }

        return keypoints;
    }

    private static void RequireEnoughPictures(string path, VideoKeypoints keypoints)
    {
        if (keypoints.RateHz < MinRateHz)
        {
            throw new BadInputException(
                $"{path}: this video has {keypoints.RateHz:0.#} pictures a second, and {MinRateHz} are needed."
            );
        }
    }

    private string[] Paths(ParseResult parsed) => parsed.GetValue(_recording.Files) ?? [];

    private double RequireRate(ParseResult parsed)
    {
        if (parsed.GetValue(_recording.RateHz) is not ({ } rateHz and >= MinRateHz and <= MaxRateHz))
        {
            throw new BadInputException(
                $"{Paths(parsed)[0]}: keypoints have no times. "
                    + $"Give the video's frames a second, from {MinRateHz} to {MaxRateHz}, as in --rate 30."
            );
        }

        return rateHz;
    }
}
