using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Analysis.References;
using KinectWalkway.Documents.References;
using KinectWalkway.Records;
using KinectWalkway.Records.Auditing;
using KinectWalkway.Reports.Gait;

namespace KinectWalkway.Web.Review;

/// <summary>Gathers a report's content from a record.</summary>
public sealed class StoredReports(IClinicalRecord record)
{
    public ReportContent OfWalk(string id, Norms? norms = null)
    {
        var result = record.GetResult(id);
        var stored = result.Stored;
        AuditReport(stored.Id);

        // A walk that is asked for by name is measured, and its exclusion is declared.
        return new ReportContent($"Walk {stored.Id}", [Reported(result, norms) with { IsExcluded = false }])
        {
            Participant = FindParticipant(stored.ParticipantCode),
            RecordedAt = stored.RecordedAt,
            ImportedFrom = stored.IsImported ? stored.Source : null,
            Condition = stored.Condition.Length > 0 ? stored.Condition : null,
            Notes = stored.IsExcluded ? ["The operator excluded this walk from its session."] : [],
        };
    }

    /// <param name="name">A session's id for all of its conditions, or a <see cref="SessionPart"/>'s name for one.</param>
    public ReportContent OfSession(string name, Norms? norms = null)
    {
        var parts = SessionPart.FindAll(record, name);
        var sessions = record.ListSessions();
        var session = sessions.First(known => known.Id == parts[0].SessionId);
        AuditReport(session.Id);
        var earlier = sessions
            .TakeWhile(other => other.Id != session.Id)
            .Where(other => other.ParticipantCode == session.ParticipantCode)
            .Reverse()
            .ToList();

        // Walks of a condition in which none counts have no pages of their own, and are listed with the first.
        var walks = record.ListWalks(session.Id);
        var strays = walks.Where(walk => !Conditions.Of(walks).Contains(walk.Condition));
        parts[0] = parts[0] with { Walks = [.. parts[0].Walks.Union(strays).OrderBy(walk => walk.RecordedAt)] };

        var participant = FindParticipant(session.ParticipantCode);
        var contents = parts.ConvertAll(part =>
        {
            var isNamed = parts.Count > 1 || part.Condition.Length > 0;
            var content = new ReportContent($"Session {session.Id}", Walks(part, norms))
            {
                Participant = participant,
                RecordedAt = session.StartedAt,
                ImportedFrom = session.Source.Length > 0 ? session.Source : null,
                Notes = session.Notes,
                Condition = isNamed ? Conditions.Word(part.Condition) : null,
            };
            return content with { Earlier = FindEarlier(earlier, part.Condition, content) };
        });
        return contents[0] with { OtherConditions = contents[1..] };
    }

    private static SessionComparison Compare(ReportContent before, ReportContent after) =>
        SessionComparison
            .Of(before.Counted.Select(walk => walk.Analysis), after.Counted.Select(walk => walk.Analysis))
            .MainMeasures();

    private static ReportedWalk Reported(WalkResult result, Norms? norms)
    {
        var provenance = new Provenance(result.SoftwareVersion, result.Setup.CalibrationJson, result.Setup.ModelJson);
        return new ReportedWalk(result.Stored.Id, result.Walk, result.Walk.Analyse(norms), provenance)
        {
            IsEdited = result.Stored.IsEdited,
            IsExcluded = result.Stored.IsExcluded,
            Notes = result.Stored.Notes,
        };
    }

    /// <param name="sessions">The newest first.</param>
    private EarlierSession? FindEarlier(List<Session> sessions, string condition, ReportContent content)
    {
        foreach (var session in sessions)
        {
            var parts = SessionPart.Split(session.Id, record.ListWalks(session.Id));
            if (parts.Find(part => part.Condition == condition) is not { } same)
            {
                continue;
            }

            var earlier = new ReportContent(session.Id, Walks(same, content.Pooled.Norms));
            if (earlier.HasFigures)
            {
                var comparison = Compare(earlier, content)
                    .Between(Sources.Word(session.Source), content.ImportedFrom ?? Sources.Walkway);
                return new EarlierSession(session.StartedAt, comparison);
            }
        }

        return null;
    }

    private List<ReportedWalk> Walks(SessionPart part, Norms? norms) =>
        [.. part.Walks.Select(walk => Reported(record.GetResult(walk.Id), norms))];

    /// <summary>A server that is asked from elsewhere knows only that the walks were read, and enters that itself.</summary>
    private void AuditReport(string id) => (record as ClinicalRecord)?.Audit(AuditActions.Exported, "a report", id);

    private ReportedParticipant? FindParticipant(string? code)
    {
        if (code is null)
        {
            return null;
        }

        var participant = record.GetParticipant(code);
        return new ReportedParticipant(participant.Code)
        {
            BirthYear = participant.BirthYear,
            Sex = participant.Sex,
            HeightM = participant.HeightM,
            Group = participant.Group,
            AffectedSide = participant.AffectedSide,
        };
    }
}
