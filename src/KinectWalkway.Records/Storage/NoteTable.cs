using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Formats.Text;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Storage;

/// <summary>The notes on walks and sessions.</summary>
internal static class NoteTable
{
    private const int MaxLength = 10_000;

    private const string LateFramesNote =
        "Frames came late, after the events were corrected. "
        + "The correction was kept; go back to the original to use them.";

    /// <param name="ownerId">The own id of a walk or a session.</param>
    public static void Add(SqliteConnection db, string ownerId, string text, DateTimeOffset at) =>
        db.Execute(
            """
            INSERT INTO notes (walk_id, session_id, written_at, text)
            VALUES ((SELECT id FROM walks WHERE id = @ownerId), (SELECT id FROM sessions WHERE id = @ownerId), @at, @text)
            """,
            new
            {
                ownerId,
                text = Validated(text),
                at = UnixTime.ToMicroseconds(at),
            }
        );

    /// <summary>Deletes one note of a walk or a session.</summary>
    /// <param name="text">The note, or a beginning that no other note there has.</param>
    public static void Delete(SqliteConnection db, string ownerId, string text)
    {
        var sought = Validated(text);
        var notes = db.Query<(long Id, string Text)>(
                "SELECT id, text FROM notes WHERE walk_id = @ownerId OR session_id = @ownerId ORDER BY id",
                new { ownerId }
            )
            .ToList();
        var matching = notes.FindAll(note => note.Text == sought);
        if (matching.Count == 0)
        {
            matching = notes.FindAll(note => note.Text.StartsWith(sought, StringComparison.Ordinal));
        }

        if (matching.Count == 0)
        {
            throw new BadInputException($"{ownerId} has no note that begins with {Quoted.Text(sought)}.");
        }

        if (matching.Exists(note => note.Text != matching[0].Text))
        {
            throw new BadInputException(
                $"Several notes of {ownerId} begin with {Quoted.Text(sought)}. Give more of it."
            );
        }

        db.Execute("DELETE FROM notes WHERE id = @Id", new { matching[^1].Id });
    }

    public static List<string> OfWalk(SqliteConnection db, string walkId) =>
        [.. db.Query<string>("SELECT text FROM notes WHERE walk_id = @walkId ORDER BY id", new { walkId })];

    /// <summary>Says, once, that a corrected walk has frames which its result does not use.</summary>
    public static void AddLateFramesNote(SqliteConnection db, string walkId, DateTimeOffset at) =>
        db.Execute(
            """
            INSERT INTO notes (walk_id, written_at, text) SELECT @walkId, @at, @LateFramesNote
            WHERE NOT EXISTS (SELECT 1 FROM notes WHERE walk_id = @walkId AND text = @LateFramesNote)
            """,
            new
            {
                walkId,
                at = UnixTime.ToMicroseconds(at),
                LateFramesNote,
            }
        );

    /// <returns>Whether the walk had that note.</returns>
    public static bool RemoveLateFramesNote(SqliteConnection db, string walkId) =>
        db.Execute(
            "DELETE FROM notes WHERE walk_id = @walkId AND text = @LateFramesNote",
            new { walkId, LateFramesNote }
        ) > 0;

    private static string Validated(string text)
    {
        var note = text.Trim();
        if (note.Length is 0 or > MaxLength)
        {
            throw new BadInputException($"A note has from 1 to {MaxLength} characters.");
        }

        return note;
    }
}
