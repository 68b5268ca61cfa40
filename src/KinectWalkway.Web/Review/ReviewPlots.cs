using KinectWalkway.Analysis;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Reports.Gait;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Web.Review;

/// <summary>What an operator judges an event by. The walker always goes to the right.</summary>
internal static class ReviewPlots
{
    /// <summary>review.css lines the slider up with the axes of a plot this wide.</summary>
    private const double TimelinePx = 940;

    /// <summary>In leg lengths: more than anybody is tall, or reaches ahead.</summary>
    private const double HeightLegs = 2.4;
    private const double ReachLegs = 0.8;

    /// <summary>A foot is furthest ahead about its strike, and furthest behind about its toe-off.</summary>
    public static Plot Traces(WalkReview review)
    {
        var walk = review.Walk;
        PlotPoint At(EventLabel label)
        {
            var ankleM = walk.Frames.PositionAt(label.Side.Ankle(), label.Time);
            var pelvisM = walk.Frames.PositionAt(Joint.Pelvis, label.Time);
            var aheadM = walk.Direction * (ankleM - pelvisM)?.X;
            return new PlotPoint(review.SecondsOf(label.Time), aheadM ?? 0);
        }

        List<Mark> marks = [];
        foreach (var side in Anatomy.Sides)
        {
            marks.Add(new Line([.. Trace(walk, side)], Series.Of(side), side.Title()));
            foreach (var events in review.Labels.Where(label => label.Side == side).GroupBy(label => label.Kind))
            {
                var shape = events.Key == GaitEventKind.HeelStrike ? MarkerShape.Circle : MarkerShape.Triangle;
                marks.Add(
                    new Markers([.. events.Select(At)], Series.Of(side) with { Shape = shape }) { RadiusPx = 4.5 }
                );
            }
        }

        marks.Add(new Markers([], Series.Reference with { Shape = MarkerShape.Circle }, "Strike"));
        marks.Add(new Markers([], Series.Reference with { Shape = MarkerShape.Triangle }, "Toe-off"));
        if (review.DiffersFromOriginal)
        {
            var hollow = Series.Reference with { IsHollow = true };
            var diamond = Series.Highlight with { Shape = MarkerShape.Diamond };
            var removed = new Markers([.. review.Removed.Select(At)], hollow, "The detector's, before");
            var edited = new Markers([.. review.Labels.Where(review.IsEdited).Select(At)], diamond, "Edited");
            marks.InsertRange(0, [removed, edited with { RadiusPx = 8 }]);
        }

        return new Plot(
            "Ankles ahead of the pelvis",
            StepPlots.TimeAxis(walk),
            new Axis("Ankle ahead of pelvis", "m"),
            marks
        )
        {
            WidthPx = TimelinePx,
            HeightPx = 250,
            ShowsTitle = false,
        };
    }

    public static Plot Stance(Walk walk) =>
        StepPlots.Stance(walk, "Stance") with
        {
            WidthPx = TimelinePx,
            HeightPx = 130,
            ShowsTitle = false,
        };

    public static Plot Skeleton(Walk walk, FusedFrame? frame)
    {
        PlotPoint[] Chain(IEnumerable<Joint> joints)
        {
            if (frame is null)
            {
                return [];
            }

            var pelvisXM = frame[Joint.Pelvis].PositionM.X;
            var placesM = joints.Where(joint => frame[joint].IsSeen).Select(joint => frame[joint].PositionM);
            return [.. placesM.Select(placeM => new PlotPoint(walk.Direction * (placeM.X - pelvisXM), placeM.Y))];
        }

        List<Mark> marks =
        [
            new Line(Chain(Anatomy.Spine), Series.Nth(0)),
            new Markers(Chain([Joint.Head]), Series.Nth(0)) { RadiusPx = 11 },
        ];
        foreach (var side in Anatomy.Sides)
        {
            foreach (var limb in new[] { Chain(side.Arm()), Chain(side.Leg()) })
            {
                marks.Add(new Line(limb, Series.Of(side), side.Title()));
                marks.Add(new Markers(limb, Series.Of(side), side.Title()) { RadiusPx = 3 });
            }
        }

        var legM = walk.Summary.LegLengthM ?? 1;
        var ahead = new Axis(frame is null ? "Not seen at this time" : "Ahead of pelvis", frame is null ? "" : "m")
        {
            Min = -ReachLegs * legM,
            Max = ReachLegs * legM,
        };
        return new Plot(
            "The walker from the side",
            ahead,
            new Axis("Height", "m") { Min = -0.1, Max = HeightLegs * legM },
            marks
        )
        {
            WidthPx = 320,
            HeightPx = 410,
            HasEqualAspect = true,
            ShowsTitle = false,
        };
    }

    private static IEnumerable<PlotPoint> Trace(Walk walk, Side side)
    {
        var last = walk.Start;
        foreach (var frame in walk.Frames.Where(frame => frame[side.Ankle()].IsSeen))
        {
            if (frame.Time.SecondsSince(last) > FusedFrame.GapS)
            {
                yield return PlotPoint.Gap;
            }

            yield return new PlotPoint(
                frame.Time.SecondsSince(walk.Start),
                walk.Direction * (frame[side.Ankle()].PositionM.X - frame[Joint.Pelvis].PositionM.X)
            );
            last = frame.Time;
        }
    }
}
