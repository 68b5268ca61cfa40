using KinectWalkway.Analysis.Margins;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace KinectWalkway.Analysis.Comparison;

/// <summary>One measure over the walks of a session that have it.</summary>
public sealed record WalkSpread(int Walks, double? Mean, double? Sd)
{
    /// <summary>That of the mean; null if a walk has none.</summary>
    public double? Margin { get; init; }

    /// <summary>Whether it is an angle of a leg that faced a sensor in none of the walks.</summary>
    internal bool IsOfHiddenLeg { get; init; }

    /// <summary>Angles of a leg that was hidden count only where no walk saw that leg.</summary>
    /// <param name="measures">One measure, from each walk that has a value for it.</param>
    public static WalkSpread Of(IEnumerable<Measure> measures)
    {
        var used = measures.ToList();
        if (used.Exists(measure => !measure.IsOfHiddenLeg))
        {
            used.RemoveAll(measure => measure.IsOfHiddenLeg);
        }

        var margin = default(MarginMean);
        foreach (var measure in used)
        {
            margin.Add(measure.Margin, 1);
        }

        var haveMargins = used.TrueForAll(measure => measure.Margin is not null);
        var spread = Of(used.ConvertAll(measure => measure.Value!.Value));
        return spread with
        {
            Margin = haveMargins ? margin.Value?.Total : null,
            IsOfHiddenLeg = used.Exists(measure => measure.IsOfHiddenLeg),
        };
    }

    public static WalkSpread Of(IReadOnlyList<double> values) =>
        new(
            values.Count,
            values.Count > 0 ? values.Mean() : null,
            values.Count > 1 ? values.StandardDeviation() : null
        );
}

/// <summary>How one measure differs between two sessions, against how it differs from walk to walk.</summary>
/// <param name="Measure">Gives the key, label, unit and side, and any caution. Its value is that of one walk.</param>
public sealed record MeasureChange(Measure Measure, WalkSpread Before, WalkSpread After)
{
    /// <summary>However many walks there are, a smaller change is within what single walks do.</summary>
    private const double MinSds = 2;

    private const double UpperQuantile = 0.975;
    private const int MinDegreesOfFreedom = 2;

    /// <summary>A spread below this share of the mean is rounding.</summary>
    private const double RoundingShare = 1e-9;

    internal bool IsAcrossSources { get; init; }

    public double? Change => After.Mean - Before.Mean;

    /// <summary>
    /// The pooled SD between the walks of a session. Null with fewer than four walks in all, or where they do not
    /// differ.
    /// </summary>
    public double? WalkToWalkSd
    {
        get
        {
            if (Change is null || DegreesOfFreedom < MinDegreesOfFreedom)
            {
                return null;
            }

            var sd = Math.Sqrt((SumOfSquares(Before) + SumOfSquares(After)) / DegreesOfFreedom);
            return sd > RoundingShare * Math.Abs(Before.Mean!.Value) ? sd : null;
        }
    }

    /// <summary>
    /// What a change must exceed: two SDs, or the 95% limit of Student's t-test where few walks make that larger.
    /// </summary>
    public double? Threshold
    {
        get
        {
            if (IsAcrossSources || IsAcrossViews || WalkToWalkSd is not { } sd)
            {
                return null;
            }

            var criticalT = StudentT.InvCDF(0, 1, DegreesOfFreedom, UpperQuantile);
            var standardErrorInSds = Math.Sqrt((1.0 / Before.Walks) + (1.0 / After.Walks));
            return sd * Math.Max(MinSds, criticalT * standardErrorInSds);
        }
    }

    /// <summary>Null where the spread is not known, or the two were not measured alike.</summary>
    public bool? IsBeyondSpread => Threshold is { } threshold ? Math.Abs(Change!.Value) > threshold : null;

    /// <summary>That of the change. A session without margins is taken to have the other's.</summary>
    public double? Margin
    {
        get
        {
            if (IsAcrossSources || (Before.Margin ?? After.Margin) is not { } before)
            {
                return null;
            }

            return double.Hypot(before, After.Margin ?? before);
        }
    }

    /// <summary>Whether the change is beyond both the spread and its margin; null where it cannot be judged.</summary>
    public bool? IsReal => IsBeyondSpread is { } isBeyond ? isBeyond && !(Math.Abs(Change!.Value) <= Margin) : null;

    /// <summary>A hidden leg's angles are biased, so against those of a leg in view they show a change of view.</summary>
    private bool IsAcrossViews => Before.IsOfHiddenLeg != After.IsOfHiddenLeg;

    private int DegreesOfFreedom => Before.Walks + After.Walks - 2;

    private static double SumOfSquares(WalkSpread spread) => (spread.Walks - 1) * spread.Sd * spread.Sd ?? 0;
}
