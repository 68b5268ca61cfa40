using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Simulation.Sensors;

/// <summary>
/// One tracker's error on one body: an independent first-order autoregression for each joint and walkway axis.
/// </summary>
internal sealed class TrackerNoise(Random random)
{
    /// <summary>The correlation of a real Kinect's error from one frame to the next.</summary>
    private const float Autocorrelation = 0.7f;

    private static readonly float Innovation = MathF.Sqrt(1 - (Autocorrelation * Autocorrelation));

    private readonly Vector3[] _state = [.. Anatomy.TrackerJoints.Select(_ => Draw(random))];

    /// <summary>The error of a joint in plain view in the next frame.</summary>
    public Vector3 NextM(Joint joint)
    {
        ref var state = ref _state[(int)joint];
        state = (Autocorrelation * state) + (Innovation * Draw(random));
        return state * SpreadMm(joint) / 1000;
    }

    private static Vector3 Draw(Random random) => new(random.Gaussian(), random.Gaussian(), random.Gaussian());

    /// <summary>Standard deviations along, up and across the walkway.</summary>
    private static Vector3 SpreadMm(Joint joint) =>
        joint switch
        {
            Joint.FootLeft or Joint.FootRight => new(42, 26, 18),
            Joint.AnkleLeft or Joint.AnkleRight => new(28, 16, 12),
            Joint.KneeLeft or Joint.KneeRight => new(23, 23, 16),
            Joint.Pelvis or Joint.HipLeft or Joint.HipRight => new(8, 8, 14),
            Joint.ElbowLeft or Joint.ElbowRight => new(12, 10, 11),
            >= Joint.WristLeft and <= Joint.ThumbLeft => new(20, 11, 14),
            >= Joint.WristRight and <= Joint.ThumbRight => new(20, 11, 14),
            _ => new(7, 6, 10),
        };
}
