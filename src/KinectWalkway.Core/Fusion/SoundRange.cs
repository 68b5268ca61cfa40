using System.Numerics;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Fusion;

/// <summary>How far a body's distance from a sensor lets its legs be trusted.</summary>
/// <remarks>
/// An Azure Kinect turns the body front to back in about a tenth of its frames at 4.3 m, and in a third beyond 4.5 m.
/// A Kinect v2 finds nobody beyond 4.6 m.
/// </remarks>
internal static class SoundRange
{
    public const float LimitM = 4.7f;

    private const float FullTrustM = 4.2f;

    /// <summary>That of a joint which a tracker only guesses.</summary>
    private const float MinTrust = 0.3f;

    public static bool IsBeyond(SensorPlacement placement, Vector3 pelvisM) => DistanceM(placement, pelvisM) > LimitM;

    public static float Trust(SensorPlacement placement, Vector3 pelvisM) =>
        float.Lerp(MinTrust, 1, Ramp.Between(DistanceM(placement, pelvisM), LimitM, FullTrustM));

    /// <summary>Zero for a table whose origin is no camera.</summary>
    private static float DistanceM(SensorPlacement placement, Vector3 pelvisM) =>
        placement.LooksAt(pelvisM) ? (pelvisM - placement.ToWalkway.TranslationM).OnFloor().Length() : 0;
}
