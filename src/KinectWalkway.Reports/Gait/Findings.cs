using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.References;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Tables;
using static KinectWalkway.Reports.Wording;

namespace KinectWalkway.Reports.Gait;

/// <summary>What stands out, in plain words. Each sentence describes a measurement; none names a cause.</summary>
/// <remarks>
/// A finding must be beyond the reference and also beyond what depth cameras get wrong, which the marker-based
/// reference does not show.
/// </remarks>
internal static class Findings
{
    public const int MinStepsASide = 3;
    public const int MinCyclesASide = 2;

    /// <summary>
    /// Depth cameras and markers disagree on a joint's angle by 10° and more, and by up to 20° at the knee's peak.
    /// </summary>
    private const double MethodErrorDeg = 20;

    /// <summary>A smaller difference between the knees' peaks can arise from seeing one leg better.</summary>
    private const double MinKneeDifferenceDeg = 15;

    /// <summary>A frame at 30 Hz at each end of both double supports.</summary>
    private const double DoubleSupportErrorPct = 6;

    private const string PeakKneeKey = "peak_knee_flexion_deg";
    private const string LeastKneeKey = "least_knee_flexion_deg";

    public static IReadOnlyList<string> Of(GaitAnalysis gait)
    {
        if (Anatomy.Sides.Any(side => gait.Steps[StepQuantity.StepTime, side].Count < MinStepsASide))
        {
            return
            [
                $"There are too few steps for findings, which need {MinStepsASide} steady steps on each side. "
                    + "Take the figures as a first impression, and record more walks.",
            ];
        }

        string?[] ofPace = [Speed(gait), OutOfRange(gait, Pace.CadenceKey, "Cadence", "lower", "higher")];
        string?[] ofPattern = [SideFindings.OfStepLength(gait), SideFindings.OfStepTime(gait), .. OfCycles(gait)];
        List<string> findings = [.. ofPace.Concat(ofPattern).OfType<string>()];

        // Whatever could not be judged has a sentence of its own, so this is said only when all was judged.
        if (ofPattern.All(finding => finding is null))
        {
            findings.Add(
                "No difference between left and right was large enough to report. "
                    + "That does not rule out a gait disorder."
            );
        }

        return findings;
    }

    private static string?[] OfCycles(GaitAnalysis gait)
    {
        if (Anatomy.Sides.Any(side => gait.Cycles(side) < MinCyclesASide))
        {
            return
            [
                "Support phases and joint angles are not judged: "
                    + $"that needs {MinCyclesASide} whole cycles on each side.",
            ];
        }

        return
        [
            SideFindings.OfStance(gait),
            LongDoubleSupport(gait),
            KneeAsymmetry(gait),
            NotJudged(gait),
            KneesOutOfRange(gait, PeakKneeKey, IsFarBelow, "bends little", "peak"),
            KneesOutOfRange(gait, LeastKneeKey, IsFarAbove, "stays bent throughout the cycle", "least"),
        ];
    }

    private static string? Speed(GaitAnalysis gait)
    {
        if (gait.Find(Pace.SpeedKey) is not { Value: not null } speed)
        {
            return null;
        }

        if (TypicalRange.Of(gait, Pace.SpeedKey) is null)
        {
            return $"Walking speed, {Amount(speed)}, is not judged: the reference has too few people.";
        }

        return OutOfRange(gait, Pace.SpeedKey, "Walking speed", "slower", "faster")
            ?? $"Walking speed, {Amount(speed)}, is within the reference range for this leg length.";
    }

    private static string? OutOfRange(GaitAnalysis gait, string key, string name, string below, string above)
    {
        if (gait.Find(key) is not { Value: { } value } measure || TypicalRange.Of(gait, key) is not { } range)
        {
            return null;
        }

        var margin = measure.Margin?.Total ?? 0;
        var isOutside = value + margin < range.Low || value - margin > range.High;
        if (!isOutside)
        {
            return null;
        }

        var comparative = value < range.Low ? below : above;
        var basis = key != Pace.SpeedKey && gait.Norms!.Speeds.Count > 0 ? "leg length and speed" : "leg length";
        return $"{name}, {Amount(measure)}, is {comparative} than the reference for this {basis} "
            + $"({range.Text(measure.Unit)}).";
    }

