using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Analysis.References;
using KinectWalkway.Clinic.Sessions;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Web.History;

/// <summary>The main measures of each condition, from session to session.</summary>
internal static class TrendPlots
{
    public static IEnumerable<(string Condition, List<Plot> Plots)> Of(ParticipantHistory history) =>
        from past in history.Figures ?? []
        group past by past.Condition into same
        select (same.Key, MeasureCatalogue.In(Shown.Trend).Select(measure => Trend([.. same], measure)).ToList());

    /// <summary>The reference steps from session to session, because it grows with the child.</summary>
    private static Plot Trend(List<PastCondition> sessions, MeasureDefinition measure)
    {
        var key = measure.Key;
        PlotPoint[] Edge(Func<TypicalRange, double> value)
        {
            var points = new List<PlotPoint>();
            foreach (var (i, session) in sessions.Index())
            {
                if (TypicalRange.Of(session.Pooled!, key) is { } range)
                {
                    points.Add(new PlotPoint(i - 0.5, value(range)));
                    points.Add(new PlotPoint(i + 0.5, value(range)));
                }
                else
                {
                    points.Add(PlotPoint.Gap);
                }
            }

            return [.. points];
        }

        List<Mark> marks =
        [
            new ShadedBand(Edge(range => range.Low), Edge(range => range.High), Series.Reference, "Reference"),
        ];
        foreach (var side in measure.Sides)
        {
            PlotPoint[] points =
            [
                .. sessions.Select(
                    (session, i) => new PlotPoint(i, session.Pooled!.Find(key, side)?.Value ?? double.NaN)
                ),
            ];
            var series = side is { } one ? Series.Of(one) : Series.Nth(0);
            marks.Add(new Line(MarginBars(sessions, key, side), series, side?.Title()));
            marks.Add(new Line(points, series, side?.Title()));
            marks.Add(new Markers(points, series, side?.Title()) { RadiusPx = 4.5 });
        }

        var axis = new Axis("Session")
        {
            Categories = [.. sessions.Select(session => $"{session.SessionNumber}{(session.IsImported ? "*" : "")}")],
        };
        var unit = measure.Unit == "°" ? "degrees" : measure.Unit;
        return new Plot(measure.Label, axis, new Axis(unit), marks) { WidthPx = 400, HeightPx = 240 };
    }

    /// <summary>An upright stroke through each session's figure, as long as its margin.</summary>
    private static PlotPoint[] MarginBars(List<PastCondition> sessions, string key, Side? side)
    {
        List<PlotPoint> points = [];
        foreach (var (i, session) in sessions.Index())
        {
            if (session.Pooled!.Find(key, side) is { Value: { } value, Margin.Total: var margin })
            {
                points.AddRange([new PlotPoint(i, value - margin), new PlotPoint(i, value + margin), PlotPoint.Gap]);
            }
        }

        return [.. points];
    }
}
