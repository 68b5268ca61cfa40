using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Web.Live;

/// <summary>The last seconds of a walk: when each foot stood, the four phases between them, and the events.</summary>
internal static class StancePlot
{
    private const double WindowS = 4;
    private const double RoomAheadS = 0.1;

    // Positions and thicknesses on the upright axis, where rows are 1 apart.
    private const double RightRow = 0;
    private const double PhaseRow = 1;
    private const double LeftRow = 2;
    private const double StanceThickness = 0.6;
    private const double PhaseThickness = 0.36;
    private const double EventOffset = 0.46;

    private static readonly Axis Rows = new("")
    {
        Categories = ["Right", "Phase", "Left"],
        Min = -0.7,
        Max = 2.7,
    };
    private static readonly Series ToeOffs = Series.Nth(3) with { Shape = MarkerShape.Triangle };
    private static readonly Series Strikes = ToeOffs with { Shape = MarkerShape.Circle, IsHollow = false };
    private static readonly Series Estimates = Series.Highlight with { Shape = MarkerShape.Diamond };

    public static Plot Of(LiveWalk? walk, Scene? scene)
    {
        var start = walk?.Start ?? default;
        var toS = Math.Max(WindowS, NewestTime(walk, scene).SecondsSince(start) + RoomAheadS);
        var fromS = toS - WindowS;
        var phases = walk?.Phases(scene).Where(span => span.To.SecondsSince(start) > fromS).ToList() ?? [];
        var events = walk?.Events ?? [];

        Bar BarOf(PhaseSpan span, double row, double thickness) =>
            Bar.Lying(row, span.From.SecondsSince(start), span.To.SecondsSince(start), thickness);

        Bars Stance(Side side)
        {
            var bars = Stances(phases, side).Select(span => BarOf(span, Row(side), StanceThickness));
            return new([.. bars], Series.Of(side));
        }

        Bars Phase(GaitPhase phase, Series series, string label)
        {
            var bars = phases.Where(span => span.Phase == phase).Select(span => BarOf(span, PhaseRow, PhaseThickness));
            return new([.. bars], series, label);
        }

        Markers Events(Func<GaitEvent, bool> which, Series series, string label)
        {
            var points = events.Where(which).Select(e => new PlotPoint(e.Time.SecondsSince(start), EventRow(e.Side)));
            return new([.. points], series, label);
        }

        Mark[] marks =
        [
            .. Anatomy.Sides.Select(Stance),
            Phase(GaitPhase.FirstDoubleSupport, Series.Nth(0), "First double"),
            Phase(GaitPhase.LeftSingleSupport, Series.Left, "Left single"),
            Phase(GaitPhase.SecondDoubleSupport, Series.Nth(1), "Second double"),
            Phase(GaitPhase.RightSingleSupport, Series.Right, "Right single"),
            Events(e => e is { Kind: GaitEventKind.HeelStrike, IsInterpolated: false }, Strikes, "Heel strike"),
            Events(e => e is { Kind: GaitEventKind.ToeOff, IsInterpolated: false }, ToeOffs, "Toe-off"),
            Events(e => e.IsInterpolated, Estimates, "Estimated"),
        ];
        return new Plot("Stance and phases", new Axis("Time in the walk", "s") { Min = fromS, Max = toS }, Rows, marks)
        {
            WidthPx = 500,
            HeightPx = 210,
            ShowsTitle = false,
            Description =
                "When each foot was on the floor in the last seconds, "
                + "with the double and single support phases and the events.",
        };
    }

    private static WalkwayTime NewestTime(LiveWalk? walk, Scene? scene)
    {
        if (walk is null)
        {
            return default;
        }

        if (walk.EndedUs is null && scene is not null)
        {
            return scene.Time;
        }

        return walk.Events.Count > 0 ? walk.Events[^1].Time : walk.Start;
    }

    private static double Row(Side side) => side == Side.Left ? LeftRow : RightRow;

    /// <summary>Events are marked just outside their foot's bar.</summary>
    private static double EventRow(Side side) => side == Side.Left ? LeftRow + EventOffset : RightRow - EventOffset;

    /// <summary>Each run of phases in which this foot is down, as one span.</summary>
    private static List<PhaseSpan> Stances(List<PhaseSpan> phases, Side side)
    {
        var swing = side == Side.Left ? GaitPhase.RightSingleSupport : GaitPhase.LeftSingleSupport;
        List<PhaseSpan> stances = [];
        foreach (var span in phases.Where(span => span.Phase != swing))
        {
            if (stances.Count > 0 && stances[^1].To == span.From)
            {
                stances[^1] = stances[^1] with { To = span.To };
            }
            else
            {
                stances.Add(span);
            }
        }

        return stances;
    }
}
