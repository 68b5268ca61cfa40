using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Reports.Gait;

/// <summary>The pages for the gait specialist.</summary>
internal static class DetailPages
{
    private static readonly string[] Segments = ["thigh", "shank", "foot"];

    private static readonly string[] PhaseKeys =
    [
        "stride_time_s",
        "stance_time_s",
        "swing_time_s",
        "double_support_time_s",
        "swing_pct",
        "step_length_symmetry_pct",
        "step_time_symmetry_pct",
        "step_length_cv_pct",
        "stride_time_cv_pct",
        "ten_metre_time_s",
    ];

    private static readonly string[] SynchronyKeys =
    [
        "arm_frequency_hz",
        "leg_frequency_hz",
        "arm_swing_deg",
        "marp_deg",
        "synchrony_variance_hz2",
        "balance_variance_deg2",
        "balance_frontal_variance_deg2",
    ];

    private static readonly string[] PortraitKeys =
    [
        "thigh_complexity_harmonics",
        "thigh_drift_deg",
        "thigh_area_deg2_s",
        "shank_complexity_harmonics",
        "shank_drift_deg",
        "shank_area_deg2_s",
    ];

    public static Html Of(ReportContent report)
    {
        var label = Html.If(
            report.Condition is not null,
            $"""<p class="condition">Condition: {report.Condition}</p>"""
        );
        return $"""
            <section class="sheet">{label}{Phases(report)}{WalkList.Of(report)}</section>
            <section class="sheet">{label}{Joints(report.Pooled)}</section>
            <section class="sheet">{label}{Synchrony(report)}{Portraits(report)}</section>
            <section class="sheet">{label}{Shapes(report.Pooled)}{ChangeSection.Of(report.Earlier)}</section>
            """;
    }

    private static Html Phases(ReportContent report)
    {
        Html caution = $"Tracking noise adds to the variation (CV) from step to step.";
        return $"""
            <h2>Phases</h2>
            {StepPlots.Cycle(report.Pooled)}
            {StepPlots.Stance(report.Longest.Walk, $"Stance through {report.Longest.Name}")}
            {MeasureTable.Of(report.Pooled, PhaseKeys)}
            <p class="small">{caution}</p>
            """;
    }

    private static Html Joints(GaitAnalysis gait)
    {
        Html explanation =
            $"Mean curves in the plane of walking; upright lines mark toe-off. "
            + $"Where a curve is significantly beyond the band, the gap is tinted.\n"
            + $"Against a marker-based reference, it must also be further out than the cameras put healthy walkers.";
        return $"""
            <h2>Joint angles and regions of deviation</h2>
            <p class="small">{explanation} {LegJoints.FootCaution}</p>
            {Html.Each(LegJoints.All, joint => JointRow(gait, joint))}
            {RegionTable.Of(gait)}
            """;
    }

    private static Html JointRow(GaitAnalysis gait, LegJoint joint)
    {
        var reason = gait.Find($"{joint.Word()}_range_deg", Side.Left)?.Reason;
        Plot?[] plots = [JointPlots.Angles(gait, joint), JointPlots.Symmetry(gait, joint)];
        return PlotRow(plots, $"{joint.Title()}: not measured. {reason}");
    }

    private static Html Synchrony(ReportContent report)
    {
        var arms = JointPlots.Spectra(report.Longest.Analysis, ofArms: true);
        var legs = JointPlots.Spectra(report.Longest.Analysis, ofArms: false);
        return $"""
            <h2>Limb spectra and balance <span class="unit">plots of {report.Longest.Name}</span></h2>
            {PlotRow([arms, legs], "No limb was seen for long enough to give a spectrum.")}
            {MeasureTable.Of(report.Pooled, SynchronyKeys)}
            """;
    }

    private static Html Portraits(ReportContent report)
    {
        // One of the walks that the table rests on, which need not be the longest.
        var shown = report.Counted.FirstOrDefault(walk =>
            walk.Analysis.Portraits.CycleCount == report.Pooled.PortraitCycles
        ) ?? report.Longest;
        Plot?[] plots = [.. Segments.Select(segment => JointPlots.Portrait(shown.Analysis, segment))];
        return $"""
            <h2>Phase portraits <span class="unit">plots of {shown.Name}</span></h2>
            <p class="small">Thigh, shank and foot, cycle by cycle; the markers are the cycles' centres.</p>
            {PlotRow(plots, "A portrait needs 2 consecutive, well tracked cycles on each side in one walk.")}
            {Html.If(report.Pooled.PortraitCycles > 0, PortraitMeasures(report.Pooled))}
            """;
    }

    private static Html PortraitMeasures(SessionAnalysis gait)
    {
        Html basis = $"From {Wording.Count(gait.PortraitWalks, "walk")} of {gait.PortraitCycles} cycles a side.";
        return $"""
            {MeasureTable.Of(gait, PortraitKeys, hasReference: false)}
            <p class="small">{basis} Compare these figures only with others of as many cycles.</p>
            """;
    }

    private static Html Shapes(GaitAnalysis gait)
    {
        Plot?[] plots = [.. LegJoints.WithPaths.Select(joint => JointPlots.Shape(gait, joint))];
        var keys = LegJoints.WithPaths.Select(joint => $"{joint.Word()}_path_deviation_pct");
        Html method = $"Each joint's mean path around the pelvis, shifted, turned and scaled onto the reference's.";
        return $"""
            <h2>Shape deviations</h2>
            <p class="small">{method} Only its form is compared.</p>
            {PlotRow(plots, "No whole steady cycle was seen.")}
            {MeasureTable.Of(gait, keys, hasReference: false)}
            """;
    }

    private static Html PlotRow(Plot?[] plots, string whyEmpty)
    {
        if (Array.TrueForAll(plots, plot => plot is null))
        {
            return $"""<p class="absent">{whyEmpty}</p>""";
        }

        return $"""<div class="plots">{Html.Each(plots, PlotCell)}</div>""";
    }

    private static Html PlotCell(Plot? plot)
    {
        if (plot is null)
        {
            return $"<p class='absent'>Not measured</p>";
        }

        return $"{plot}";
    }
}
