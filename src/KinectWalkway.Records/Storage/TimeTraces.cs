using Dapper;
using KinectWalkway.Core.Timing;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Storage;

/// <summary>Removes the rows that show, without naming anybody, that somebody was in view at some time.</summary>
internal static class TimeTraces
{
    public static void Remove(SqliteConnection db, StretchSet erased)
    {
        RemoveFrames(db, erased);
        TrimPendingSpans(db, erased);
        foreach (var part in erased.Parts)
        {
            TrimEmptyRuns(db, part);
            RemoveProbes(db, part);
            db.Execute(
                """
                DELETE FROM doubted_spans WHERE from_us >= @FromUs AND to_us <= @ToUs;
                DELETE FROM subject_choices WHERE time_us BETWEEN @FromUs AND @ToUs;
                DELETE FROM orphaned_ids WHERE time_us BETWEEN @FromUs AND @ToUs
                """,
                part.AsParameters()
            );
        }
    }

    public static void RemoveFrames(SqliteConnection db, StretchSet erased) =>
        db.Execute(
            "DELETE FROM frames WHERE time_us BETWEEN @FromUs AND @ToUs",
            erased.Parts.Select(part => part.AsParameters())
        );

    private static void TrimPendingSpans(SqliteConnection db, StretchSet erased)
    {
        var spans = db.Query<(long Id, long FromUs, long ToUs)>("SELECT id, from_us, to_us FROM unsettled_spans");
        foreach (var (id, fromUs, toUs) in spans)
        {
            var stretch = new Stretch(fromUs, toUs);
            if (!erased.Overlaps(stretch))
            {
                continue;
            }

            SpanTables.RemovePending(db, [id]);
            foreach (var rest in new StretchSet([stretch]).Without(erased).Parts)
            {
                SpanTables.AddPending(db, rest);
            }
        }
    }

    /// <summary>A run of empty frames ends when somebody comes into view. Its frames are evenly spaced.</summary>
    private static void TrimEmptyRuns(SqliteConnection db, Stretch erased) =>
        db.Execute(
            """
            DELETE FROM empty_runs WHERE first_us >= @FromUs AND last_us <= @ToUs;
            UPDATE empty_runs SET last_us = @FromUs - 1, last_sequence = first_sequence
                + CAST(1.0 * (last_sequence - first_sequence) * (@FromUs - 1 - first_us) / (last_us - first_us) AS INT)
            WHERE first_us < @FromUs AND last_us BETWEEN @FromUs AND @ToUs;
            UPDATE empty_runs SET first_us = @ToUs + 1, first_sequence = last_sequence
                - CAST(1.0 * (last_sequence - first_sequence) * (last_us - @ToUs - 1) / (last_us - first_us) AS INT)
            WHERE last_us > @ToUs AND first_us BETWEEN @FromUs AND @ToUs
            """,
            erased.AsParameters()
        );

    /// <summary>A stream's newest probes stay, because its backlog is timed by them. They tell only when it last ran.</summary>
    private static void RemoveProbes(SqliteConnection db, Stretch erased) =>
        db.Execute(
            """
            UPDATE probes SET has_frames = 0 WHERE agent_time + least_offset BETWEEN @FromUs AND @ToUs;
            DELETE FROM probes WHERE agent_time + least_offset BETWEEN @FromUs AND @ToUs AND agent_time < (
                SELECT agent_time FROM probes AS newest WHERE newest.stream_id = probes.stream_id
                ORDER BY agent_time DESC LIMIT 1 OFFSET @WindowProbes - 1)
            """,
            new
            {
                erased.FromUs,
                erased.ToUs,
                ClockModel.WindowProbes,
            }
        );
}
