using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Core.Streams;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.References;
using KinectWalkway.Records;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Web.History;

/// <param name="Number">From 1, the oldest.</param>
internal sealed record PastSession(int Number, Session Session, IReadOnlyList<StoredWalk> Walks);

/// <summary>The figures of one session in one condition.</summary>
/// <param name="Change">Against the last earlier session with figures in that condition; null if there is none.</param>
internal sealed record PastCondition(
    int SessionNumber,
    string Condition,
    SessionAnalysis Pooled,
    SessionComparison? Change
)
{
    public bool IsImported { get; init; }
}

/// <summary>A participant's sessions, oldest first, and the trends across them in each condition.</summary>
internal sealed record ParticipantHistory(Participant Participant, IReadOnlyList<PastSession> Sessions)
{
    /// <summary>As many as a plot's axis can name. Older sessions have their figures in their reports alone.</summary>
    public const int MaxPlotted = 12;

    /// <summary>Oldest first within each condition; null until the walks have been measured.</summary>
    public IReadOnlyList<PastCondition>? Figures { get; init; }

    /// <summary>Without figures, which take far longer: see <see cref="Measured"/>.</summary>
    public static ParticipantHistory Read(ClinicalRecord record, string code)
    {
        var participant = record.GetParticipant(code);
        var walks = record.ListWalks(participantCode: participant.Code).ToLookup(walk => walk.SessionId);
        var sessions = record
            .ListSessions(participant.Code)
            .Select((session, i) => new PastSession(i + 1, session, [.. walks[session.Id]]));
        return new ParticipantHistory(participant, [.. sessions]);
    }

    public static bool HaveEnoughSteps(IEnumerable<StoredWalk> walks) =>
        walks.Where(walk => walk.IsCounted).Sum(walk => walk.Outline.Summary.StepsUsed)
        >= StepReasons.StepsForFirmFigures;

    public ParticipantHistory Measured(ClinicalRecord record)
    {
        var conditions = Conditions.Of(Sessions.SelectMany(session => session.Walks));
        return this with { Figures = [.. conditions.SelectMany(condition => Measure(record, condition))] };
    }

    public IEnumerable<(string Condition, List<Plot> Plots)> Trends() =>
        (Figures ?? []).GroupBy(past => past.Condition).Select(same => (same.Key, TrendPlots.Of([.. same])));

    private IEnumerable<PastCondition> Measure(ClinicalRecord record, string condition)
    {
        // One more than are plotted, for the change of the first of them.
        var measured = Sessions
            .Select(session =>
                session with
                {
                    Walks = [.. session.Walks.Where(walk => walk.IsCounted && walk.Condition == condition)],
                }
            )
            .Where(session => HaveEnoughSteps(session.Walks))
            .TakeLast(MaxPlotted + 1)
            .ToList();
        var analyses = measured
            .SelectMany(session => session.Walks, (session, walk) => (session.Number, walk.Id))
            .SelectInParallel(walk => (walk.Number, Analysis: record.GetResult(walk.Id).Walk.Analyse(record.Norms)))
            .Where(walk => walk.Analysis.IsUsable)
            .GroupBy(walk => walk.Number, walk => walk.Analysis)
            .ToList();
        return analyses
            .Index()
            .TakeLast(MaxPlotted)
            .SelectInParallel(session =>
            {
                var (i, walks) = session;
                var change = i == 0 ? null : SessionComparison.Of(analyses[i - 1], walks).MainMeasures();
                change = change?.Between(
                    Sources.Word(SourceOf(analyses[i - 1].Key)),
                    Sources.Word(SourceOf(walks.Key))
                );
                return new PastCondition(walks.Key, condition, SessionAnalysis.Of(walks), change)
                {
                    IsImported = SourceOf(walks.Key).Length > 0,
                };
            });
    }

    private string SourceOf(int sessionNumber) => Sessions[sessionNumber - 1].Session.Source;
}
