using System.Text.Json.Nodes;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Formats.Recordings;

/// <summary>The time of one fused frame of an exported walk, kept beside the folder of its raw tables.</summary>
/// <remarks>
/// Left alone, the pipeline fuses at instants that count from the first frame with somebody in it. A stored walk's
/// instants may count from another frame, and fusing at other instants moves every event and can lose one.
/// </remarks>
public static class FrameOriginFile
{
    public const string FileName = "frame-origin.json";

    private const int Version = 1;
    private const string OriginKey = "frame_origin_s";

    public static void Write(string exportFolder, WalkwayTime origin)
    {
        var root = new JsonObject { ["version"] = Version, [OriginKey] = origin.Seconds };
        File.WriteAllText(Path.Combine(exportFolder, FileName), JsonFile.Format(root));
    }

    /// <summary>Null unless the table is in the raw folder of an export that has this file.</summary>
    public static WalkwayTime? FindFor(string tablePath)
    {
        var rawFolder = new FileInfo(tablePath).Directory;
        if (rawFolder is not { Name: UsualNames.RawFolder, Parent: { } exportFolder })
        {
            return null;
        }

        var path = Path.Combine(exportFolder.FullName, FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        var root = JsonFile.Read(path);
        root.Version(Version);
        return WalkwayTime.FromSeconds(root[OriginKey].Within(-TimeColumn.MaxTimeS, TimeColumn.MaxTimeS));
    }
}
