using System.Text.Json;
using System.Text.Json.Serialization;
using KinectWalkway.Core;
using KinectWalkway.Documents.Settings;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Json;
using KinectWalkway.Records;
using KinectWalkway.Server.Access;
using KinectWalkway.Server.Calibrating;

namespace KinectWalkway.Server.Hosting;

/// <summary>
/// The note in a data folder of how it was last served. By it a backup finds the room's files, and a server a
/// certificate that is kept elsewhere.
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
        OwnerOnly.WriteText(PathIn(settings.Data), JsonFile.Format(json));
    }

    /// <summary>Null if there was none, or the note is missing or damaged.</summary>
    public static string? FindCertificate(string folder)
    {
        try
        {
            return JsonFile.Read(PathIn(folder)).Optional("certificate")?.Text();
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static string PathIn(string folder) => Path.Combine(folder, FolderFiles.LastSettings);

    private static string? FullPath(string? path) => path is null ? null : Path.GetFullPath(path);
}
