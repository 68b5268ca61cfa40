using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Disk;

namespace KinectWalkway.Server.Calibrating;

/// <summary>Where a server keeps the calibration of its room.</summary>
public static class RoomCalibration
{
    /// <summary>
    /// The file that the server reads its calibration from and saves a new one to; null if it is set to a reference
    /// layout.
    /// </summary>
    public static string? FilePath(ServerSettings settings)
    {
        if (settings.Calibration is not { } path)
        {
            return Path.Combine(settings.Data, UsualNames.Calibration);
        }

        return StandardLayouts.Find(path) is null ? path : null;
    }

    /// <summary>False while a standard layout stands in for the room.</summary>
    public static bool Exists(ServerSettings settings) =>
        FilePath(settings) is { } path && (settings.Calibration is not null || File.Exists(path));

    /// <summary>
    /// When the calibration's file was written; null while a standard layout stands in for the room.
    /// </summary>
    public static DateTimeOffset? MadeAt(ServerSettings settings)
    {
        if (!Exists(settings))
        {
            return null;
        }

        var file = new FileInfo(FilePath(settings)!);
        return file.Exists ? file.LastWriteTimeUtc : null;
    }
}
