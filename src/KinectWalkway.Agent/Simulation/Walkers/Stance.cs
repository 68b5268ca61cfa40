using System.Numerics;
using MathNet.Numerics.Interpolation;

namespace KinectWalkway.Agent.Simulation.Walkers;

/// <summary>A foot on the floor from strike to toe-off. The rockers scale with the strides that arrive and leave.</summary>
internal sealed record Stance(Walker Walker, LimbStyle Style, Spot Print, double StrikeS, double ToeOffS, float ArrivingM, float LeavingM)
{
    /// <summary>The stride, in leg lengths, at which a style's angles hold.</summary>
    private const float FullStride = 1.7f;

    // Shares of the stance.
    private const float LandingShare = 0.2f;
    private const float SkidShare = 0.1f;
    private const float PeakLoadingShare = 0.19f;
    private const float ToeRollShare = 0.15f;

    /// <summary>The toes' pitch at toe-off, as a share of the foot's.</summary>
    private const float ToePitchShare = 0.55f;

    /// <summary>The share of the push-off pitch reached, against the share of the stance that remains.</summary>
    private static readonly CubicSpline HeelRise = CubicSpline.InterpolateHermiteSorted(
        [0, 0.1, 0.167, 0.233, 0.333, 0.65],
        [1, 0.545, 0.31, 0.18, 0.084, 0],
        [-3.9, -4.3, -2.7, -1.45, -0.6, 0]);

    private double RockingS => Math.Min(Walker.StanceTimeS, ToeOffS - StrikeS);

    /// <summary>How fully a stride of this length uses the foot and knee: 1 for a comfortable one.</summary>
    public float Vigour(float strideM) => MathF.Pow(strideM / (FullStride * Walker.LegLengthM), 0.6f);

    public FootPose At(double timeS)
    {
        var elapsed = (timeS - StrikeS) / RockingS;
        var remaining = (ToeOffS - timeS) / RockingS;
        var landingDeg = (Style.LandingPitchDeg - Style.MidStancePitchDeg) * Vigour(ArrivingM);
        var pushOffDeg = (Style.PushOffPitchDeg - Style.MidStancePitchDeg) * Vigour(LeavingM);
        var heelRise = remaining < 0.65 ? (float)HeelRise.Interpolate(remaining) : 0;
        var pitchDeg = Style.MidStancePitchDeg + (landingDeg * Fade(elapsed / LandingShare)) + (pushOffDeg * heelRise);
        var toePitchDeg = pushOffDeg * ToePitchShare * Fade(remaining / ToeRollShare);

        var pitchRad = float.DegreesToRadians(pitchDeg);
        var ankleM = FootPose.PlantedAnkle(pitchRad, float.DegreesToRadians(toePitchDeg)) * Walker.LegLengthM;
        var skidM = Style.LandingSkid * ArrivingM * Fade(elapsed / SkidShare);
        return new FootPose(FootPose.InPlane(Print, ankleM - new Vector2(skidM, 0)), pitchRad, Print.HeadingRad);
    }

    /// <summary>The knee's flexion beyond its least: one wave, as the leg takes the weight.</summary>
    public float LoadingFlexionDeg(double timeS)
    {
        var phase = (timeS - StrikeS) / (RockingS * PeakLoadingShare);
        return phase > 0 && double.IsFinite(phase)
            ? Style.LoadingFlexionDeg * Vigour(ArrivingM) * (float)(phase * phase * Math.Exp(2 * (1 - phase)))
            : 0;
    }

    /// <summary>From 1 at 0 to a smooth rest at 1.</summary>
    private static float Fade(double progress) => progress < 1 ? (float)Math.Pow(1 - progress, 3) : 0;
}
