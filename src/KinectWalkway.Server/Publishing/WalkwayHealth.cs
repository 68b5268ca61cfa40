using KinectWalkway.Core.Timing;

namespace KinectWalkway.Server.Publishing;

/// <param name="Sensors">Every sensor of the calibration, connected or not.</param>
/// <param name="Alarms">What is wrong with the server, in plain words.</param>
public sealed record WalkwayHealth(IReadOnlyList<SensorStatus> Sensors, IReadOnlyList<string> Alarms)
{
    public WalkwayTime Time { get; init; }

    /// <summary>What needs attention, though walks are measured and stored as they should be.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

public enum FrameFaultKind
{
    NotCalibrated,
    UpsideDown,
    Bodies,
    Stamps,
    Refused,
}

/// <summary>Why the server cannot measure with what a sensor sends.</summary>
public sealed record FrameFault(FrameFaultKind Kind, string Text)
{
    public bool IsMendedByCalibrating => Kind is FrameFaultKind.NotCalibrated or FrameFaultKind.UpsideDown;
}

public sealed record SensorStatus(string Id, bool IsConnected, double RateHz)
{
    /// <summary>From exposure to arrival at the server.</summary>
    public double LagMs { get; init; }

    /// <summary>The most by which the clock alignment can be wrong.</summary>
    public double ClockBoundMs { get; init; }

    public ulong LostFrames { get; init; }

    public ulong DroppedFrames { get; init; }

    public FrameFault? Fault { get; init; }

    public bool IsWaitingForMaster { get; init; }

    /// <summary>Null unless the agent is opening the sensor again.</summary>
    public string? ReopeningReason { get; init; }

    public bool HasFrames => IsConnected && RateHz > 0;

    /// <summary>Whether frames come that can be measured with.</summary>
    public bool IsStreaming => HasFrames && Fault is null;
}
