using Dapper;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Steps;
using KinectWalkway.Records.Mapping;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Storage;

/// <summary>
/// Corrections of a stored walk's events. Each is a new result, and so is going back: no result is lost.
/// </summary>
internal static class WalkEdits
{
    public static (WalkResult Present, Walk Original) Read(SqliteConnection db, string id)
    {
        var present = StoredWalks.GetResult(db, id);
        return (present, present.Stored.IsEdited ? Original(db, present.Stored.Id) : present.Walk);
    }

    /// <param name="audit">Run in the transaction of the change.</param>
    public static void Save(
        Store store,
        WalkResult seen,
        IReadOnlyList<EventLabel> labels,
        Action<SqliteConnection> audit
    )
    {
        var original = store.Read(db => Original(db, StoredWalks.KnownId(db, seen.Stored.Id)));
        var corrected = EventCorrection.Apply(original, labels);
        if (ReferenceEquals(corrected, original))
        {
            store.Write(db =>
            {
                Restore(db, seen);
                audit(db);
            });
            return;
        }

        var result = corrected.ToWire(store.NormsFor(seen.Stored));
        store.Write(db =>
        {
            WalkTable.AddResult(db, seen.Stored.Id, result, ResultOrigin.Edited, seen.Setup);
            audit(db);
        });
    }

    public static void Restore(SqliteConnection db, WalkResult seen)
    {
        if (!seen.Stored.IsEdited)
        {
            return;
        }

        var id = seen.Stored.Id;
        db.Execute(
            """
            INSERT INTO results SELECT walk_id, @next, origin, setup_id, software_version, summary, result
            FROM results WHERE walk_id = @id AND number = @original
            """,
            new
            {
                id,
                next = seen.Stored.ResultCount + 1L,
                original = OriginalNumber(db, id),
            }
        );
        if (NoteTable.RemoveLateFramesNote(db, id))
        {
            SpanTables.AddPending(db, Stretch.Of(seen.Walk));
        }
    }

    private static Walk Original(SqliteConnection db, string id) =>
        StoredWalks.GetResult(db, id, (uint)OriginalNumber(db, id)).Walk;

    /// <summary>The number of the newest result that the detector made.</summary>
    private static long OriginalNumber(SqliteConnection db, string id) =>
        db.ExecuteScalar<long>(
            "SELECT max(number) FROM results WHERE walk_id = @id AND origin != @Edited",
            new { id, ResultOrigin.Edited }
        );
}
