using KinectWalkway.Core.Reasons;

namespace KinectWalkway.Core.Fusion;

/// <summary>Why a fused pose says nothing about the gait.</summary>
internal enum TrackingFault
{
    None,
    OutOfRange,
    Jump,
    Sliding,
    SidesUnknown,

    /// <summary>The legs that were followed until now have proved to be each other's.</summary>
    SidesExchanged,
}

internal static class TrackingFaults
{
    /// <summary>Completes a sentence such as "The gait phase was lost: …".</summary>
    public static ReasonCode Cause(this TrackingFault fault) =>
        fault switch
        {
            TrackingFault.OutOfRange => ReasonCodes.OutOfRange,
            TrackingFault.Jump => ReasonCodes.BodyJumped,
            TrackingFault.Sliding => ReasonCodes.FeetSlid,
            TrackingFault.SidesUnknown => ReasonCodes.SidesUnknown,
            TrackingFault.SidesExchanged => ReasonCodes.SidesMistaken,
            _ => throw new ArgumentOutOfRangeException(nameof(fault)),
        };
}
