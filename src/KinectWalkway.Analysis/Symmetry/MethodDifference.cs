namespace KinectWalkway.Analysis.Symmetry;

/// <summary>How far beyond a marker-based band a depth camera puts a healthy walker's curve, below it and above it.</summary>
public readonly record struct MethodDifference(double BelowDeg, double AboveDeg)
{
    /// <summary>Where no difference can be told from that of the methods.</summary>
    public static MethodDifference Unbounded { get; } = new(double.PositiveInfinity, double.PositiveInfinity);

    public bool AllowsJudgement => double.IsFinite(AboveDeg);

    public bool IsExceededBy(double excessDeg) => excessDeg < -BelowDeg || excessDeg > AboveDeg;
}
