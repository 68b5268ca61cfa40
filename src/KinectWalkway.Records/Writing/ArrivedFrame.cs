using KinectWalkway.Core.Timing;

namespace KinectWalkway.Records.Writing;

/// <summary>What became of a frame when it arrived.</summary>
public enum FrameFate
{
    Live,
    Backlog,

    /// <summary>Malformed, or with an impossible stamp. It is kept as sent, under the time of its arrival.</summary>
    Unusable,
}

public readonly record struct ArrivedFrame(Wire.Frame Frame, WalkwayTime Time, FrameFate Fate)
{
    /// <summary>Its agent's clock could not be checked for that time, so a walk of it goes to no session.</summary>
    public bool IsTimeInDoubt { get; init; }
}
