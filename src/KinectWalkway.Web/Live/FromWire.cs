using System.Numerics;
using System.Text.Json.Nodes;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Server.Publishing;

namespace KinectWalkway.Web.Live;

/// <summary>Turns published messages into the live view's types. Fields that it does not show are left out.</summary>
internal static class FromWire
{
    public static Scene ToScene(Wire.WatchScenesResponse scene)
    {
        var people = scene.People.Select(one => new PersonInView(one.Id, one.PelvisM.ToCore(), one.IsSubject));
        return new Scene(new WalkwayTime(scene.TimeUs), scene.Subject?.ToCore(), [.. people])
        {
            Phase = scene.Phase == Wire.Phase.Unspecified ? null : scene.Phase.ToCore(),
            Evidence = ToEvidence(scene.Masses),
        };
    }

    public static WalkwayHealth ToHealth(Wire.WatchHealthResponse health) =>
        new([.. health.Sensors.Select(ToSensorStatus)], [.. health.Alarms]) { Warnings = [.. health.Warnings] };

    /// <summary>Null for what the view ignores, and for a walk's end, of which only a summary is published.</summary>
    public static WalkwayMessage? ToMessage(Wire.SubscribeResponse message) =>
        message switch
        {
            { WalkStarted: { } started } => new WalkStarted(new WalkwayTime(started.TimeUs), started.Direction),
            { Event: { } gaitEvent } => ToEvent(gaitEvent),
            { Step: { } step } => ToStep(step),
            { Notice: { } notice } => ToNotice(notice),
            _ => null,
        };

    public static WalkOutcome ToOutcome(Wire.WalkSummary summary)
    {
        var stepsUsed = (int)summary.StepsUsed;
        if (summary.Verdict.Quality == Wire.Quality.Unusable)
        {
            return new WalkOutcome(Quality.Unusable, stepsUsed, WalkFigures.None);
        }

        var measures = summary.Json.Length > 0 ? JsonNode.Parse(summary.Json) : null;
        var figures = new WalkFigures(
            ShownPace.Of(summary),
            ToSidePair(measures, StepQuantity.StepLength),
            ToSidePair(measures, StepQuantity.StepTime)
        )
        {
            SpeedMarginMPerS = summary.HasSpeedMarginMS ? summary.SpeedMarginMS : null,
            CadenceMarginPerMin = summary.HasCadenceMarginPerMin ? summary.CadenceMarginPerMin : null,
        };
        var quality = summary.Verdict.Quality == Wire.Quality.Doubtful ? Quality.Doubtful : Quality.Good;
        return new WalkOutcome(quality, stepsUsed, figures);
    }

    private static SidePair ToSidePair(JsonNode? measures, StepQuantity quantity) =>
        new((double?)measures?[quantity.Key]?["left"], (double?)measures?[quantity.Key]?["right"])
        {
            SymmetryMarginPct = (double?)measures?["margins"]?[quantity.SymmetryKey],
        };

    private static BodyOfEvidence ToEvidence(Wire.Masses masses) => new(masses.Present, masses.Next, masses.Either);

    private static GaitEvent ToEvent(Wire.GaitEvent gaitEvent) =>
        new(
            new WalkwayTime(gaitEvent.TimeUs),
            gaitEvent.Side.ToCore(),
            gaitEvent.Kind.ToCore(),
            ToEvidence(gaitEvent.Masses),
            new WalkwayTime(gaitEvent.DecidedAtUs)
        )
        {
            FollowsPrevious = gaitEvent.FollowsPrevious,
            IsInterpolated = gaitEvent.IsInterpolated,
        };

    private static Step ToStep(Wire.Step step)
    {
        var hasFootfall = step.HasFootfallXM && step.HasFootfallZM;
        Vector2? footfallM = hasFootfall ? new Vector2(step.FootfallXM, step.FootfallZM) : null;
        return new Step(new WalkwayTime(step.TimeUs), step.Side.ToCore(), footfallM)
        {
            LengthM = step.HasLengthM ? step.LengthM : null,
            TimeS = step.HasStepTimeS ? step.StepTimeS : null,
        };
    }

    private static Notice? ToNotice(Wire.Notice notice)
    {
        var time = new WalkwayTime(notice.TimeUs);
        return notice.Kind switch
        {
            Wire.NoticeKind.PhaseLost => new(time, NoticeKind.PhaseLost, notice.Reason.ToCore(notice.Text)),
            Wire.NoticeKind.PhaseFound => new(time, NoticeKind.PhaseFound, notice.Reason.ToCore(notice.Text)),
            Wire.NoticeKind.SensorMoved => new(
                time,
                NoticeKind.SensorMoved,
                notice.Reason.ToCore(notice.Text),
                notice.SensorId
            ),
            _ => null,
        };
    }

    private static SensorStatus ToSensorStatus(Wire.SensorHealth sensor) =>
        new(sensor.SensorId, sensor.Connected, sensor.RateHz)
        {
            LagMs = sensor.LagMs,
            ClockBoundMs = sensor.ClockBoundMs,
            LostFrames = sensor.LostFrames,
            DroppedFrames = sensor.DroppedFrames,
            Fault = sensor.Fault is { } fault ? new FrameFault(ToKind(fault.Kind), fault.Text) : null,
            IsWaitingForMaster = sensor.Source?.State == Wire.SourceState.WaitingForMaster,
            ReopeningReason = sensor.Source?.State == Wire.SourceState.Reopening ? sensor.Source.Reason : null,
        };

    private static FrameFaultKind ToKind(Wire.SensorFaultKind kind) =>
        kind switch
        {
            Wire.SensorFaultKind.NotCalibrated => FrameFaultKind.NotCalibrated,
            Wire.SensorFaultKind.UpsideDown => FrameFaultKind.UpsideDown,
            Wire.SensorFaultKind.WrongStamps => FrameFaultKind.Stamps,
            Wire.SensorFaultKind.Refused => FrameFaultKind.Refused,
            _ => FrameFaultKind.Bodies,
        };
}
