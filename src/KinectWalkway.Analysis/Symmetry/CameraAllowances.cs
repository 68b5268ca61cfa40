namespace KinectWalkway.Analysis.Symmetry;

/// <summary>The differences of method of one curve, between a depth camera and a marker-based reference.</summary>
/// <param name="OfAngle">A tracker cuts off the peaks of flexion, so it falls short further than it exceeds.</param>
/// <param name="WithHiddenLegDeg">The far leg's bias does not cancel in right minus left.</param>
internal sealed record CameraAllowances(MethodDifference OfAngle, double OfSymmetryDeg, double WithHiddenLegDeg)
{
    private const double Any = double.PositiveInfinity;

    /// <summary>A tracker's foot differs so much from a marked one that no region can be judged.</summary>
    public static CameraAllowances Unbounded { get; } = new(new(Any, Any), Any, Any);

    public MethodDifference OfSymmetry(bool hasHiddenLeg)
    {
        var eitherWayDeg = hasHiddenLeg ? WithHiddenLegDeg : OfSymmetryDeg;
        return new MethodDifference(eitherWayDeg, eitherWayDeg);
    }
}
