using System.Text.Json;
using System.Text.Json.Serialization;
using KinectWalkway.Documents.Settings;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Json;
using KinectWalkway.Records;
using KinectWalkway.Server.Access;
using KinectWalkway.Server.Calibrating;

namespace KinectWalkway.Server.Hosting;

/// <summary>
/// The note in a data folder of how it was last served. By it a backup finds the room's files, a verb the
/// clinic's reference, and a server a certificate that is kept elsewhere.
/// </summary>
internal static class LastSettings
{
    private static readonly JsonSerializerOptions AsSettingsFile = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static void Write(ServerSettings settings)
    {
        var isCalibrationFile = settings.Calibration is not null && RoomCalibration.FilePath(settings) is not null;
        var absolute = settings with
        {
            Data = Path.GetFullPath(settings.Data),
            Calibration = isCalibrationFile ? FullPath(settings.Calibration) : settings.Calibration,
            Model = ShippedNames.Models.Match(settings.Model) ?? Path.GetFullPath(settings.Model),
            Norms = ShippedNames.Norms.Match(settings.Norms ?? "") ?? FullPath(settings.Norms),
            Certificate = FullPath(settings.Certificate),
            BackupFolder = FullPath(settings.BackupFolder),
        };
        var json = JsonSerializer.SerializeToNode(absolute, AsSettingsFile)!.AsObject();
        json.Insert(0, "version", SettingsWriter.Version);
        OwnerOnly.WriteText(Path.Combine(settings.Data, FolderFiles.LastSettings), JsonFile.Format(json));
    }

    private static string? FullPath(string? path) => path is null ? null : Path.GetFullPath(path);
}
