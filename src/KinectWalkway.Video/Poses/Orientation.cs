using KinectWalkway.Video.Decoding;
using KinectWalkway.Video.Pictures;

namespace KinectWalkway.Video.Poses;

/// <summary>Finds which way is up where a video's own rotation is missing or wrong, as after filming with rotation locked.</summary>
internal static class Orientation
{
    private const int SampleCount = 4;

    /// <summary>Somebody upright is seen this clearly only if the picture is the right way up.</summary>
    private const float SureConfidence = 0.55f;

    /// <summary>The network also imagines upright people in a turned picture, so a turn must do clearly better.</summary>
    private const float MinGain = 1.3f;

    /// <summary>The clockwise quarters of a turn after which people stand upright.</summary>
    public static int QuarterTurns(VideoFile video, PeopleSearch search, CancellationToken cancellation)
    {
        float Clarity(Picture picture) =>
            search.Find(picture).Where(Outline.IsUpright).Select(Outline.Confidence).DefaultIfEmpty().Max();

        var samples = new List<Picture>();
        var unturned = 0.0;
        for (var i = 0; i < SampleCount; i++)
        {
            if (PictureReader.ReadOne(video, (i + 0.5) / SampleCount * video.DurationS, cancellation) is not { } sample)
            {
                break;
            }

            var clarity = Clarity(sample);
            if (clarity >= SureConfidence)
            {
                return 0;
            }

            samples.Add(sample);
            unturned += clarity;
        }

        var bestTurns = 0;
        var best = MinGain * (float)unturned;
        for (var turns = 1; turns < 4; turns++)
        {
            samples = samples.ConvertAll(sample => sample.Turned());
            var clarity = samples.Sum(Clarity);
            if (clarity > best)
            {
                bestTurns = turns;
                best = clarity;
            }
        }

        return bestTurns;
    }
}
