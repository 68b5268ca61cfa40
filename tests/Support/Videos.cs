using KinectWalkway.Video;
using KinectWalkway.Video.Decoding;

namespace KinectWalkway.Tests.Support;

/// <summary>Makes videos for tests with ffmpeg.</summary>
internal static class Videos
{
    public static string Real => Repository.Recording("video/walk-across.mp4");

    public static string? NoFfmpeg => Ffmpeg.IsInstalled ? null : Ffmpeg.Missing;

    public static string? NoRealVideo { get; } =
        RecordingsFactAttribute.SkipReason ?? PoseEstimation.FindLack(PoseModel.OfUser);

    /// <param name="options">Of the output, separated by spaces.</param>
    public static string Convert(string input, string options, string path) => Run(["-i", input, "-an"], options, path);

    /// <summary>A test pattern of 320 by 240 pixels.</summary>
    public static string Pattern(string path, string options = "", double seconds = 2, int rateHz = 30) =>
        Run(["-f", "lavfi", "-i", $"testsrc=size=320x240:rate={rateHz}:duration={seconds}"], options, path);

    private static string Run(string[] input, string options, string path)
    {
        string[] arguments =
        [
            "-v",
            "error",
            .. input,
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            $"file:{path}",
        ];
        using var ffmpeg = Ffmpeg.Start(arguments, CancellationToken.None);
        Assert.True(ffmpeg.Succeeds(), ffmpeg.Log);
        return path;
    }
}

/// <summary>A test that is skipped without ffmpeg.</summary>
internal sealed class FfmpegFactAttribute : SlowFactAttribute
{
    public FfmpegFactAttribute() => Skip = Videos.NoFfmpeg;
}

/// <summary>A test that is skipped without ffmpeg, the pose model or the public recordings.</summary>
internal sealed class RealVideoFactAttribute : SlowFactAttribute
{
    public RealVideoFactAttribute() => Skip = Videos.NoRealVideo;
}

/// <inheritdoc cref="RealVideoFactAttribute"/>
internal sealed class RealVideoTheoryAttribute : SlowTheoryAttribute
{
    public RealVideoTheoryAttribute() => Skip = Videos.NoRealVideo;
}
