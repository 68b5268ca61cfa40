using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Spatiotemporal;
using static KinectWalkway.Analysis.Findings.Beyond;
using static KinectWalkway.Analysis.Kinematics.CurveMeasures;

namespace KinectWalkway.Analysis.Findings;

/// <summary>Every sign that is one measure beyond its typical range.</summary>
internal static class SignCatalogue
{
    /// <summary>One typical walker in 20 lies outside each range, but hardly any by this much.</summary>
    private const double ToleranceDeg = 3;

    public static Sign BentKnee { get; } =
        new(
            "bent_knee_at_strike",
            KneeAtStrike.Key,
            Above,
            ToleranceDeg,
            "The {side} knee is bent {figure} as the foot lands"
        )
        {
            OfBoth = "Both knees are bent as the foot lands",
            Curve = CurveCatalogue.Knee,
        };

    public static Sign Crouch { get; } =
        new(
            "crouch",
            LeastStanceKnee.Key,
            Above,
            ToleranceDeg,
            "The {side} knee stays bent in stance, by {figure} at its straightest"
        )
        {
            OfBoth = "Both knees stay bent in stance, even at their straightest",
            Curve = CurveCatalogue.Knee,
        };

    public static Sign Equinus { get; } =
        new(
            "equinus",
            PeakStanceDorsiflexion.Key,
            Below,
            ToleranceDeg,
            "The {side} ankle bends up little in stance, to {figure} at most"
        )
        {
            OfBoth = "Both ankles bend up little in stance",
            Curve = CurveCatalogue.Ankle,
        };

    public static Sign ExcessDorsiflexion { get; } =
        new(
            "excess_dorsiflexion",
            PeakStanceDorsiflexion.Key,
            Above,
            ToleranceDeg,
            "The {side} ankle bends up far in stance, to {figure}"
        )
        {
            OfBoth = "Both ankles bend up far in stance",
            Curve = CurveCatalogue.Ankle,
        };

    public static IReadOnlyList<Sign> All { get; } =
    [
        BentKnee,
        Crouch,
        Equinus,
        ExcessDorsiflexion,
        new(
            "knee_hyperextension",
            LeastStanceKnee.Key,
            Below,
            ToleranceDeg,
            "The {side} knee bends backwards in stance, to {figure}"
        )
        {
            OfBoth = "Both knees bend backwards in stance",
            Curve = CurveCatalogue.Knee,
            NeedsLegInView = true,
        },
        new(
            "stiff_knee",
            PeakKnee.Key,
            Below,
            ToleranceDeg,
            "The {side} knee bends little in swing, to {figure} at most"
        )
        {
            OfBoth = "Both knees bend little in swing",
            Curve = CurveCatalogue.Knee,
            ComesWithSlowness = true,
        },
        new(
            "no_heel_strike",
            FootAtStrike.Key,
            Below,
            2,
            "The {side} foot lands flat or toe first, with its sole at {figure}"
        )
        {
            OfBoth = "Both feet land flat or toe first, by the sole's pitch",

            // Toe walkers land at about 1°, so half of the margin would hide half of them.
            MarginShare = 0,
        },
        new(
            "circumduction",
            CurveMeasures.Circumduction.Key,
            Above,
            0.03,
            "The {side} foot swings {figure} out to the side"
        )
        {
            OfBoth = "Both feet swing out to the side",
        },
        new("trunk_lean", TrunkLean.Key, Above, ToleranceDeg, "The trunk leans forward, at {figure}"),
        new("trunk_lean", TrunkLean.Key, Below, ToleranceDeg, "The trunk leans back, at {figure}"),
        new("trunk_sway", TrunkSway.Key, Above, 1.5, "The trunk sways {figure} from side to side"),
        new("trunk_lurch", TrunkLurch.Key, Above, ToleranceDeg, "The trunk rocks {figure} forward and back"),
        new("low_speed", Pace.SpeedKey, Below, 0.05, "The walk is slow, at {figure}"),
        new("short_steps", StepQuantity.StepLength.Key, Below, 0.02, "The {side} step is short, at {figure}")
        {
            OfBoth = "The steps are short",
            ComesWithSlowness = true,
        },
        new("wide_steps", StepQuantity.StepWidth.Key, Above, 0.05, "The feet are set wide apart, by {figure}"),
        new(
            "long_double_support",
            StepQuantity.DoubleSupportShare.Key,
            Above,
            4,
            "Both feet are on the floor for {figure} of the cycle"
        )
        {
            ComesWithSlowness = true,
        },
        new("low_cadence", Pace.CadenceKey, Below, 5, "The steps are few for this speed, at {figure}"),
        new("high_cadence", Pace.CadenceKey, Above, 5, "The steps are quick for this speed, at {figure}"),
    ];
}
