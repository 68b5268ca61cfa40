using System.Numerics;
using MathNet.Numerics.Interpolation;

namespace KinectWalkway.Simulation.Walkers;

/// <summary>
/// A foot on the floor from strike to toe-off. The rockers scale with the strides that arrive and leave.
/// </summary>
internal sealed record Stance(
    Walker Walker,
    LimbStyle Style,
    Spot Print,
    double StrikeS,
    double ToeOffS,
    float ArrivingM,
    float LeavingM
)
{
    /// <summary>The stride, in leg lengths, at which a style's angles hold.</summary>
    private const float FullStride = 1.7f;

    // Shares of the stance.
    private const float LandingShare = 0.2f;
    private const float SkidShare = 0.1f;
    private const float LoadingLeadShare = 0.1f;
    private const float PeakLoadingShare = 0.19f;
    private const float HeelRiseShare = 0.65f;
    private const float PreSwingShare = 0.38f;
    private const float UnloadingShare = 0.15f;
    private const float ToeRollShare = 0.15f;
    private const float EarlyHeelRiseShare = 0.85f;
    private const float PressingBackShare = 0.4f;
    private const float ReleasingShare = 0.3f;
    private const float ReleasedShare = 0.1f;

    /// <summary>A knee that is pressed back turns from pointing ahead to backward within this much of being straight.</summary>
    private const float NearlyStraightDeg = 2;

    private const double EarlyHeelRiseExponent = 1.6;

    /// <summary>The toes' pitch at toe-off, as a share of the foot's.</summary>
    private const float ToePitchShare = 0.55f;

    /// <summary>
    /// The knee's flexion at toe-off for each √degree of push-off: a leg shortens with the square of its flexion.
    /// </summary>
    private const float PreSwingKneeDeg = 4.5f;

    private const double PreSwingExponent = 2.5;
    private const float VigourExponent = 0.75f;

    /// <summary>The share of the push-off pitch reached, against the share of the stance that remains.</summary>
    private static readonly CubicSpline HeelRise = CubicSpline.InterpolateHermiteSorted(
        [0, 0.1, 0.167, 0.233, 0.333, HeelRiseShare],
        [1, 0.545, 0.31, 0.18, 0.084, 0],
        [-3.9, -4.3, -2.7, -1.45, -0.6, 0]
    );

    private double RockingS => Math.Min(Walker.StanceTimeS, ToeOffS - StrikeS);

    private float PushOffDeg => (Style.PushOffPitchDeg - Style.MidStancePitchDeg) * Vigour(LeavingM);

    /// <summary>How fully a stride of this length uses the foot and knee: 1 for a comfortable one.</summary>
    public float Vigour(float strideM) => MathF.Pow(strideM / (FullStride * Walker.LegLengthM), VigourExponent);

    public FootPose At(double timeS)
    {
        var elapsed = (timeS - StrikeS) / RockingS;
        var remaining = (ToeOffS - timeS) / RockingS;
        var landingDeg = (Style.LandingPitchDeg - Style.MidStancePitchDeg) * Vigour(ArrivingM);
        var lateRise = remaining < HeelRiseShare ? (float)HeelRise.Interpolate(remaining) : 0;
        var earlyRise = (float)Math.Pow(Math.Max(0, 1 - (remaining / EarlyHeelRiseShare)), EarlyHeelRiseExponent);
        var heelRise = lateRise + (Style.EarlyHeelRise * (earlyRise - lateRise));
        var pitchDeg =
            Style.MidStancePitchDeg + (landingDeg * Easing.Fade(elapsed / LandingShare)) + (PushOffDeg * heelRise);
        var toePitchDeg = PushOffDeg * ToePitchShare * Easing.Fade(remaining / ToeRollShare);

        var pitchRad = float.DegreesToRadians(pitchDeg);
        var ankleM = FootPose.PlantedAnkle(pitchRad, float.DegreesToRadians(toePitchDeg)) * Walker.LegLengthM;
        var skidM = Style.LandingSkid * ArrivingM * Easing.Fade(elapsed / SkidShare);
        return new FootPose(FootPose.InPlane(Print, ankleM - new Vector2(skidM, 0)), pitchRad, Print.HeadingRad);
    }

    public LegState LegAt(double timeS)
    {
        var remaining = (ToeOffS - timeS) / RockingS;
        var preSwingProgress = Math.Max(0, 1 - (remaining / PreSwingShare));
        var preSwingDeg =
            MathF.Sqrt(-PushOffDeg) * PreSwingKneeDeg * (float)Math.Pow(preSwingProgress, PreSwingExponent);
        var pressing =
            Easing.SmoothStep((timeS - StrikeS) / RockingS / PressingBackShare)
            * Easing.SmoothStep((remaining - ReleasedShare) / ReleasingShare);
        var kneeDeg = LoadedKneeDeg(timeS) + (Style.SwingFlexion * preSwingDeg) - (Style.RecurvatumDeg * pressing);
        return new LegState(At(timeS), kneeDeg, Easing.SmoothStep(remaining / UnloadingShare))
        {
            Backward = Easing.SmoothStep((NearlyStraightDeg - kneeDeg) / (2 * NearlyStraightDeg)),
        };
    }

    /// <summary>
    /// The knee's flexion as the leg takes the weight: one wave, which begins just before the strike.
    /// </summary>
    public float LoadedKneeDeg(double timeS)
    {
        var phase = (((timeS - StrikeS) / RockingS) + LoadingLeadShare) / (PeakLoadingShare + LoadingLeadShare);
        var wave = phase > 0 && double.IsFinite(phase) ? (float)Math.Pow(phase * Math.Exp(1 - phase), 3) : 0;
        return Style.LeastKneeFlexionDeg + (Style.LoadingFlexionDeg * Vigour(ArrivingM) * wave);
    }
}
