using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Margins;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Portraits;

/// <param name="Segment">thigh, shank or foot.</param>
public sealed record SegmentPortrait(string Segment, Side Side, PhasePortrait Portrait);

/// <summary>The phase portraits of the legs that faced a sensor in one walk, over equally many consecutive cycles.</summary>
public sealed class LegPortraits
{
    private const int MinCycles = 2;
    private const string Foot = "foot";

    private readonly List<SegmentPortrait> _portraits = [];
    private readonly List<Measure> _measures = [];

    private readonly LegMotion _left;
    private readonly LegMotion _right;

    internal LegPortraits(BodyMotion body, LegMotion left, LegMotion right)
    {
        _left = left;
        _right = right;
        var leftRun = Cycle.LongestRun(left.FacingCycles);
        var rightRun = Cycle.LongestRun(right.FacingCycles);
        var shorter = Math.Min(leftRun.Count, rightRun.Count);
        var count = shorter >= MinCycles ? shorter : Math.Max(leftRun.Count, rightRun.Count);
        CycleCount = count >= MinCycles ? Math.Min(count, PhasePortrait.MaxCycles) : 0;
        var leftMarks = Marks(body, leftRun);
        var rightMarks = Marks(body, rightRun);
        Add("thigh", Portrait(left.ThighDeg, leftMarks), Portrait(right.ThighDeg, rightMarks));
        Add("shank", Portrait(left.ShankDeg, leftMarks), Portrait(right.ShankDeg, rightMarks));
        Add(Foot, Portrait(left.FootDeg, leftMarks), Portrait(right.FootDeg, rightMarks));
    }

    /// <summary>On each side; 0 where there were too few. Figures compare only between equal counts.</summary>
    public int CycleCount { get; }

    public IReadOnlyList<SegmentPortrait> Portraits => _portraits;

    public IReadOnlyList<Measure> Measures => _measures;

    private static PhasePortrait? Portrait(double[]? anglesDeg, double[]? marks) =>
        anglesDeg is null || marks is null ? null : PhasePortrait.Of(anglesDeg, BodyMotion.RateHz, marks);

    private double[]? Marks(BodyMotion body, List<Cycle> run)
    {
        if (run.Count < CycleCount)
        {
            return null;
        }

        var marks = new double[CycleCount + 1];
        for (var i = 0; i < CycleCount; i++)
        {
            marks[i] = body.IndexOf(run[i].Strike);
            marks[i + 1] = body.IndexOf(run[i].NextStrike);
        }

        return marks;
    }

    private void Add(string segment, PhasePortrait? left, PhasePortrait? right)
    {
        Keep(segment, Side.Left, left);
        Keep(segment, Side.Right, right);
        AddFigure(new(segment, "complexity", "harmonics", "harmonics", MinCycles), left?.Complexity, right?.Complexity);
        AddFigure(new(segment, "drift", "° and °/s", "deg", MinCycles), left?.Drift, right?.Drift);
        AddFigure(new(segment, "area", "deg²/s", "deg2_s", MinCycles + 1), left?.Area, right?.Area);
    }

    private void AddFigure(PortraitFigure figure, double? leftValue, double? rightValue)
    {
        var left = OfLeg(figure, _left, leftValue);
        var right = OfLeg(figure, _right, rightValue);
        var difference = Measure.Of(
            $"{figure.Segment}_{figure.Name}_difference_{figure.UnitKey}",
            $"{left.Label}, left-right difference",
            figure.Unit,
            null,
            Math.Abs((leftValue - rightValue) ?? double.NaN),
            left.Reason ?? right.Reason ?? "",
            left.Note
        );
        var margin = left.Margin?.Plus(right.Margin.GetValueOrDefault());
        _measures.AddRange([left, right, difference.WithMargin(margin, left.UsefulMargin)]);
    }

    private Measure OfLeg(PortraitFigure figure, LegMotion leg, double? value)
    {
        var measure = Measure.Of(
            $"{figure.Segment}_{figure.Name}_{figure.UnitKey}",
            $"Phase portrait {figure.Name} of the {figure.Segment}",
            figure.Unit,
            leg.Side,
            value,
            WhyNone(figure, leg),
            figure.Segment == Foot ? LegJoints.FootCaution : null
        );

        // The figure is one observation of the whole run, and does not average over its cycles.
        return measure.WithMargin(new Sample(Count: 1, Hiddenness: 0, value ?? 0));
    }

    private string WhyNone(PortraitFigure figure, LegMotion leg)
    {
        if (2 * leg.FacingCycles.Count < leg.Cycles.Count)
        {
            return LegJoints.Hidden(leg.Side);
        }

        if (Math.Min(CycleCount, Cycle.LongestRun(leg.FacingCycles).Count) < figure.MinCycles)
        {
            return $"It needs {figure.MinCycles} consecutive, steady and well tracked cycles in one walk.";
        }

        return figure.Segment == Foot ? LegJoints.NoFoot : $"The {figure.Segment} was not seen throughout the cycles.";
    }

    private void Keep(string segment, Side side, PhasePortrait? portrait)
    {
        if (portrait is not null)
        {
            _portraits.Add(new SegmentPortrait(segment, side, portrait));
        }
    }

    private sealed record PortraitFigure(string Segment, string Name, string Unit, string UnitKey, int MinCycles);
}
