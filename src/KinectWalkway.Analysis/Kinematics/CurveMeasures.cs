using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The measures that are read from a leg's mean curves.</summary>
internal static class CurveMeasures
{
    private const double UsefulMarginDeg = 20;

    public static MeasureDefinition[] All { get; } =
    [
        OfLeg("peak_hip_flexion_deg", "Peak hip flexion", CurveCatalogue.Hip, cycles => cycles.Greatest()),
        OfLeg("least_hip_flexion_deg", "Least hip flexion", CurveCatalogue.Hip, cycles => cycles.Least()),
        OfLeg(
            "hip_range_deg",
            "Hip range of motion",
            CurveCatalogue.Hip,
            cycles => cycles.Range(),
            Shown.Main | Shown.Compared
        ),
        OfLeg(
            "peak_knee_flexion_deg",
            "Peak knee flexion",
            CurveCatalogue.Knee,
            cycles => cycles.Greatest(),
            Shown.Main | Shown.Compared | Shown.Trend
        ),
        OfLeg(
            "least_knee_flexion_deg",
            "Least knee flexion",
            CurveCatalogue.Knee,
            cycles => cycles.Least(),
            Shown.Main | Shown.Compared
        ),
        OfLeg("knee_range_deg", "Knee range of motion", CurveCatalogue.Knee, cycles => cycles.Range()),
        OfLeg("ankle_range_deg", "Ankle range of motion", CurveCatalogue.Ankle, cycles => cycles.Range()),
    ];

    private static MeasureOf<GaitAnalysis> OfLeg(
        string key,
        string label,
        CurveDefinition curve,
        Func<CurveCycles, CurveValue?> valueOf,
        Shown shown = Shown.None
    )
    {
        Reading Read(GaitAnalysis gait, Side side)
        {
            var cycles = gait.Legs[curve, side];
            var value = valueOf(cycles);
            return new Reading(value?.Mean, gait.Legs.WhyNoCurve(curve, side))
            {
                Note = gait.Legs.Caution(curve, side),
                Sample = new Sample(cycles.Values.Count, gait.Legs[side].HiddenShareOfUsed, value?.Sd ?? 0),
            };
        }

        return new(key, label, "°", Read)
        {
            HasSides = true,
            Shown = shown,
            IsAngle = true,
            NeedsLegInView = true,
            UsefulMargin = UsefulMarginDeg,
        };
    }
}
