using KinectWalkway.Analysis;
using KinectWalkway.Analysis.References;
using KinectWalkway.Clinic.Sessions;
using KinectWalkway.Core;
using KinectWalkway.Formats.Cohorts;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records;

namespace KinectWalkway.Clinic.Studies;

/// <summary>The record as a study sees it.</summary>
/// <remarks>Walks that are excluded or unusable do not count, nor do sessions with no others.</remarks>
public static class StoredParticipants
{
    /// <summary>Each participant's latest session.</summary>
    /// <param name="condition">Null if those sessions all have one and the same.</param>
    public static ParticipantTable Read(ClinicalRecord record, string? condition, Norms? norms, Action<string> warn)
    {
        var participants = record.ListParticipants();
        var latest = new List<(Participant Participant, Visit Visit)>();
        foreach (var participant in participants)
        {
            if (Visits(record, participant, condition).LastOrDefault() is { } visit)
            {
                latest.Add((participant, visit));
            }
        }

        RequireOneCondition(latest.Select(row => row.Visit), "--condition");
        Sources.WarnIfMixed(latest.Select(row => row.Visit.Parts[0].Source), warn);
        var rows = latest.ConvertAll(row =>
            Row(
                row.Participant,
                row.Visit,
                SessionAnalysis.Of(MeasuredPart.Read(record, row.Visit.Parts[0], norms, warn).Walks)
            )
        );
        if (rows.Count == 0)
        {
            throw new BadInputException($"{record.Folder}: no participant has a session with a usable walk.");
        }

        if (rows.Count < participants.Count)
        {
            warn(
                "left out for want of a session with a usable walk: "
                    + $"{participants.Count - rows.Count} of {participants.Count} participants."
            );
        }

        return new ParticipantTable(rows);
    }

    /// <summary>Who and what to set against each other in a study of conditions.</summary>
    /// <param name="conditions">
    /// The baseline first; empty for all that were stated. With fewer than two, each participant's first and latest
    /// session stand in for conditions.
    /// </param>
    internal static List<ConditionRow> ConditionRows(ClinicalRecord record, IReadOnlyList<string> conditions)
    {
        var stated = Conditions.Of(record.ListWalks().Where(walk => walk.SessionId is not null));
        if (conditions.FirstOrDefault(name => !stated.Exists(known => Conditions.AreSame(known, name))) is { } unknown)
        {
            throw new BadInputException(
                $"No usable walk has the condition {Quoted.Text(unknown)}. There are {Conditions.List(stated)}."
            );
        }

        var chosen = conditions.Count > 0 ? conditions : stated.FindAll(condition => condition.Length > 0);
        return chosen.Count >= 2
            ? AcrossConditions(record, chosen)
            : FirstAndLatest(record, conditions.SingleOrDefault());
    }

    private static List<Visit> Visits(ClinicalRecord record, Participant participant, string? condition = null) =>
        ParticipantHistory.Read(record, participant).Usable(condition);

    /// <summary>From each participant's latest session that has all of the conditions, so that no growth lies between.</summary>
    private static List<ConditionRow> AcrossConditions(ClinicalRecord record, IReadOnlyList<string> conditions)
    {
        var rows = new List<ConditionRow>();
        foreach (var participant in record.ListParticipants())
        {
            var parts = Visits(record, participant)
                .Select(visit => conditions.Select(visit.Find).OfType<SessionPart>().ToList())
                .LastOrDefault(found => found.Count == conditions.Count, []);
            rows.AddRange(
                parts.Select(part => new ConditionRow(participant.Code, Conditions.Word(part.Condition), part.Name))
            );
        }

        if (rows.Count == 0)
        {
            throw new BadInputException(
                $"No session has usable walks in all of {Conditions.List(conditions)}. "
                    + "Choose some with --conditions, or give a table."
            );
        }

        return rows;
    }

    private static List<ConditionRow> FirstAndLatest(ClinicalRecord record, string? condition)
    {
        var pairs = record
            .ListParticipants()
            .Select(participant => Visits(record, participant, condition))
            .Where(visits => visits.Count >= 2)
            .SelectMany(visits => new[] { (Label: "first", Visit: visits[0]), (Label: "latest", Visit: visits[^1]) })
            .ToList();
        RequireOneCondition(pairs.Select(row => row.Visit), "--conditions");
        return pairs.ConvertAll(row => new ConditionRow(
            row.Visit.Session.ParticipantCode,
            row.Label,
            row.Visit.Parts[0].Name
        ));
    }

    private static void RequireOneCondition(IEnumerable<Visit> visits, string flag)
    {
        var conditions = Conditions.InOrder(visits.SelectMany(visit => visit.Parts).Select(part => part.Condition));
        if (conditions.Count > 1)
        {
            throw new BadInputException(
                $"These sessions have walks in the conditions {Conditions.List(conditions)}, which are never pooled. "
                    + $"Choose one with {flag}."
            );
        }
    }

    private static ParticipantRow Row(Participant participant, Visit visit, SessionAnalysis analysis)
    {
        var ageYears = Age.InYears(participant.BirthYear, visit.Session.StartedAt);
        return new ParticipantRow(
            participant.Code,
            visit.Session.Id,
            participant.Group,
            participant.Sex,
            participant.AffectedSide,
            ageYears,
            participant.HeightM,
            analysis
        )
        {
            Condition = visit.Parts[0].Condition,
        };
    }
}
