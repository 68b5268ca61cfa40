using KinectWalkway.Video.Decoding;
using KinectWalkway.Video.Keypoints;

namespace KinectWalkway.Benchmarks;

/// <summary>Times the whole analyze process on a real video, saved as 1080p H.264 and repeated to several lengths.</summary>
internal static class VideoRun
{
    public static async Task RunAsync(string video, string scratch)
    {
        var once = Path.Combine(scratch, "once.mp4");
        MakeVideo("-i", Path.GetFullPath(video), "-an", "-vf", "scale=1920:1080,setsar=1", "-c:v", "libx264", once);
        foreach (var times in new[] { 1, 4, 32 })
        {
            var repeated = Path.Combine(scratch, $"{times}.mp4");
            MakeVideo("-stream_loop", $"{times - 1}", "-i", once, "-c", "copy", repeated);
            var folder = Path.Combine(scratch, $"{times}");
            var (seconds, peakMb) = await AnalyzeRun.TimeAsync(Tool.Command("analyze", repeated, "--out", folder));
            var frames = VideoKeypointsFile.Read(Path.Combine(folder, VideoKeypointsFile.UsualName)).Frames;
            Console.WriteLine(
                $"{frames[^1].TimeS:0} s, with {frames.Average(frame => frame.People.Count):0.0} people in view: "
                    + $"{frames.Count / seconds:0.0} frames a second, {peakMb:0} MB at the peak without ffmpeg's"
            );
        }
    }

    private static void MakeVideo(params string[] arguments)
    {
        using var ffmpeg = Ffmpeg.Start(["-v", "error", .. arguments], CancellationToken.None);
        if (!ffmpeg.Succeeds())
        {
            throw new IOException($"ffmpeg could not make the video. {ffmpeg.Log}");
        }
    }
}
