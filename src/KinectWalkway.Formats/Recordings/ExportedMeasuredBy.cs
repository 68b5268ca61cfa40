using System.Text.Json.Nodes;
using KinectWalkway.Core.Steps;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Json;

namespace KinectWalkway.Formats.Recordings;

/// <summary>What measured an exported walk, kept in its walk.json, since its tables cannot always tell.</summary>
public static class ExportedMeasuredBy
{
    private const string Key = "measured_by";

    /// <summary>Adds nothing for a camera's walk without heels, which is read as that anyway.</summary>
    public static void Add(JsonObject facts, Walk walk)
    {
        if (walk.MeasuredBy != MeasuredBy.Camera || walk.HasHeels)
        {
            facts[Key] = walk.MeasuredBy.Word();
        }
    }

    /// <summary>Null unless the file is an export's raw table or TRC, and that export says.</summary>
    internal static MeasuredBy? FindFor(string recordingPath)
    {
        var path = FactsPath(new FileInfo(recordingPath));
        if (!File.Exists(path) || JsonFile.Read(path).Optional(Key) is not { } field)
        {
            return null;
        }

        return MeasuredByWords.Parse(field.Text()) ?? throw field.Refusal("this must be camera or markers.");
    }

    private static string FactsPath(FileInfo recording)
    {
        if (recording.Directory is { Name: UsualNames.RawFolder, Parent: { } exportFolder })
        {
            return Path.Combine(exportFolder.FullName, UsualNames.WalkFacts);
        }

        return $"{Path.ChangeExtension(recording.FullName, null)}-{UsualNames.WalkFacts}";
    }
}
