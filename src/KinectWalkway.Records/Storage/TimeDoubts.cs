using Dapper;
using KinectWalkway.Core.Timing;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Storage;

/// <summary>A walk finds its session by its time. Where that is in doubt, it goes to none.</summary>
internal static class TimeDoubts
{
    public const string SessionEnded =
        "The last session was ended, because the server's computer slept or its clock was set. "
        + "Start a new one, and assign the walks that are in none.";

    private const string WalkNote =
        "The time of this walk is in doubt, because a sensor's clock could not be checked. It was put in no session.";

    private const double ClockJumpUs = ClockModel.JumpS * 1e6;

    /// <summary>Frames this near each other take one row.</summary>
    private const double JoinS = 0.5;

    /// <summary>
    /// The open session, if the wall clock has moved against walkway time since it began. That is all that a sleep
    /// leaves behind, and it cannot be told from a clock that was set: either way, somebody else may have come.
    /// </summary>
    public static string? OversleptId(SqliteConnection db, WalkwayClock clock) =>
        db.ExecuteScalar<string>(
            "SELECT id FROM sessions WHERE end_us IS NULL AND abs(started_at - start_us - @UtcOffsetUs) > @ClockJumpUs",
            new { clock.UtcOffsetUs, ClockJumpUs }
        );

    /// <returns>The id of the session that this ended, if it ended one.</returns>
    public static string? EndOverslept(SqliteConnection db, WalkwayClock clock)
    {
        if (OversleptId(db, clock) is not { } id)
        {
            return null;
        }

        IdleSessions.EndAtLastActivity(db);
        db.Execute("UPDATE sessions SET ended_by_clock = 1 WHERE id = @id", new { id });
        return id;
    }

    public static void AddFrames(SqliteConnection db, List<Stretch> instants)
    {
        if (instants.Count > 0)
        {
            var spans = new StretchSet(instants).Widened(JoinS).Parts.Select(part => part.AsParameters());
            db.Execute("INSERT INTO doubted_spans (from_us, to_us) VALUES (@FromUs, @ToUs)", spans);
        }
    }

    /// <summary>Whether some of the frames in this stretch may be of another time.</summary>
    public static bool Overlap(SqliteConnection db, Stretch stretch) =>
        db.ExecuteScalar<bool>(
            "SELECT EXISTS (SELECT 1 FROM doubted_spans WHERE to_us >= @FromUs AND from_us <= @ToUs)",
            stretch.AsParameters()
        );

    public static void NoteOnWalk(SqliteConnection db, string walkId, WalkwayClock clock) =>
        NoteTable.Add(db, walkId, WalkNote, clock.WallTimeOf(clock.Now.Microseconds));

    /// <summary>What an operator has yet to put right; null if nothing.</summary>
    public static string? Describe(SqliteConnection db)
    {
        if (db.ExecuteScalar<bool>("SELECT ended_by_clock FROM sessions ORDER BY start_us DESC LIMIT 1"))
        {
            return SessionEnded;
        }

        var count = db.ExecuteScalar<long>(
            """
            SELECT count(*) FROM walks JOIN notes ON walk_id = walks.id
            WHERE walks.session_id IS NULL AND text = @WalkNote
            """,
            new { WalkNote }
        );
        if (count == 0)
        {
            return null;
        }

        return $"{count} walk(s) are in no session, because their time is in doubt. Assign or delete them on Walks.";
    }
}
