namespace KinectWalkway.Analysis.Symmetry;

/// <summary>The differences of method of one curve, between a depth camera and a marker-based reference.</summary>
/// <param name="InStance">Up to the other foot's strike, where a camera reads a leg well.</param>
/// <param name="InSwing">From there on. A tracker cuts off the peaks of flexion, so it falls short more than it exceeds.</param>
/// <param name="OfHiddenLeg">All through the cycle of a leg that never faced a sensor.</param>
/// <param name="WithHiddenLegDeg">The far leg's bias does not cancel in right minus left.</param>
internal sealed record CameraAllowances(
    MethodDifference InStance,
    MethodDifference InSwing,
    MethodDifference OfHiddenLeg,
    double OfSymmetryDeg,
    double WithHiddenLegDeg
)
{
    private const int OtherStrikePct = 50;

    /// <summary>A tracker's foot differs so much from a marked one that no region can be judged.</summary>
    public static CameraAllowances Unbounded { get; } =
        new(
            MethodDifference.Unbounded,
            MethodDifference.Unbounded,
            MethodDifference.Unbounded,
            double.PositiveInfinity,
            double.PositiveInfinity
        );

    public MethodDifference OfAngle(int pct, bool isHidden)
    {
        if (isHidden)
        {
            return OfHiddenLeg;
        }

        return pct < OtherStrikePct ? InStance : InSwing;
    }

    public MethodDifference OfSymmetry(bool hasHiddenLeg)
    {
        var eitherWayDeg = hasHiddenLeg ? WithHiddenLegDeg : OfSymmetryDeg;
        return new MethodDifference(eitherWayDeg, eitherWayDeg);
    }
}
