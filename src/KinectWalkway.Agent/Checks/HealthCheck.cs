namespace KinectWalkway.Agent.Checks;

/// <summary>What the server's health report says about every sensor.</summary>
public static class HealthCheck
{
    /// <summary>At 1 m/s two sensors that are each this far out disagree by a centimetre.</summary>
    private const double WidestBoundMs = 5;

    /// <summary>As much as counts as a bumped tripod.</summary>
    private const double GreatestTiltErrorDeg = 3;

    public static IEnumerable<CheckResult> Of(Wire.WatchHealthResponse health) =>
        health
            .Alarms.Select(alarm => CheckResult.Failed(CheckResult.Server, alarm))
            .Concat(health.Sensors.SelectMany(Of));

    public static CheckResult ClockBound(string whose, double boundMs) =>
        CheckResult.Judge(
            CheckResult.ClockBound,
            boundMs <= WidestBoundMs,
            $"{whose} can be aligned with the server within {boundMs:0.0} ms.",
            $"It should be {WidestBoundMs} ms at most: use a network cable, not Wi-Fi, and close busy programs."
        );

    private static IEnumerable<CheckResult> Of(Wire.SensorHealth sensor)
    {
        var id = sensor.SensorId;
        if (!sensor.Connected)
        {
            yield return CheckResult.Failed(
                CheckResult.Device,
                $"{id} has no agent. On its computer, run 'walkway agent --id {id} --kinect'."
            );
            yield break;
        }

        if (sensor.Source is { State: Wire.SourceState.WaitingForMaster or Wire.SourceState.Reopening } source)
        {
            yield return new CheckResult(
                CheckResult.Device,
                source.State == Wire.SourceState.Reopening ? CheckStatus.Failed : CheckStatus.Skipped,
                $"{id}: {source.Reason}"
            );
        }
        else
        {
            yield return CheckResult.Judge(
                CheckResult.FrameRate,
                sensor.RateHz >= SensorCheck.MinRateHz,
                $"{id} delivers {sensor.RateHz:0} frames a second.",
                "Stop its agent and run 'walkway doctor' on its computer to find the cause."
            );
        }

        yield return ClockBound(id, sensor.ClockBoundMs);
        if (sensor is { Gravity: { } down, Facing: { } facing })
        {
            var measuredDeg = DipDeg(down.Z);
            var calibratedDeg = DipDeg(-facing.Y);
            yield return CheckResult.Judge(
                CheckResult.Calibration,
                Math.Abs(measuredDeg - calibratedDeg) <= GreatestTiltErrorDeg,
                $"{id} looks {measuredDeg:0.0}° down, and was calibrated at {calibratedDeg:0.0}°.",
                "It has been moved: run 'walkway calibrate'."
            );
        }
    }

    private static double DipDeg(float sine) => double.RadiansToDegrees(Math.Asin(Math.Clamp(sine, -1, 1)));
}
