using KinectWalkway.Core.Timing;

namespace KinectWalkway.Server.Publishing;

/// <summary>A health report is gathered in the agents' own messages. This gives the console its part of it.</summary>
internal static class HealthMapping
{
    public static WalkwayHealth ToHealth(this Wire.WatchHealthResponse health) =>
        new([.. health.Sensors.Select(ToSensorStatus)], [.. health.Alarms])
        {
            Time = new WalkwayTime(health.TimeUs),
            Warnings = [.. health.Warnings],
        };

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
