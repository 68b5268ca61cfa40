using KinectWalkway.Analysis.Shapes;
using KinectWalkway.Analysis.Signals;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The cycles of one curve of one side, with its joint's path around the pelvis.</summary>
internal sealed class CurveCycles
{
    public RunningCurve Values { get; } = new(CurveDefinition.Points);

    public RunningCurve ForwardM { get; } = new(JointShape.Landmarks);

    public RunningCurve UpM { get; } = new(JointShape.Landmarks);

    public CurveValue? Least() => Extreme(curve => curve.Min());

    public CurveValue? Greatest() => Extreme(curve => curve.Max());

    public CurveValue? Range()
    {
        if (Least() is not { } least || Greatest() is not { } greatest)
        {
            return null;
        }

        return new CurveValue(greatest.Mean - least.Mean, double.Hypot(least.Sd, greatest.Sd));
    }

    public void Merge(CurveCycles other)
    {
        Values.Merge(other.Values);
        ForwardM.Merge(other.ForwardM);
        UpM.Merge(other.UpM);
    }

    /// <summary>Of the mean curve. The extremes of single cycles would be pushed outwards by noise.</summary>
    private CurveValue? Extreme(Func<double[], double> choose)
    {
        if (Values.ToBand() is not { } band)
        {
            return null;
        }

        var point = Array.IndexOf(band.Mean, choose(band.Mean));

        // Cycles that part widely anywhere were tracked badly, even if they happen to meet at this point.
        return new CurveValue(band.Mean[point], Math.Max(band.Sd[point], band.Sd.Max() / 2));
    }
}

/// <summary>A value that is read from a mean curve, with the SD of the cycles there.</summary>
internal readonly record struct CurveValue(double Mean, double Sd);
