using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core.Numerics;

namespace KinectWalkway.Reports.Gait;

/// <summary>
/// A measure among the controls, at the walker's own size: a small child's short, quick steps are not a deviation.
/// </summary>
public sealed record TypicalRange(double Mean, double Sd, bool CanBeNegative)
{
    /// <summary>The SD of fewer people is too uncertain to compare anyone with.</summary>
    private const int MinControls = 5;

    public double Low => Math.Max(Mean - (2 * Sd), CanBeNegative ? double.MinValue : 0);

    public double High => Mean + (2 * Sd);

    public static TypicalRange? Of(GaitAnalysis gait, string key)
    {
        var (normKey, factor) = Scaling(gait, key);
        if (gait.Norms?.Ranges.GetValueOrDefault(normKey) is not { Subjects: >= MinControls, Sd: > 0 } range)
        {
            return null;
        }

        var canBeNegative = key.EndsWith("_flexion_deg", StringComparison.Ordinal);
        return new TypicalRange(factor * range.Mean, factor * range.Sd, canBeNegative);
    }

    public double SdsOf(double value) => (value - Mean) / Sd;

    public string Text(string unit) => $"{Wording.Figure(Low, unit)} to {Wording.Figure(High, unit)}";

    /// <summary>The controls' measure to compare with, and the factor that brings it to this leg length.</summary>
    private static (string NormKey, double Factor) Scaling(GaitAnalysis gait, string key)
    {
        if (gait.Find(Pace.LegLengthKey)?.Value is not { } legM)
        {
            return (key, 1);
        }

        var controlsLegM = gait.Norms?.Ranges.GetValueOrDefault(Pace.LegLengthKey)?.Mean ?? legM;
        return key switch
        {
            Pace.SpeedKey => ("scaled_speed", Math.Sqrt(Gravity.MPerS2 * legM)),
            Pace.CadenceKey => ("scaled_cadence", 60 * Math.Sqrt(Gravity.MPerS2 / legM)),
            "step_length_m" => (StepQuantity.ScaledStepLength.Key, legM),
            "stride_length_m" => (StepQuantity.ScaledStrideLength.Key, legM),
            "step_time_s" => (key, Math.Sqrt(legM / controlsLegM)),
            _ => (key, 1),
        };
    }
}
