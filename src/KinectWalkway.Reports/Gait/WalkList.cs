using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Reports.Gait;

/// <summary>Every walk with its verdict, and all that the operator wrote.</summary>
internal static class WalkList
{
    public static Html Of(ReportContent report)
    {
        var notes = Html.Each(report.Notes, note => $"""<p class="note">{note}</p>""");
        return $"""
            {Html.If(report.Walks.Count > 0, Table(report.Walks))}
            {Html.If(report.Notes.Count > 0, $"<h2>Notes</h2>{notes}")}
            """;
    }

    private static Html Table(IReadOnlyList<ReportedWalk> walks)
    {
        Html headings =
            $"""<th>Walk</th><th>Quality</th><th class="n">Steps</th>"""
            + $"""<th class="n">Speed <span class="unit">m/s</span></th><th class="remarks">Remarks</th>""";
        return $"""
            <h2>Walks</h2>
            <table><thead><tr>{headings}</tr></thead>
            <tbody>{Html.Each(walks, Row)}</tbody></table>
            """;
    }

    private static Html Row(ReportedWalk walk)
    {
        var verdict = walk.Walk.Verdict;
        var steps = walk.Analysis.StepsUsed;
        var speed = walk.Analysis.Find(Pace.SpeedKey);
        var reasons = string.Join(' ', verdict.For(Audience.Clinician));
        Html figures = $"""<td class="n">{steps}</td><td class="n">{speed.Figure()}</td>""";
        var condition = Html.If(walk.OtherCondition is not null, $"<b>Another condition: {walk.OtherCondition}.</b> ");
        var notes = Html.Each(walk.Notes, note => $"""<p class="note">Note: {note}</p>""");
        return $"""
            <tr><th scope="row" class="name">{walk.Name}</th><td>{verdict.Quality.ToString()}</td>{figures}
            <td>{condition}{Html.If(walk.IsExcluded, $"<b>Excluded.</b> ")}{reasons}{notes}</td></tr>
            """;
    }
}
