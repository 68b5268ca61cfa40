using KinectWalkway.Core;

namespace KinectWalkway.Server.Ingest;

/// <summary>The sensors of the calibration. No other may connect.</summary>
internal sealed class SensorRoster(PipelineOptions options)
{
    public IReadOnlyList<SensorState> Sensors { get; } = [.. options.Calibration.Sensors.Select(placement => new SensorState(placement))];

    public SensorState? Find(string? sensorId) => Sensors.FirstOrDefault(sensor => sensor.Placement.Id == sensorId);
}
