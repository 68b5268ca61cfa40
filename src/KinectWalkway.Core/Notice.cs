using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core;

public enum NoticeKind
{
    /// <summary>A frame was garbage, repeated an earlier stamp or came from a sensor that is not calibrated.</summary>
    FrameDropped,

    /// <summary>A frame came after the wait budget, so the live result was made without it.</summary>
    FrameLate,

    /// <summary>The detector lost the gait phase; no duration is reported across the gap.</summary>
    PhaseLost,

    PhaseFound,

    /// <summary>A sensor no longer agrees with its neighbours as it did when it was calibrated.</summary>
    SensorMoved,
}

/// <summary>Something that the operator may need to know.</summary>
public sealed record Notice(WalkwayTime Time, NoticeKind Kind, Reason Reason, string? SensorId = null) : WalkwayMessage;
