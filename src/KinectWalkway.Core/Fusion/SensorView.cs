using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Fusion;

/// <summary>Where one sensor alone put the subject at a fused instant.</summary>
/// <param name="Sensor">The index in the calibration.</param>
/// <param name="FrameGapS">The time between the two frames that the instant lies between; 0 if it met a frame.</param>
/// <param name="Trunk">From the pelvis to the middle of the shoulders, if they were seen.</param>
internal readonly record struct SensorView(int Sensor, double FrameGapS, Vector3 PelvisM, Vector3? Trunk)
{
    public static SensorView Of(in Sighting sighting, in Pose pose) => new(
        sighting.Sensor,
        sighting.GapS,
        sighting.PelvisM,
        (pose.Segment(Joint.Pelvis, Joint.ShoulderLeft) + pose.Segment(Joint.Pelvis, Joint.ShoulderRight)) / 2);
}
