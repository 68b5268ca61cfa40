using KinectWalkway.Core.Skeletons;
using MathNet.Numerics.Statistics;

namespace KinectWalkway.Analysis.Validation;

/// <summary>One thing as both systems measured it.</summary>
public sealed record PairedValue(string Walk, Side? Side, double Ours, double Theirs)
{
    public double Difference => Ours - Theirs;

    public double Mean => (Ours + Theirs) / 2;
}

/// <summary>How two systems agree on one quantity, after Bland and Altman, Lancet 327:307 (1986).</summary>
public sealed record Agreement(string Key, string Label, string Unit)
{
    /// <summary>Fewer values give no usable spread.</summary>
    private const int MinForSpread = 3;

    private const double Sds95 = 1.96;

    public List<PairedValue> Values { get; } = [];

    /// <summary>For each walk and side with a margin, whether the reference lay within it.</summary>
    public List<bool> MarginsHeld { get; } = [];

    /// <summary>An instant has no ICC: any two clocks agree on which of two steps came first.</summary>
    public bool IsInstant { get; init; }

    /// <summary>Ours less the reference's.</summary>
    public double Bias => Values.Average(value => value.Difference);

    public double? Sd =>
        Values.Count >= MinForSpread ? Values.Select(value => value.Difference).StandardDeviation() : null;

    public double? LowerLimit => Bias - (Sds95 * Sd);

    public double? UpperLimit => Bias + (Sds95 * Sd);

    /// <summary>ICC(2,1) of Shrout and Fleiss, Psychol Bull 86:420 (1979): absolute agreement of single measures.</summary>
    public double? Icc
    {
        get
        {
            if (IsInstant || Sd is not { } sd)
            {
                return null;
            }

            // The mean squares of a two-way analysis of variance, for two systems.
            var count = Values.Count;
            var ofValues = 2 * Values.Select(value => value.Mean).Variance();
            var ofSystems = count * Bias * Bias / 2;
            var ofError = sd * sd / 2;
            var icc = (ofValues - ofError) / (ofValues + ofError + (2 * (ofSystems - ofError) / count));
            return double.IsFinite(icc) ? icc : null;
        }
    }
}
