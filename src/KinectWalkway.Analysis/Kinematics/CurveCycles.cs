using KinectWalkway.Analysis.Shapes;
using KinectWalkway.Analysis.Signals;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The cycles of one curve of one side, with its joint's path around the pelvis.</summary>
/// <remarks>Extremes are those of the mean curve. Those of single cycles would be pushed outwards by noise.</remarks>
internal sealed class CurveCycles
{
    private const double WholeCyclePct = 100;

    private RunningStats _atStrikes;

    public RunningCurve Values { get; } = new(CurveDefinition.Points);

    public RunningCurve ForwardM { get; } = new(JointShape.Landmarks);

    public RunningCurve UpM { get; } = new(JointShape.Landmarks);

    public void AddStrike(double? value) => _atStrikes.Add(value);

    public CurveValue? AtStrike() =>
        _atStrikes.Mean is { } mean ? new CurveValue(mean, _atStrikes.Sd ?? 0, _atStrikes.Count) : null;

    public CurveValue? At(double pct) => ValueAt(_ => (int)Math.Round(pct));

    public CurveValue? Least(double toPct = WholeCyclePct) =>
        ValueAt(curve => Array.IndexOf(curve, UpTo(curve, toPct).Min()));

    public CurveValue? Greatest(double toPct = WholeCyclePct) =>
        ValueAt(curve => Array.IndexOf(curve, UpTo(curve, toPct).Max()));

    public CurveValue? Mean() =>
        Values.ToBand() is { } band ? new CurveValue(band.Mean.Average(), band.Sd.Average(), band.Count) : null;

    public CurveValue? Range()
    {
        if (Least() is not { } least || Greatest() is not { } greatest)
        {
            return null;
        }

        return new CurveValue(greatest.Mean - least.Mean, double.Hypot(least.Sd, greatest.Sd), least.Count);
    }

    public void Merge(CurveCycles other)
    {
        _atStrikes.Merge(other._atStrikes);
        Values.Merge(other.Values);
        ForwardM.Merge(other.ForwardM);
        UpM.Merge(other.UpM);
    }

    private static IEnumerable<double> UpTo(double[] curve, double pct) => curve.Take((int)pct + 1);

    private CurveValue? ValueAt(Func<double[], int> choosePoint)
    {
        if (Values.ToBand() is not { } band)
        {
            return null;
        }

        var point = choosePoint(band.Mean);

        // Cycles that part widely anywhere were tracked badly, even if they happen to meet at this point.
        return new CurveValue(band.Mean[point], Math.Max(band.Sd[point], band.Sd.Max() / 2), band.Count);
    }
}

/// <summary>A value that is read from a curve, with the SD and the number of its cycles or strikes.</summary>
internal readonly record struct CurveValue(double Mean, double Sd, int Count);
