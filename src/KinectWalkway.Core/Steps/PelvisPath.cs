using System.Numerics;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Steps;

/// <summary>
/// The course of a walk over the floor, taken a stride at a time so that the sway of each step cancels.
/// </summary>
internal static class PelvisPath
{
    /// <summary>
    /// Short strides are taken several at a time, up to this length, so that noise gives them no false direction.
    /// </summary>
    private const double MinChordM = 0.6;

    /// <summary>
    /// How much longer the path is than its travel along the walkway: 1 for a straight walk along it.
    /// </summary>
    public static double Lengthening(IReadOnlyList<FusedFrame> frames, IEnumerable<Step> steady)
    {
        var strides = Strides(frames, steady);
        var alongM = strides.Sum(stride => Math.Abs(stride.X));
        return alongM > 0 ? strides.Sum(stride => stride.Length()) / alongM : 1;
    }

    /// <summary>The widest angle between the directions of two strides.</summary>
    public static double BendDeg(IReadOnlyList<FusedFrame> frames, IEnumerable<Step> steady)
    {
        var headingsRad = Strides(frames, steady).ConvertAll(stride => Math.Atan2(stride.Y, Math.Abs(stride.X)));
        return headingsRad.Count == 0 ? 0 : double.RadiansToDegrees(headingsRad.Max() - headingsRad.Min());
    }

    private static List<Vector2> Strides(IReadOnlyList<FusedFrame> frames, IEnumerable<Step> steps)
    {
        List<Vector2> strides = [];
        foreach (var step in steps)
        {
            if (step is not { StrideTimeS: { } timeS, StrideLengthM: { } lengthM and > 0 })
            {
                continue;
            }

            var start = step.Time.PlusSeconds(-timeS * Math.Ceiling(MinChordM / lengthM));
            if (
                start >= frames[0].Time
                && frames.PositionAt(Joint.Pelvis, step.Time) - frames.PositionAt(Joint.Pelvis, start) is { } stride
            )
            {
                strides.Add(stride.OnFloor());
            }
        }

        return strides;
    }
}
