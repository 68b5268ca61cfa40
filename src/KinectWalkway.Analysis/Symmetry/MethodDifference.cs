namespace KinectWalkway.Analysis.Symmetry;

/// <summary>How far beyond a marker-based band a depth camera puts a healthy walker's curve, below it and above it.</summary>
public readonly record struct MethodDifference(double BelowDeg, double AboveDeg)
{
    /// <summary>Controls who were measured as the walker was need no allowance.</summary>
    public static MethodDifference None => default;

    public bool AllowsJudgement => double.IsFinite(AboveDeg);

    public bool IsExceededBy(double excessDeg) => excessDeg < -BelowDeg || excessDeg > AboveDeg;
}
