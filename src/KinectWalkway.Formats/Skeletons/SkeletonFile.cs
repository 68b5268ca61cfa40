using KinectWalkway.Core;

namespace KinectWalkway.Formats.Skeletons;

/// <summary>The one way in for a recording of skeletons, whatever its format.</summary>
internal static class SkeletonFile
{
    public static string SensorId(string path) => Path.GetFileNameWithoutExtension(path);

    /// <summary>
    /// The frames in strictly rising time, in metres. The file is opened, and may be refused, when the result is enumerated,
    /// and is read again for each enumeration.
    /// </summary>
    public static IEnumerable<SensorFrame> Read(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        if (options.RateHz is not (null or (>= ReadOptions.MinRateHz and <= ReadOptions.MaxRateHz)))
        {
            throw new BadInputException($"--rate is in frames a second, from {ReadOptions.MinRateHz} to {ReadOptions.MaxRateHz}; {options.RateHz} is not.");
        }

        return SkeletonTableReader.Read(path, SensorId(path), options);
    }
}
