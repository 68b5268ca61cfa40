using System.Numerics;

namespace KinectWalkway.Core.Calibration;

/// <summary>Where a sensor stands, and what is added to its stamps to give walkway time.</summary>
internal sealed record SensorPlacement(string Id, RigidTransform ToWalkway, double TimeOffsetS = 0)
{
    /// <summary>The part of its view in which every supported sensor, in any depth mode that suits a walkway, holds a walker.</summary>
    private static readonly DepthMode SureView = new("sure", 50, 90, 2.2f, 3.5f);

    /// <summary>False for a table that is already in the walkway frame, whose sensor stands nowhere.</summary>
    public bool HasViewpoint => ToWalkway != RigidTransform.Identity;

    public bool SurelySees(Vector3 pelvisM) => HasViewpoint && SureView.Sees(ToWalkway.Inverse().Apply(pelvisM));
}
