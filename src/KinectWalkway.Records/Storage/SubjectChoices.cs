using System.Numerics;
using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Core.Timing;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Storage;

/// <summary>Whom the operator chose to measure, from when on. They are inputs of the pipeline, as frames are.</summary>
internal static class SubjectChoices
{
    /// <summary>Outside a session, a choice is forgotten after an hour.</summary>
    private const long LastsUs = TimeSpan.MicrosecondsPerHour;

    /// <param name="untilUs">Choices from its time up to this are taken back.</param>
    public static void Add(SqliteConnection db, SubjectChoice choice, long untilUs) =>
        db.Execute(
            """
            DELETE FROM subject_choices WHERE time_us BETWEEN @Microseconds AND @untilUs;
            INSERT OR REPLACE INTO subject_choices (time_us, x_m, y_m, z_m, leg_m)
            VALUES (@Microseconds, @X, @Y, @Z, @LegLengthM)
            """,
            new
            {
                choice.Time.Microseconds,
                untilUs,
                choice.NearM?.X,
                choice.NearM?.Y,
                choice.NearM?.Z,
                choice.LegLengthM,
            }
        );

    public static List<SubjectChoice> Within(SqliteConnection db, Stretch stretch) =>
        [
            .. db.Query<(long TimeUs, double? X, double Y, double Z, double? LegM)>(
                    """
                    SELECT time_us, x_m, y_m, z_m, leg_m FROM subject_choices
                    WHERE time_us BETWEEN @FromUs AND @ToUs ORDER BY time_us
                    """,
                    stretch.AsParameters()
                )
                .Select(row => new SubjectChoice(
                    new WalkwayTime(row.TimeUs),
                    row.X is { } x ? new Vector3((float)x, (float)row.Y, (float)row.Z) : null
                )
                {
                    LegLengthM = (float?)row.LegM,
                }),
        ];

    /// <summary>The last choice before this time: of the session that was open then, or else of the hour before.</summary>
    public static SubjectChoice? Standing(SqliteConnection db, long timeUs)
    {
        var sessionStartUs = db.ExecuteScalar<long?>(
            """
            SELECT start_us FROM sessions WHERE source = '' AND start_us < @timeUs AND coalesce(end_us, @timeUs) >= @timeUs
            ORDER BY start_us DESC LIMIT 1
            """,
            new { timeUs }
        );
        return Within(db, new Stretch(sessionStartUs ?? timeUs - LastsUs, timeUs - 1)).LastOrDefault();
    }
}
