using KinectWalkway.Analysis.Signals;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The cycles of one joint of one side: its angle, and its path around the pelvis.</summary>
public sealed class JointCycles
{
    public const int Landmarks = 100;

    internal RunningCurve AngleDeg { get; } = new(LegJoints.CurvePoints);

    internal RunningCurve ForwardM { get; } = new(Landmarks);

    internal RunningCurve UpM { get; } = new(Landmarks);

    internal CurveAngle? Least() => Extreme(curve => curve.Min());

    internal CurveAngle? Greatest() => Extreme(curve => curve.Max());

    internal CurveAngle? Range()
    {
        if (Least() is not { } least || Greatest() is not { } greatest)
        {
            return null;
        }

        return new CurveAngle(greatest.Deg - least.Deg, double.Hypot(least.SdDeg, greatest.SdDeg));
    }

    public void Merge(JointCycles other)
    {
        AngleDeg.Merge(other.AngleDeg);
        ForwardM.Merge(other.ForwardM);
        UpM.Merge(other.UpM);
    }

    /// <summary>Of the mean curve. The extremes of single cycles would be pushed outwards by noise.</summary>
    private CurveAngle? Extreme(Func<double[], double> choose)
    {
        if (AngleDeg.ToBand() is not { } band)
        {
            return null;
        }

        var point = Array.IndexOf(band.Mean, choose(band.Mean));

        // Cycles that part widely anywhere were tracked badly, even if they happen to meet at this point.
        return new CurveAngle(band.Mean[point], Math.Max(band.Sd[point], band.Sd.Max() / 2));
    }
}

/// <summary>An angle that is read from a mean curve, with the SD of the cycles there.</summary>
internal readonly record struct CurveAngle(double Deg, double SdDeg);
