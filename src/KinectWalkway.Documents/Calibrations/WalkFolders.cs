using KinectWalkway.Core;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Documents.Results;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Skeletons;

namespace KinectWalkway.Documents.Calibrations;

/// <summary>
/// Reads recordings for a calibration: a folder each, with a table for each sensor in it or in its raw/ folder.
/// </summary>
public static class WalkFolders
{
    /// <summary>Ten minutes a table: far more than a calibration needs, and all of it is held in memory.</summary>
    private const int MaxFrames = 18_000;

    /// <param name="sensorIds">Null for every sensor that has a table.</param>
    public static IReadOnlyList<SensorWalks> Read(
        IReadOnlyList<string> folders,
        IReadOnlyList<string>? sensorIds,
        Action<ReadWarning> onWarning
    )
    {
        var recordings = folders.Select(Tables).ToList();
        sensorIds ??= [.. recordings.SelectMany(tables => tables.Keys).Order(StringComparer.Ordinal)];
        if (sensorIds.Count == 0)
        {
            throw new BadInputException($"{folders[0]}: there is no sensor to calibrate.");
        }

        var options = new ReadOptions { OnWarning = onWarning };
        List<SensorFrame> Frames(Dictionary<string, string> tables, string id) =>
            tables.TryGetValue(id, out var path) ? [.. SkeletonFile.Read(path, options).Take(MaxFrames)] : [];

        var sensors = new List<SensorWalks>();
        foreach (var id in sensorIds.Distinct())
        {
            if (!recordings.Exists(tables => tables.ContainsKey(id)))
            {
                throw new BadInputException(
                    $"There is no table of sensor {id} ({id}.csv) in {string.Join(", ", folders)}."
                );
            }

            sensors.Add(new SensorWalks(id, [.. recordings.Select(tables => Frames(tables, id))]));
        }

        return sensors;
    }

    /// <summary>The path of each sensor's recording in a folder, by the sensor's id.</summary>
    public static Dictionary<string, string> Tables(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new BadInputException($"{folder}: there is no such folder.");
        }

        var raw = Path.Combine(folder, UsualNames.RawFolder);
        return Directory
            .GetFiles(Directory.Exists(raw) ? raw : folder)
            .Where(SkeletonFile.MayBeRecording)
            .Where(path => !ResultWriter.FileNames.Contains(Path.GetFileName(path)))
            .Where(path => Path.GetFileName(path) != UsualNames.Truth)
            .Order(StringComparer.Ordinal)
            .DistinctBy(SkeletonFile.SensorId)
            .ToDictionary(SkeletonFile.SensorId);
    }
}
