using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Analysis.Spatiotemporal;

namespace KinectWalkway.Analysis.References;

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
        var definition = MeasureCatalogue.Find(key)!;
        var (normKey, factor) = Scaled(gait, definition);
        if (gait.Norms?.Ranges.GetValueOrDefault(normKey) is not { Subjects: >= MinControls, Sd: > 0 } range)
        {
            return null;
        }

        return new TypicalRange(factor * range.Mean, factor * range.Sd, definition.IsAngle);
    }

    public double SdsOf(double value) => (value - Mean) / Sd;

    /// <summary>The controls' measure to compare with, and the factor that brings it to this leg length.</summary>
    private static (string NormKey, double Factor) Scaled(GaitAnalysis gait, MeasureDefinition definition)
    {
        if (definition.Scaling is not { } scaling || gait.Find(Pace.LegLengthKey)?.Value is not { } legM)
        {
            return (definition.Key, 1);
        }

        var controlsLegM = gait.Norms?.Ranges.GetValueOrDefault(Pace.LegLengthKey)?.Mean ?? legM;
        return (scaling.Key, scaling.Factor(legM, controlsLegM));
    }
}