    private static string? NotJudged(GaitAnalysis gait)
    {
        var hasKnees = Anatomy.Sides.All(side => HasKnee(gait, PeakKneeKey, side) && HasKnee(gait, LeastKneeKey, side));
        if (!hasKnees)
        {
            return "The knees are not fully judged: one or both were not measured well enough.";
        }

        string[] keys = [PeakKneeKey, LeastKneeKey, StepQuantity.DoubleSupportShare.Key];
        if (keys.Any(key => TypicalRange.Of(gait, key) is null))
        {
            return "Knee angles and double support are not judged: the reference has too few people.";
        }

        return null;
    }

    private static bool HasKnee(GaitAnalysis gait, string key, Side side) =>
        gait.Curve(CurveCatalogue.Knee, side)?.Count >= MinCyclesASide && gait.Find(key, side)?.Value is not null;

    private static string? LongDoubleSupport(GaitAnalysis gait)
    {
        var quantity = StepQuantity.DoubleSupportShare;
        var share = Anatomy.Sides.Average(side => gait.Steps[quantity, side].Mean);
        if (TypicalRange.Of(gait, quantity.Key) is { } range && share > range.High + DoubleSupportErrorPct)
        {
            var slowness = gait.Norms!.Speeds.Count > 0 ? "" : " Slow walking alone does this.";
            return $"Both feet are on the floor for {Amount(share, "%")} of the cycle, "
                + $"longer than in the reference ({range.Text("%")}).{slowness}";
        }

        return null;
    }

    private static string? KneeAsymmetry(GaitAnalysis gait)
    {
        var left = gait.Find(PeakKneeKey, Side.Left)?.Value;
        var right = gait.Find(PeakKneeKey, Side.Right)?.Value;
        if (right - left is not { } differenceDeg || Math.Abs(differenceDeg) < MinKneeDifferenceDeg)
        {
            return null;
        }

        var isSignificant = gait
            .Deviations.Where(deviation => deviation.Curve == CurveCatalogue.Knee && deviation.Side is null)
            .SelectMany(deviation => deviation.Regions)
            .Any(region => region.IsSignificant && region.IsInSwing && region.PeakDeg * differenceDeg > 0);

        // No side is singled out: a stiff knee bends less than the sound one, and a high-stepping one more.
        var peaks = SideFindings.Sides(gait, PeakKneeKey);
        if (isSignificant)
        {
            return $"The knees bend unequally in swing (peak: {peaks}).";
        }

        return $"The knees' peaks differ ({peaks}), but that could not be told from an error of tracking.";
    }

    private static string? KneesOutOfRange(
        GaitAnalysis gait,
        string key,
        Func<double, TypicalRange, bool> isBeyond,
        string verb,
        string bound
    )
    {
        if (TypicalRange.Of(gait, key) is not { } range)
        {
            return null;
        }

        double AngleDeg(Side side) => gait.Find(key, side)!.Value!.Value;

        var sides = Anatomy.Sides.Where(side => HasKnee(gait, key, side) && isBeyond(AngleDeg(side), range)).ToList();
        if (sides.Count == 0)
        {
            return null;
        }

        var which = sides.Count == 1 ? $"The {sides[0].Word()}" : "Each";
        var angles = string.Join(", ", sides.Select(side => $"{side.Word()} {Amount(gait.Find(key, side)!)}"));
        return $"{which} knee {verb} ({bound}: {angles}; reference {range.Text("°")}°).";
    }

    private static bool IsFarBelow(double angleDeg, TypicalRange range) => angleDeg < range.Low - MethodErrorDeg;

    private static bool IsFarAbove(double angleDeg, TypicalRange range) => angleDeg > range.High + MethodErrorDeg;
}
