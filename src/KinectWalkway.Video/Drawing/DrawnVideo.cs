using KinectWalkway.Formats.Disk;
using KinectWalkway.Video.Decoding;
using KinectWalkway.Video.Keypoints;
using KinectWalkway.Video.Pictures;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Video.Drawing;

/// <summary>A video with the skeletons drawn on, so that people can see what was measured.</summary>
public sealed class DrawnVideo(string videoPath, VideoKeypoints keypoints, VideoAnalysis analysis)
{
    private const double RateHz = 30;

    // A still is cut to this many trunk lengths around the walker's hips.
    private const double StillWidthTrunks = 3.2;
    private const double StillHeightTrunks = 4.2;
    private const int StillHeightPx = 420;

    /// <summary>So that four show the parts of one stride.</summary>
    private const double StillIntervalS = 0.25;

    /// <summary>An MP4 file without sound, which only its owner can read.</summary>
    /// <param name="onProgress">Gets the share that is done.</param>
    public void Write(string path, Action<double> onProgress, CancellationToken cancellation)
    {
        // Players want even sides. A fragmented file can be written to a pipe.
        string[] format =
        [
            "-vf",
            "crop=iw-mod(iw\\,2):ih-mod(ih\\,2)",
            "-pix_fmt",
            "yuv420p",
            "-movflags",
            "frag_keyframe+empty_moov",
        ];
        using var file = new PendingFile(path, isOwnerOnly: true);
        Encode(
            [.. format, .. Ffmpeg.VideoCodec, "-f", "mp4"],
            EvenPictures(onProgress, cancellation),
            file.Stream,
            cancellation
        );
        file.Commit();
    }

    /// <summary>The walker at so many times in the middle of the walk, as JPEG files.</summary>
    public List<(double TimeS, byte[] Jpeg)> Stills(int count, CancellationToken cancellation)
    {
        var stills = new List<(double TimeS, byte[] Jpeg)>();
        if (analysis.Walker is not { } walker)
        {
            return stills;
        }

        foreach (var (timeS, picture) in Pictures(cancellation))
        {
            var dueS = walker.StartS + (walker.DurationS / 2) + ((stills.Count - (count / 2.0)) * StillIntervalS);
            if (timeS >= dueS && walker.FigureAt(timeS)?.PlacePx is { } hipsPx)
            {
                var widthPx = Math.Min(StillWidthTrunks * walker.TrunkPx, picture.WidthPx);
                var heightPx = Math.Min(StillHeightTrunks * walker.TrunkPx, picture.HeightPx);
                var crop = $"crop={widthPx:0}:{heightPx:0}:{hipsPx.X - (widthPx / 2):0}:{hipsPx.Y - (heightPx / 2):0}";
                using var jpeg = new MemoryStream();
                Encode(
                    ["-vf", $"{crop},scale=-2:{StillHeightPx}", "-q:v", "3", "-f", "mjpeg"],
                    [picture],
                    jpeg,
                    cancellation
                );
                stills.Add((timeS, jpeg.ToArray()));
            }

            if (stills.Count == count || timeS > walker.EndS)
            {
                break;
            }
        }

        return stills;
    }

    private static void Encode(
        string[] format,
        IEnumerable<Picture> pictures,
        Stream output,
        CancellationToken cancellation
    )
    {
        string[] input =
        [
            "-loglevel",
            "error",
            "-f",
            "image2pipe",
            "-c:v",
            "ppm",
            "-framerate",
            $"{RateHz}",
            "-i",
            "pipe:0",
        ];
        using var ffmpeg = Ffmpeg.Start([.. input, .. format, "pipe:1"], cancellation);

        // If the output cannot be written, closing it ends ffmpeg, which would otherwise wait for good.
        var copying = Task.Run(
            () =>
            {
                using var encoded = ffmpeg.Output;
                encoded.CopyTo(output);
            },
            CancellationToken.None
        );
        var wasFed = TryFeed(ffmpeg.Input, pictures);
        copying.GetAwaiter().GetResult();
        if (!ffmpeg.Succeeds() || !wasFed)
        {
            throw new IOException($"ffmpeg could not write the drawn pictures. {ffmpeg.Log}");
        }
    }

    private static bool TryFeed(Stream input, IEnumerable<Picture> pictures)
    {
        try
        {
            using (input)
            {
                foreach (var picture in pictures)
                {
                    picture.WriteTo(input);
                }
            }

            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>A picture is repeated or left out where that keeps the times of a variable rate.</summary>
    private IEnumerable<Picture> EvenPictures(Action<double> onProgress, CancellationToken cancellation)
    {
        var count = 0;
        foreach (var (timeS, picture) in Pictures(cancellation))
        {
            for (; count <= Math.Round(timeS * RateHz); count++)
            {
                yield return picture;
            }

            onProgress(Math.Min(timeS / keypoints.DurationS, 1));
        }
    }

    private IEnumerable<(double TimeS, Picture Picture)> Pictures(CancellationToken cancellation)
    {
        var overlay = new Overlay(analysis);
        var frames = keypoints.ToFigures().ToDictionary(frame => frame.TimeS);
        foreach (
            var (timeS, picture) in PictureReader.Read(
                VideoFile.Open(videoPath, cancellation),
                keypoints.QuarterTurns,
                cancellation
            )
        )
        {
            overlay.Draw(picture, frames.GetValueOrDefault(timeS) ?? new VideoFrame(timeS, []));
            yield return (timeS, picture);
        }
    }
}
