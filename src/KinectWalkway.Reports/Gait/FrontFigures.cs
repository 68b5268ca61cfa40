using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Reports.Gait;

/// <summary>The pictures of page one: the main curves, the stick figures, and the ankle or why there is none.</summary>
internal static class FrontFigures
{
    private const double PlotHeightPx = 215;

    private static readonly CurveDefinition[] Curves = [CurveCatalogue.Hip, CurveCatalogue.Knee, CurveCatalogue.Trunk];

    public static Html Of(ReportContent report)
    {
        var gait = report.Pooled;
        if (StickFigures.Of(gait) is not { } figures)
        {
            Html noCycle = $"""<p class="absent">No whole cycle was seen, so there are no curves.</p>""";
            return $"""<h2>Through the cycle</h2><div class="plots figures">{noCycle}{Ankle(report)}</div>""";
        }

        Html legend =
            $"""<b class="left">── Left</b>, <b class="right">╌╌ right</b>, typical ± 1 SD in grey. Upright lines mark toe-off"""
            + $"{(gait.Legs.MeasuredBy == MeasuredBy.Camera ? ". A camera reads the knee’s swing about 12° low" : "")}";
        return $"""
            <h2>Through the cycle</h2>
            <p class="small">{legend}.</p>
            <div class="plots">{Html.Each(Curves, curve => Cell(gait, curve))}</div>
            <div class="plots figures">{figures}{Ankle(report)}</div>
            """;
    }

    private static Html Cell(GaitAnalysis gait, CurveDefinition curve) =>
        Small(gait, curve) is { } plot
            ? Html.Of($"{plot}")
            : Html.Of($"""<p class="absent">{curve.Title}: {gait.Legs.WhyNoCurve(curve, Side.Left)}</p>""");

    private static Html Ankle(ReportContent report)
    {
        var gait = report.Pooled;
        var observation = FindingsSection.Observation(report);
        if (Anatomy.Sides.Any(gait.Legs.HasSole))
        {
            return $"<div>{Cell(gait, CurveCatalogue.Ankle)}{observation}</div>";
        }

        return $"""
            <div class="unseen"><p><b>Ankle and foot: not measured.</b> {gait.Legs.WhyNoSole}
            Toe walking would not show in these figures.</p>
            {observation ?? Html.Of($"<p>The clinician has not entered how the feet land.</p>")}</div>
            """;
    }

    private static Plot? Small(GaitAnalysis gait, CurveDefinition curve) =>
        CurvePlots.Angles(gait, curve, hasLegend: false) is { } plot
            ? plot with
            {
                WidthPx = StepPlots.PageWidthPx / 3,
                HeightPx = PlotHeightPx,
            }
            : null;
}
