using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Fusion;

/// <summary>
/// A sensor's weight in the fused pose. It fades in after the sensor finds the walker, and out towards the ends of its
/// range.
/// </summary>
internal static class SensorWeight
{
    private const float FullWeightAgeS = 0.4f;

    // Nearer than about 2 m the feet leave the picture, and beyond about 3.5 m the legs are a few pixels wide.
    private const float TooNearM = 1.75f;
    private const float NearM = 2.6f;
    private const float FarM = 3.4f;
    private const float TooFarM = 5.5f;
    private const float MinWeight = 0.02f;

    public static float Of(in Sighting sighting, SensorPlacement placement)
    {
        var distanceM = (sighting.PelvisM - placement.ToWalkway.TranslationM).OnFloor().Length();
        var range = Math.Min(Ramp.Between(distanceM, TooNearM, NearM), Ramp.Between(distanceM, TooFarM, FarM));
        var age = Ramp.Between((float)sighting.AgeS, (float)Sighting.SettlingS, FullWeightAgeS);
        return Math.Max(range * range, MinWeight) * Math.Max(age * age, MinWeight * MinWeight);
    }
}
