using System.Globalization;
using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Formats.Text;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Storage;

/// <summary>A query for walks as SQL. It names only what was asked for, so that an index can serve it.</summary>
internal sealed class WalkFilter
{
    private readonly List<string> _clauses = ["TRUE"];

    public WalkFilter(SqliteConnection db, WalkQuery query)
    {
        if (!string.IsNullOrEmpty(query.SessionId))
        {
            _clauses.Add("session_id = @sessionId");
            Parameters.Add("sessionId", SessionRows.KnownId(db, query.SessionId));
        }

        if (!string.IsNullOrEmpty(query.ParticipantCode))
        {
            _clauses.Add("participant_code = @code");
            Parameters.Add("code", ParticipantRows.KnownCode(db, query.ParticipantCode));
        }

        if (!string.IsNullOrWhiteSpace(query.CodePart))
        {
            var part = NameKey.Of(query.CodePart);
            var codes = ParticipantRows.List(db).Select(participant => participant.Code);
            _clauses.Add("participant_code IN @codes");
            Parameters.Add(
                "codes",
                codes.Where(code => NameKey.Of(code).Contains(part, StringComparison.Ordinal)).ToList()
            );
        }

        if (query.Day is { } day)
        {
            _clauses.Add("date(recorded_at / 1000000, 'unixepoch', 'localtime') = @day");
            Parameters.Add("day", day.ToString("O", CultureInfo.InvariantCulture));
        }

        if (query.UnassignedOnly)
        {
            _clauses.Add("session_id IS NULL");
        }

        if (!string.IsNullOrEmpty(query.PageToken))
        {
            AddPageStart(query.PageToken, query.IsNewestFirst);
        }
    }

    public string Sql => string.Join(" AND ", _clauses);

    public DynamicParameters Parameters { get; } = new();

    /// <summary>A place in the order and not a count, so no walk is missed or repeated if others come or go.</summary>
    public static string TokenAfter(long startUs, string walkId) => $"{startUs}:{walkId}";

    private void AddPageStart(string token, bool isNewestFirst)
    {
        var parts = token.Split(':', 2);
        if (parts.Length < 2 || !long.TryParse(parts[0], CultureInfo.InvariantCulture, out var startUs))
        {
            throw new BadInputException($"{Quoted.Text(token)} is not a page token that this server gave.");
        }

        _clauses.Add($"(walks.start_us, walks.id) {(isNewestFirst ? '<' : '>')} (@afterUs, @afterId)");
        Parameters.Add("afterUs", startUs);
        Parameters.Add("afterId", parts[1]);
    }
}
