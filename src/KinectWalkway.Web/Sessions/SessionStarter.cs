using KinectWalkway.Core;
using KinectWalkway.Server.Live;
using KinectWalkway.Server.Sessions;
using KinectWalkway.Web.Calibrating;

namespace KinectWalkway.Web.Sessions;

internal sealed class SessionStarter(Clinic clinic, LivePipeline pipeline, CalibrationRun calibration)
{
    public Wire.Session? Open() => clinic.ListSessions(new()).Sessions.LastOrDefault(session => session.EndedAt is null);

    /// <summary>Also hands the choice of subject back to automatic, because the last choice was of another person's size.</summary>
    /// <param name="isNew">Whether to add the participant first.</param>
    public void Start(Wire.Participant participant, bool isNew)
    {
        if (calibration.Progress is not null)
        {
            throw new BadInputException("A calibration is under way. Finish or cancel it first.");
        }

        if (Open() is { } open)
        {
            throw new BadInputException($"The session of {open.ParticipantCode} is still open. End it first, on the Live page.");
        }

        if (isNew)
        {
            clinic.AddParticipant(new() { Participant = participant });
        }

        clinic.StartSession(new() { ParticipantCode = participant.Code });
        pipeline.ChooseSubject(null);
    }
}
