using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Steps;
using KinectWalkway.Records.Mapping;

namespace KinectWalkway.Server.Live;

internal static class MessageMapping
{
    /// <summary>A message of the pipeline as subscribers get it, still without its walk's id and its number.</summary>
    /// <remarks>
    /// That of a walk's end holds the analyses, which are too slow for the live path, so it is not made here.
    /// </remarks>
    public static Wire.SubscribeResponse ToSubscribeResponse(this WalkwayMessage message) =>
        message switch
        {
            GaitEvent gaitEvent => new() { Event = gaitEvent.ToWire() },
            Forecast forecast => new() { Forecast = forecast.ToWire() },
            PhaseDuration phase => new() { Phase = phase.ToWire() },
            Step step => new() { Step = step.ToWire() },
            WalkStarted started => new()
            {
                WalkStarted = new() { TimeUs = started.Time.Microseconds, Direction = started.Direction },
            },
            Notice notice => new()
            {
                Notice = new()
                {
                    TimeUs = notice.Time.Microseconds,
                    Kind = ToWire(notice.Kind),
                    Text = notice.Reason.Text,
                    Reason = notice.Reason.ToWire(),
                    SensorId = notice.SensorId ?? "",
                },
            },
            _ => throw new ArgumentOutOfRangeException(nameof(message)),
        };

    private static Wire.NoticeKind ToWire(NoticeKind kind) =>
        kind switch
        {
            NoticeKind.PhaseLost => Wire.NoticeKind.PhaseLost,
            NoticeKind.PhaseFound => Wire.NoticeKind.PhaseFound,
            NoticeKind.SensorMoved => Wire.NoticeKind.SensorMoved,
            _ => Wire.NoticeKind.Unspecified,
        };
}
