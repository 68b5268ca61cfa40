using KinectWalkway.Analysis.Shapes;
using KinectWalkway.Analysis.Signals;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The cycles of one curve of one side, with its joint's path around the pelvis.</summary>
/// <remarks>Extremes are those of the mean curve. Those of single cycles would be pushed outwards by noise.</remarks>
internal sealed class CurveCycles
{
    private const double WholeCyclePct = 100;

    private RunningStats _atStrikes;
    private RunningStats _changeAtStrikes;

    public RunningCurve Values { get; } = new(CurveDefinition.Points);

    public RunningCurve ForwardM { get; } = new(JointShape.Landmarks);

    public RunningCurve UpM { get; } = new(JointShape.Landmarks);

    public void AddStrike(StrikeReading reading)
    {
        _atStrikes.Add(reading.Value);
        _changeAtStrikes.Add(reading.ChangePerFrame);
    }

    /// <remarks>A strike is timed to about a frame, so a curve that is steep there gives a less sure value.</remarks>
    public CurveValue? AtStrike()
    {
        if (_atStrikes.Mean is not { } mean)
        {
            return null;
        }

        return new CurveValue(mean, double.Hypot(_atStrikes.Sd ?? 0, _changeAtStrikes.Mean ?? 0), _atStrikes.Count);
    }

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
        _changeAtStrikes.Merge(other._changeAtStrikes);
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

/// <summary>A curve at one strike. Each part is null if it was not seen.</summary>
internal readonly record struct StrikeReading(double? Value, double? ChangePerFrame);

/// <summary>A value that is read from a curve, with the SD and the number of its cycles or strikes.</summary>
internal readonly record struct CurveValue(double Mean, double Sd, int Count);
