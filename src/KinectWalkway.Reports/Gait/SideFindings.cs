using KinectWalkway.Analysis;
using KinectWalkway.Analysis.References;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core.Skeletons;
using static KinectWalkway.Reports.Wording;

namespace KinectWalkway.Reports.Gait;

/// <summary>Findings on left against right. Each is null only if it was judged, and nothing stood out.</summary>
internal static class SideFindings
{
    // Smaller differences between the sides arise from seeing one leg better than the other.
    private const double MinLengthDifferenceM = 0.06;
    private const double MinTimeDifferenceS = 0.06;
    private const double MinStanceDifferencePct = 5;

    /// <summary>A difference between the sides' means must also exceed this many standard errors.</summary>
    private const double MinStandardErrors = 3;

    public static string? OfStepLength(GaitAnalysis gait) =>
        Of(gait, StepQuantity.StepLength, MinLengthDifferenceM, side =>
            $"The {side.Word()} step is shorter than the {side.Other().Word()}"
        );

    public static string? OfStepTime(GaitAnalysis gait) =>
        Of(gait, StepQuantity.StepTime, MinTimeDifferenceS, side =>
            $"The {side.Other().Word()} step takes longer than the {side.Word()}"
        );

    public static string? OfStance(GaitAnalysis gait) =>
        Of(gait, StepQuantity.StanceShare, MinStanceDifferencePct, side =>
            $"Less of the cycle is spent on the {side.Word()} foot than on the {side.Other().Word()}"
        );

    /// <summary>Both sides' figures with their margins.</summary>
    public static string Sides(GaitAnalysis gait, string key) =>
        $"left {Amount(gait.Find(key, Side.Left)!)}, right {Amount(gait.Find(key, Side.Right)!)}";

    /// <param name="sentence">Given the side with the smaller value.</param>
    private static string? Of(GaitAnalysis gait, StepQuantity quantity, double least, Func<Side, string> sentence)
    {
        var left = gait.Find(quantity.Key, Side.Left)!;
        var right = gait.Find(quantity.Key, Side.Right)!;
        if (left.Value - right.Value is not { } difference || StandardError(gait, quantity) is not { } standardError)
        {
            return $"{left.Label} is not compared between the sides: it was not measured well enough on both.";
        }

        // Without a symmetry index, the sides' sum is not above zero, or is small beside its margin.
        var range = TypicalRange.Of(gait, quantity.SymmetryKey);
        var isTypical = gait.Find(quantity.SymmetryKey)?.Value <= range?.High;
        if (Math.Abs(difference) <= least || isTypical)
        {
            return null;
        }

        var sides = Sides(gait, quantity.Key);
        var margin = left.Margin.GetValueOrDefault().Plus(right.Margin.GetValueOrDefault()).Total;
        if (Math.Abs(difference) <= Math.Max(margin, MinStandardErrors * standardError))
        {
            return $"{left.Label} differs between the sides ({sides}), but too unevenly to be sure. Record more walks.";
        }

        var finding = $"{sentence(difference < 0 ? Side.Left : Side.Right)} ({sides}).";
        return range is null ? $"{finding} The reference has too few people to say how unusual that is." : finding;
    }

    private static double? StandardError(GaitAnalysis gait, StepQuantity quantity)
    {
        var left = gait.Steps[quantity, Side.Left];
        var right = gait.Steps[quantity, Side.Right];
        var variance = (left.Variance / left.Count) + (right.Variance / right.Count);
        return variance is { } known ? Math.Sqrt(known) : null;
    }
}
