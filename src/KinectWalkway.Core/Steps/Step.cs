using System.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Steps;

/// <summary>One footfall, published in its mid-stance. What could not be measured is null.</summary>
/// <param name="Time">The time of the strike.</param>
/// <param name="FootfallM">Where the ankle stood: X along the walkway, and Y of this vector is the walkway's Z.</param>
internal sealed record Step(WalkwayTime Time, Side Side, Vector2? FootfallM) : WalkMessage
{
    public double? LengthM { get; init; }

    public double? WidthM { get; init; }

    /// <summary>From the other foot's strike to this one.</summary>
    public double? TimeS { get; init; }

    public double? StrideLengthM { get; init; }

    public double? StrideTimeS { get; init; }
}
