using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Formats.Text;
using KinectWalkway.Reports.Gait;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Video.Pages;

/// <summary>The report of a video, as one HTML file.</summary>
public static class VideoReport
{
    private static readonly string[] TimingKeys =
    [
        Pace.CadenceKey,
        StepQuantity.StepTime.Key,
        StepQuantity.StrideTime.Key,
        StepQuantity.StanceShare.Key,
        StepQuantity.SingleSupportShare.Key,
        StepQuantity.DoubleSupportShare.Key,
        StepQuantity.StepTime.SymmetryKey,
        StepQuantity.StanceShare.SymmetryKey,
    ];

    private static readonly string[] SwingKeys =
    [
        "synchrony_variance_hz2",
        "balance_variance_deg2",
        "balance_frontal_variance_deg2",
        "leg_frequency_hz",
        "arm_frequency_hz",
        "arm_swing_deg",
        "marp_deg",
        "crp_sd_deg",
    ];

    private static readonly (string Term, string Meaning)[] Terms =
    [
        (
            "Stance",
            "The share of a stride in which that foot is on the floor. In single support it alone is, and in double support both are."
        ),
        ("Symmetry index", "The difference between left and right, as a percentage of their mean. 0 is even."),
        ("Synchrony", "How much the four limbs differ in how often they swing (Ardalan et al. 2021). 0 is all alike."),
        (
            "Balance",
            "How much the trunk's lean varies in the picture. It depends on where the camera stood and on the pose model."
        ),
        (
            "MARP, σ_CRP",
            "The mean absolute relative phase of an arm and the opposite leg, and the spread of their continuous relative phase. Both are 0 if the two swing exactly together."
        ),
        (
            "Left and right",
            "As the pose model saw them. A mirrored video, such as some front cameras make, exchanges them."
        ),
    ];

    /// <param name="source">The name of the file.</param>
    /// <param name="stills">They show a face, so give them only where they were asked for.</param>
    public static string ToHtml(
        string source,
        VideoAnalysis analysis,
        IReadOnlyList<(double TimeS, byte[] Jpeg)> stills,
        DateTimeOffset madeAt
    )
    {
        var hasFigures = analysis.Measures.Any(measure => measure.Value is not null);
        Html sheets = $"""
            <section class="sheet">
            <header><h1>Gait report from a video</h1><span class="brand">KinectWalkway</span></header>
            <dl class="facts">
            <div><dt>Video</dt><dd>{source}</dd></div>
            <div><dt>Seen</dt><dd>{(
                analysis.Walker is { } seen ? VideoText.Describe(seen.View) : Wording.Missing
            )}</dd></div>
            <div><dt>Walker</dt><dd>{Who(analysis)}</dd></div>
            </dl>
            {QualityOf(analysis)}
            {Html.If(stills.Count > 0, Stills(stills))}
            {(hasFigures ? Figures(analysis) : null)}
            <p class="notice">A video gives no lengths and no speed. Its figures have no margin and no reference, because
            they have not been checked against a laboratory on real videos: compare only videos taken from the same place.
            This is not a certified medical device, and it does not diagnose.</p>
            </section>
            {(hasFigures ? Details(analysis, madeAt) : null)}
            """;
        return Report.Document($"Gait report, {Wording.Shortened(source, Report.MaxSourceLettersInTitle)}", sheets);
    }

    private static string Who(VideoAnalysis analysis)
    {
        if (analysis.Walker is not { } walker)
        {
            return Wording.Missing;
        }

        var number = analysis.Walkers.ToList().IndexOf(walker) + 1;
        return $"{number} of {analysis.Walkers.Count}, from {walker.StartS:0.0} to {walker.EndS:0.0} s";
    }

    private static Html QualityOf(VideoAnalysis analysis)
    {
        var word = (analysis.Verdict?.Quality ?? Quality.Unusable).Word();
        var reasons = string.Join(' ', analysis.Reasons.Select(reason => reason.For(Audience.Clinician)));
        return $"""<p class="quality {word}"><strong>Quality: {word}.</strong> {reasons}</p>""";
    }

    private static Html Stills(IReadOnlyList<(double TimeS, byte[] Jpeg)> stills)
    {
        static Html Still((double TimeS, byte[] Jpeg) still)
        {
            var time = $"{still.TimeS:0.0} s";
            var image = Html.Of(
                $"""<img alt="The walker at {time}" src="data:image/jpeg;base64,{Convert.ToBase64String(still.Jpeg)}">"""
            );
            return $"""<figure>{image}<figcaption class="small">{time}</figcaption></figure>""";
        }

        return $"""
            <h2>What was measured</h2>
            <div class="stills">{Html.Each(stills, Still)}</div>
            <p class="small">Left is red and right is blue. A bar marks a foot on the floor.</p>
            """;
    }

    private static Html Figures(VideoAnalysis analysis)
    {
        Html Table(string[] keys) =>
            MeasureTable.Of(
                [.. keys.Select(key => analysis.Measures.Where(measure => measure.Key == key).ToList())],
                gait: null
            );

        return $"""
            <h2>Step timing</h2>
            {Table(TimingKeys)}
            <h2>Synchrony and balance</h2>
            {Table(SwingKeys)}
            """;
    }

    private static Html Details(VideoAnalysis analysis, DateTimeOffset madeAt)
    {
        var stance = analysis.Walk is { } walk
            ? Html.Of($"{StepPlots.Stance(walk, "Each foot on the floor, from the first step on")}")
            : null;
        return $"""
            <section class="sheet">
            <h2>Over time</h2>
            {VideoResults.PlotAngles(analysis)}
            {stance}
            <h2>Terms</h2>
            <dl class="terms">{Html.Each(Terms, term => $"<dt>{term.Term}</dt><dd>{term.Meaning}</dd>")}</dl>
            <p class="small">Made on {Wording.Moment(madeAt)} by KinectWalkway {Software.Version}.</p>
            </section>
            """;
    }
}
