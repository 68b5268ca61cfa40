using System.Text.Json.Nodes;
using KinectWalkway.Core;
using KinectWalkway.Documents.Results;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Exports;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Records.Storage;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Exporting;

/// <summary>Writes a stored walk as files. Of the participant, they hold only the code unless more is asked for.</summary>
internal static class WalkExport
{
    /// <summary>The run-up that the filters need, and more than any time offset.</summary>
    private const double MarginS = 3;

    /// <summary>The files appear in the folder together, or not at all.</summary>
    public static void Write(Store store, WalkResult result, ExportFormat format, string folder)
    {
        if (format == ExportFormat.Tidy)
        {
            WriteTidy(store, [result], folder, withDetails: false);
            return;
        }

        using var pending = new PendingFolder(folder, isOwnerOnly: true);
        var stem = Path.Combine(pending.Draft, result.Stored.Id);
        switch (format)
        {
            case ExportFormat.Csv:
                WriteTables(store, result, pending.Draft);
                WriteFacts(Path.Combine(pending.Draft, UsualNames.WalkFacts), result);
                RequireNoOtherSensors(
                    Path.Combine(folder, UsualNames.RawFolder),
                    Path.Combine(pending.Draft, UsualNames.RawFolder)
                );
                break;
            case ExportFormat.C3d:
                C3dWriter.Write($"{stem}.c3d", Sampled(result));

                // Some readers stop at the first list of events.
                if (result.Walk.Events.Count > C3dWriter.MaxEventsInList)
                {
                    WriteEvents(stem, result);
                }

                break;
            case ExportFormat.Trc:
                TrcWriter.Write($"{stem}.trc", Sampled(result));
                WriteEvents(stem, result);
                WriteFacts($"{stem}-{UsualNames.WalkFacts}", result);
                break;
            case ExportFormat.Mot:
                MotWriter.Write($"{stem}.mot", Sampled(result));
                WriteEvents(stem, result);
                WriteFacts($"{stem}-{UsualNames.WalkFacts}", result);
                break;
            case ExportFormat.Bids:
                WriteBids(store, result, folder, pending.Draft);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }

        pending.Commit();
    }

    public static void WriteTidy(Store store, IEnumerable<WalkResult> results, string folder, bool withDetails)
    {
        Participant? Who(WalkResult result) =>
            withDetails && result.Stored.ParticipantCode is { } code
                ? store.Read(db => ParticipantRows.Get(db, code))
                : null;

        using var pending = new PendingFolder(folder, isOwnerOnly: true);
        TidyTable.Write(pending.Draft, results.Select(result => (result, Who(result))), store.Norms);
        pending.Commit();
    }

    private static void WriteEvents(string stem, WalkResult result) =>
        LabelFile.Write($"{stem}-events.csv", Sampled(result).Events.Select(found => found.Label()));

    private static SampledWalk Sampled(WalkResult result) =>
        new(result.Walk, result.Stored.Id, result.Stored.ParticipantCode ?? "") { Condition = result.Stored.Condition };

    private static void WriteBids(Store store, WalkResult result, string dataset, string draft)
    {
        var walk = Sampled(result);
        var acquiredAt = result.Stored.IsImported
            ? result.Stored.RecordedAt
            : store.Read(db => StoredWalks.WallTimeOf(db, walk.Id, walk.FirstSampleTime.Microseconds));
        BidsDataset.Add(dataset, draft, walk, result.Stored.SessionId ?? "", acquiredAt, result.SoftwareVersion);
    }

    /// <summary>For the formats that have no place for a walk's condition.</summary>
    private static void WriteFacts(string path, WalkResult result)
    {
        var walk = result.Stored;
        var facts = new JsonObject
        {
            ["version"] = 1,
            ["id"] = walk.Id,
            ["session"] = walk.SessionId,
            ["condition"] = walk.Condition.Length > 0 ? walk.Condition : null,
            ["source"] = Sources.Word(walk.Source),
        };
        ExportedMeasuredBy.Add(facts, result.Walk);
        File.WriteAllText(path, JsonFile.Format(facts));
    }

    /// <summary>What <c>analyze</c> would write, with all from which it can be derived again.</summary>
    private static void WriteTables(Store store, WalkResult result, string folder)
    {
        ResultWriter.Write(folder, [result.Walk], norms: store.Norms);
        File.WriteAllText(Path.Combine(folder, UsualNames.Calibration), result.Setup.CalibrationJson);
        File.WriteAllText(Path.Combine(folder, UsualNames.Model), result.Setup.ModelJson);
        if (result.Walk.Frames.Count > 0)
        {
            FrameOriginFile.Write(folder, result.Walk.Frames[0].Time);
        }

        using var db = store.Connect();
        var frames = result.Stored.IsImported ? ImportedWalks.Frames(db, result.Stored.Id) : RawFrames(db, result);
        foreach (var sensor in frames.GroupBy(frame => frame.SensorId))
        {
            var path = Path.Combine(folder, UsualNames.RawFolder, $"{SensorFileName.Of(sensor.Key)}.csv");
            SkeletonTableWriter.Write(
                path,
                sensor.OrderBy(frame => frame.Time),
                withHeels: sensor.Any(frame => frame.HasHeels)
            );
        }
    }

    /// <summary>Without its empty frames, a sensor that the walker has left would pass for one that has stalled.</summary>
    private static IEnumerable<SensorFrame> RawFrames(SqliteConnection db, WalkResult result)
    {
        var stretch = Stretch.Of(result.Walk).Widened(MarginS);
        return from sensorId in StoredFrames.SensorIds(db)
            let withBodies = StoredFrames.WithBodies(db, sensorId, stretch).ToList()
            where withBodies.Count > 0
            from frame in withBodies.Concat(StoredFrames.Empty(db, sensorId, stretch))
            select frame;
    }

    /// <summary>A table left by another walk would pass for a part of this one.</summary>
    private static void RequireNoOtherSensors(string oldRaw, string newRaw)
    {
        var tables = Directory.Exists(oldRaw) ? Directory.GetFiles(oldRaw, "*.csv") : [];
        if (Array.Find(tables, table => !File.Exists(Path.Combine(newRaw, Path.GetFileName(table)))) is { } stale)
        {
            throw new BadInputException(
                $"{stale} is of another recording, and would be mixed with this one. Export to another folder."
            );
        }
    }
}
