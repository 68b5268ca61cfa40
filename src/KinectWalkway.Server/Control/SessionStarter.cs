using KinectWalkway.Core;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Records;
using KinectWalkway.Server.Calibrating;
using KinectWalkway.Server.Live;

namespace KinectWalkway.Server.Control;

/// <summary>Starts a session on a running server, for the console and for gRPC alike.</summary>
public sealed class SessionStarter(LivePipeline pipeline, LiveCalibration calibration)
{
    /// <summary>
    /// Also hands the choice of subject back to automatic, because the last choice was of another person's size.
    /// </summary>
    /// <param name="record">As the operator who starts it.</param>
    /// <param name="isNew">Whether to add the participant first.</param>
    public Session Start(ClinicalRecord record, Participant participant, bool isNew = false)
    {
        if (calibration.IsRunning)
        {
            throw new BadInputException("A calibration is under way. Finish or cancel it first.");
        }

        if (record.FindOpenSession() is { } open)
        {
            throw new BadInputException(ReasonCodes.ParticipantInSession.With(open.ParticipantCode));
        }

        if (isNew)
        {
            record.AddParticipant(participant);
        }

        var started = record.StartSession(participant.Code);
        pipeline.ChooseSubject(null);
        return started;
    }
}
