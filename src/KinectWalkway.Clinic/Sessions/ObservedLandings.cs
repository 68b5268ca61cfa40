using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Records;

namespace KinectWalkway.Clinic.Sessions;

/// <summary>Finds the landings that a clinician entered. Each participant's sessions are read once.</summary>
internal sealed class ObservedLandings(IClinicalRecord record)
{
    private readonly Dictionary<string, IReadOnlyList<Session>> _sessions = [];

    /// <summary>Those of the walk's session, in its condition.</summary>
    public IReadOnlyDictionary<Side, FootLanding> Of(StoredWalk walk)
    {
        if (walk.ParticipantCode is not { } code)
        {
            return new Dictionary<Side, FootLanding>();
        }

        if (!_sessions.TryGetValue(code, out var sessions))
        {
            sessions = record.ListSessions(code);
            _sessions[code] = sessions;
        }

        return sessions.First(session => session.Id == walk.SessionId).LandingsIn(walk.Condition);
    }
}
