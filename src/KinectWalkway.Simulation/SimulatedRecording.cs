using KinectWalkway.Core;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Skeletons;

namespace KinectWalkway.Simulation;

/// <summary>A simulation as a folder of files, like a real recording with labels.</summary>
public static class SimulatedRecording
{
    /// <summary>
    /// A pass is up to a few MB of tables. The limit is there so that a mistyped number does not fill a disk.
    /// </summary>
    private const int MaxPasses = 1000;

    /// <summary>
    /// Returns the paths written. The names are those of real recordings too, so nothing is replaced unasked.
    /// </summary>
    public static IReadOnlyList<string> Write(SimulatedWalkway simulation, string folder, bool overwrite = false)
    {
        if (simulation.DurationS > MaxPasses * simulation.PassDurationS)
        {
            throw new BadInputException($"A simulated recording can have at most {MaxPasses} passes.");
        }

        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new BadInputException($"'{folder}' is not a folder.");
        }

        var calibrationPath = Path.Combine(folder, UsualNames.Calibration);
        var eventsPath = Path.Combine(folder, UsualNames.Events);
        var tables = simulation
            .Calibration.Sensors.Select(sensor => (sensor.Id, Path: TablePath(folder, sensor.Id)))
            .ToList();
        string[] paths = [.. tables.Select(table => table.Path), calibrationPath, eventsPath];
        if (!overwrite && paths.FirstOrDefault(File.Exists) is { } taken)
        {
            throw new BadInputException($"{taken} exists already. Choose another folder, or add --overwrite.");
        }

        Directory.CreateDirectory(folder);
        foreach (var (id, path) in tables)
        {
            SkeletonTableWriter.Write(path, simulation.Frames(id));
        }

        CalibrationFile.Write(calibrationPath, simulation.Calibration);
        LabelFile.Write(eventsPath, simulation.TrueEventsInView);
        return paths;
    }

    private static string TablePath(string folder, string sensorId)
    {
        var hasInvalidCharacter = sensorId.IndexOfAny(Path.GetInvalidFileNameChars()) >= 0;
        var namesEventsFile = sensorId.Equals("events", StringComparison.OrdinalIgnoreCase);
        if (hasInvalidCharacter || namesEventsFile)
        {
            throw new BadInputException($"The sensor id '{sensorId}' cannot be the name of a skeleton table.");
        }

        return Path.Combine(folder, $"{sensorId}.csv");
    }
}
