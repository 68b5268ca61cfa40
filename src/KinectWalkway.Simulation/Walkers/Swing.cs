using System.Numerics;
using KinectWalkway.Core.Skeletons;
using MathNet.Numerics.Interpolation;

namespace KinectWalkway.Simulation.Walkers;

/// <summary>
/// A foot in the air: splines through the shape of a typical swing, which leave one stance and meet the next at their
/// velocities.
/// </summary>
internal sealed class Swing
{
    /// <summary>Half the interval over which a stance's velocity is taken.</summary>
    private const double DifferenceStepS = 0.002;

    /// <summary>Even a step on the spot lifts the foot this much, relative to a full stride.</summary>
    private const float MinLift = 0.4f;

    /// <summary>The ankle's speed at toe-off over its mean speed in the swing.</summary>
    private const double TypicalLeavingRate = 0.7;

    // Shares of the swing: the knee straightens between the first and the last, and by the middle one it holds its hip.
    private const double ReachingPhase = 0.55;
    private const double HoldingPhase = 0.8;
    private const double ExtendedPhase = 0.93;
    private const float ReachingKneeDeg = 42;
    private const double ExtensionExponent = 1.7;

    /// <summary>
    /// Against the share of the swing: the shares of the way and of the change in pitch, and the clearance in leg
    /// lengths.
    /// </summary>
    private static readonly (double Phase, float Way, float Pitch, float Clearance)[] Shape =
    [
        (0.25, 0.22f, 0.03f, 0.054f),
        (0.5, 0.513f, 0.49f, 0.018f),
        (0.65, 0.713f, 0.78f, 0.022f),
        (0.8, 0.892f, 1f, 0.012f),
        (0.9, 0.967f, 1.05f, 0.008f),
    ];

    private readonly Stance _from;
    private readonly Stance _to;
    private readonly CubicSpline _x;
    private readonly CubicSpline _y;
    private readonly CubicSpline _z;
    private readonly CubicSpline _pitch;

    public Swing(Side side, Stance from, Stance to)
    {
        _from = from;
        _to = to;
        var start = from.At(from.ToeOffS);
        var end = to.At(to.StrikeS);
        var legM = from.Walker.LegLengthM;
        var vigour = from.Vigour(from.LeavingM);
        var lift = from.Style.Clearance * MathF.Max(MinLift, vigour);

        // A foot that leaves the floor slowly is behind the typical one for a while.
        var leavingMPerS =
            Vector3.Dot(from.At(from.ToeOffS + DifferenceStepS).AnkleM - start.AnkleM, from.Print.Forward)
            / DifferenceStepS;
        var leavingRate = Math.Clamp(
            leavingMPerS * DurationS / MathF.Max(Vector3.Distance(start.AnkleM, end.AnkleM), float.Epsilon),
            0,
            1
        );

        var knots = Shape.Select(knot =>
        {
            var pitchRad = float.Lerp(start.PitchRad, end.PitchRad, knot.Pitch);
            var outwardM =
                from.Style.Circumduction * vigour * legM * MathF.Pow(MathF.Sin(MathF.PI * (float)knot.Phase), 2);
            var way = knot.Way + (float)((leavingRate - TypicalLeavingRate) * knot.Phase * Math.Pow(1 - knot.Phase, 3));
            var ankleM = Vector3.Lerp(start.AnkleM, end.AnkleM, way) + (to.Print.Outward(side) * outwardM);
            ankleM.Y = legM * (FootPose.PlantedAnkle(pitchRad).Y + (lift * knot.Clearance));
            return new FootPose(ankleM, pitchRad, 0);
        });
        FootPose[] poses = [start, .. knots, end];

        _x = Through(poses, pose => pose.AnkleM.X);
        _y = Through(poses, pose => pose.AnkleM.Y);
        _z = Through(poses, pose => pose.AnkleM.Z);
        _pitch = Through(poses, pose => pose.PitchRad);
    }

    private double DurationS => _to.StrikeS - _from.ToeOffS;

    public LegState LegAt(double timeS)
    {
        var phase = (timeS - _from.ToeOffS) / DurationS;
        var foot = new FootPose(
            new Vector3((float)_x.Interpolate(phase), (float)_y.Interpolate(phase), (float)_z.Interpolate(phase)),
            (float)_pitch.Interpolate(phase),
            float.Lerp(_from.Print.HeadingRad, _to.Print.HeadingRad, Easing.SmoothStep(phase))
        );
        var extensionLeft = Math.Max(0, (ExtendedPhase - phase) / (ExtendedPhase - ReachingPhase));
        var extending = (float)Math.Pow(extensionLeft, ExtensionExponent);
        var reachingDeg = _to.Style.SwingFlexion * ReachingKneeDeg;
        var kneeDeg = _to.LoadedKneeDeg(timeS) + (reachingDeg * MathF.Sqrt(_to.Vigour(_to.ArrivingM)) * extending);
        return new LegState(foot, kneeDeg, Easing.SmoothStep((phase - ReachingPhase) / (HoldingPhase - ReachingPhase)));
    }

    private CubicSpline Through(FootPose[] poses, Func<FootPose, double> value)
    {
        double Slope(Stance stance, double timeS) =>
            (value(stance.At(timeS + DifferenceStepS)) - value(stance.At(timeS - DifferenceStepS)))
            / (2 * DifferenceStepS)
            * DurationS;

        return CubicSpline.InterpolateBoundariesSorted(
            [0, .. Shape.Select(knot => knot.Phase), 1],
            [.. poses.Select(value)],
            SplineBoundaryCondition.FirstDerivative,
            Slope(_from, _from.ToeOffS),
            SplineBoundaryCondition.FirstDerivative,
            Slope(_to, _to.StrikeS)
        );
    }
}
