using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Clinic.Sessions;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Reports;
using KinectWalkway.Reports.Gait;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Web.History;

/// <summary>The main measures of each condition, from session to session.</summary>
internal static class TrendPlots
{
    private static readonly string[] TrendKeys =
    [
        Pace.SpeedKey,
        Pace.CadenceKey,
        "step_length_m",
        "step_length_symmetry_pct",
        "stance_pct",
        "peak_knee_flexion_deg",
    ];

    public static IEnumerable<(string Condition, List<Plot> Plots)> Of(ParticipantHistory history) =>
        from past in history.Figures ?? []
        group past by past.Condition into same
        select (same.Key, TrendKeys.Select(key => Trend([.. same], key)).ToList());

    /// <summary>The reference steps from session to session, because it grows with the child.</summary>
    private static Plot Trend(List<PastCondition> sessions, string key)
    {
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

        var row = MeasureTable.Row(sessions[0].Pooled!, key);
        List<Mark> marks =
        [
            new ShadedBand(Edge(range => range.Low), Edge(range => range.High), Series.Reference, "Reference"),
        ];
        foreach (var side in row.Select(measure => measure.Side))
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
        var unit = row[0].Unit == "°" ? "degrees" : row[0].Unit;
        return new Plot(row[0].Label, axis, new Axis(unit), marks) { WidthPx = 400, HeightPx = 240 };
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
