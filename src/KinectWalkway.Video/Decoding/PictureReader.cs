using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using KinectWalkway.Core;
using KinectWalkway.Video.Pictures;

namespace KinectWalkway.Video.Decoding;

/// <summary>Streams a video's pictures from ffmpeg, each with its own time.</summary>
internal static partial class PictureReader
{
    /// <summary>
    /// Leaves out pictures beyond 40 a second, makes the pixels square, and shrinks them to a longer side of 1280
    /// pixels, in which somebody of a third of the height still fills the pose model's input. Shrinking is quicker
    /// before the colours become RGB.
    /// </summary>
    private const string Filters =
        "select='isnan(prev_selected_t)+gte(t-prev_selected_t,0.024)',"
        + "scale=w='iw*sar*min(1,1280/max(iw*sar,ih))':h='ih*min(1,1280/max(iw*sar,ih))':flags=area,format=yuv420p";

    /// <summary>Each thread of the decoder holds pictures of its own.</summary>
    private const string DecoderThreads = "2";

    private static readonly string[] AsPpm = ["-pix_fmt", "rgb24", "-c:v", "ppm", "-f", "image2pipe", "pipe:1"];

    /// <summary>In rising time.</summary>
    /// <param name="quarterTurns">Clockwise, after the video's own rotation.</param>
    public static IEnumerable<(double TimeS, Picture Picture)> Read(
        VideoFile video,
        int quarterTurns,
        CancellationToken cancellation
    )
    {
        var turns = string.Concat(Enumerable.Repeat(",transpose=clock", quarterTurns));
        using var timesS = new BlockingCollection<double>();
        using var ffmpeg = Ffmpeg.Start(
            [.. Decode(video, $"{Filters}{turns},showinfo=checksum=0"), .. Ffmpeg.KeepFrameTimes, .. AsPpm],
            cancellation,
            line => NoteTime(line, timesS)
        );
        var lastS = double.NegativeInfinity;
        while (ReadNext(ffmpeg.Output) is { } picture && timesS.TryTake(out var timeS, Timeout.Infinite, cancellation))
        {
            if (timeS > lastS)
            {
                lastS = timeS;
                yield return (timeS, picture);
            }
        }

        // After an error, the pictures so far stand. The caller sees from their times that the video ended early.
        ffmpeg.Succeeds();
        if (double.IsInfinity(lastS))
        {
            throw new BadInputException(
                $"{video.Path}: no picture can be decoded. The video is cut off or damaged, or this ffmpeg lacks its codec."
            );
        }
    }

    /// <summary>Null where the video has ended before that time.</summary>
    public static Picture? ReadOne(VideoFile video, double timeS, CancellationToken cancellation)
    {
        using var ffmpeg = Ffmpeg.Start(
            ["-ss", $"{timeS:0.000}", .. Decode(video, Filters), "-frames:v", "1", .. AsPpm],
            cancellation
        );
        var picture = ReadNext(ffmpeg.Output);
        cancellation.ThrowIfCancellationRequested();
        return picture;
    }

    private static string[] Decode(VideoFile video, string filters) =>
        ["-threads", DecoderThreads, .. Ffmpeg.Input(video.Path), "-map", "0:V:0", "-vf", filters, "-threads", "1"];

    private static void NoteTime(string? line, BlockingCollection<double> timesS)
    {
        if (line is null)
        {
            timesS.CompleteAdding();
        }
        else if (PictureLine().Match(line) is { Success: true } match)
        {
            var hasTime = double.TryParse(match.Groups["time"].Value, CultureInfo.InvariantCulture, out var timeS);
            timesS.Add(hasTime ? timeS : double.NaN);
        }
    }

    /// <summary>A PPM file has three lines, the second with its size, and then the bytes.</summary>
    private static Picture? ReadNext(Stream stream)
    {
        string[] header = [ReadLine(stream), ReadLine(stream), ReadLine(stream)];
        if (header is not ["P6", var sizeLine, "255"])
        {
            return null;
        }

        var size = Array.ConvertAll(sizeLine.Split(' '), int.Parse);
        var picture = new Picture(size[0], size[1]);
        var length = stream.ReadAtLeast(picture.Bytes, picture.Bytes.Length, throwOnEndOfStream: false);
        return length == picture.Bytes.Length ? picture : null;
    }

    private static string ReadLine(Stream stream)
    {
        var line = new StringBuilder();
        for (var next = stream.ReadByte(); next is not ('\n' or -1); next = stream.ReadByte())
        {
            line.Append((char)next);
        }

        return line.ToString();
    }

    [GeneratedRegex(@"^\[Parsed_showinfo_\d+ @ \w+\] n: *\d+ .*?pts_time:(?<time>\S+)")]
    private static partial Regex PictureLine();
}
