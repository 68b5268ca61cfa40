using KinectWalkway.Analysis.Signals;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The cycles of one joint of one side: its angle, and its path around the pelvis.</summary>
internal sealed class JointTally
{
    public const int Landmarks = 100;

    private Tally _greatestDeg;
    private Tally _leastDeg;

    public CurveTally AngleDeg { get; } = new(LegJoints.CurvePoints);

    public CurveTally ForwardM { get; } = new(Landmarks);

    public CurveTally UpM { get; } = new(Landmarks);

    /// <summary>The mean of each cycle's greatest angle.</summary>
    public double? GreatestDeg => _greatestDeg.Mean;

    public double? LeastDeg => _leastDeg.Mean;

    public void AddAngle(double[] curveDeg)
    {
        var (least, greatest) = (curveDeg[0], curveDeg[0]);
        foreach (var angle in curveDeg)
        {
            least = Math.Min(least, angle);
            greatest = Math.Max(greatest, angle);
        }

        AngleDeg.Add(curveDeg);
        _leastDeg.Add(least);
        _greatestDeg.Add(greatest);
    }

    public void Merge(JointTally other)
    {
        AngleDeg.Merge(other.AngleDeg);
        ForwardM.Merge(other.ForwardM);
        UpM.Merge(other.UpM);
        _greatestDeg.Merge(other._greatestDeg);
        _leastDeg.Merge(other._leastDeg);
    }
}
