using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Skeletons;
using static KinectWalkway.Analysis.Wording;

namespace KinectWalkway.Reports.Gait;

/// <summary>A session's conditions side by side, each against the first.</summary>
internal static class ConditionsPage
{
    /// <summary>With the baseline and the changes, as many columns as a page is wide.</summary>
    private const int MaxOthersInTable = 2;

    public static Html Of(IReadOnlyList<ReportContent> conditions)
    {
        var measured = conditions.Where(condition => condition.HasFigures).ToList();
        Html body = $"""
            {Html.Each(conditions, condition => FrontPage.Banner(condition, $"{Name(condition)}: "))}
            {(measured.Count > 1 ? Tables(measured[0], measured[1..]) : NothingToCompare())}
            """;
        return FrontPage.Sheet("Gait report: conditions side by side", conditions[0], body);
    }

    private static string Name(ReportContent condition) => Capitalised(condition.Condition ?? "");

    private static Html NothingToCompare() =>
        $"""<p class="absent">Fewer than two conditions have measures, so none can be set against another.</p>""";

    private static Html Tables(ReportContent baseline, List<ReportContent> others)
    {
        var columns = others.ConvertAll(other => new Column(other, Compare(baseline, other)));
        var judgements = columns.Select(column => Judgement(baseline, column));
        Html meaning =
            $"A difference is that condition less the first, taken before rounding. "
            + $"◆ marks one beyond both its margin and the spread from walk to walk. It does not say which is "
            + $"better, and among many measures a few get one by chance. {SessionComparison.UnjudgedMeaning} "
            + $"{AveragesWalks} {MarginMeaning}";
        return $"""
            <h2>Findings</h2>
            <ul class="findings">{Html.Each(judgements, judgement => $"<li>{judgement}</li>")}</ul>
            <h2>Main measures</h2>
            {Html.Each(columns.Chunk(MaxOthersInTable), chunk => Table(baseline, chunk))}
            <p class="small">{meaning}</p>
            """;
    }

    private static SessionComparison Compare(ReportContent baseline, ReportContent other)
    {
        var all = SessionComparison.Of(
            baseline.Counted.Select(walk => walk.Analysis),
            other.Counted.Select(walk => walk.Analysis)
        );
        return all.MainMeasures(Shown.Main);
    }

    private static string Judgement(ReportContent baseline, Column column)
    {
        var pair = $"{Name(column.Condition)} against {baseline.Condition}";
        var changes = column.Comparison.Changes;
        if (!column.Comparison.IsJudged)
        {
            return $"{pair}: not judged, because the spread from walk to walk is not known. That needs four walks in all.";
        }

        var real = changes
            .Where(change => change.IsReal == true)
            .Select(change => change.Measure.Label)
            .Distinct()
            .ToList();
        var found =
            real.Count > 0 ? $"a difference in {string.Join("; ", real).ToLowerInvariant()}." : "no clear difference.";
        var unjudged = changes.Count(change => change.IsReal is null);
        return $"{pair}: {found}{(unjudged > 0 ? $" {Count(unjudged, "figure")} could not be judged: see ? below." : "")}";
    }

    private static Html Table(ReportContent baseline, Column[] columns)
    {
        var headings = Html.Each(columns, column =>
            $"""<th class="n">{Name(column.Condition)}</th><th class="n">Difference</th>"""
        );
        var rows = columns.SelectMany(column => column.Comparison.Changes).DistinctBy(change => change.Measure.Path);
        return $"""
            <table class="dense"><thead><tr><th>Measure</th><th class="n">{Name(baseline)}</th>{headings}</tr></thead>
            <tbody>{Html.Each(rows, row => Row(row, columns))}</tbody></table>
            """;
    }

    private static Html Row(MeasureChange first, Column[] columns)
    {
        var measure = first.Measure;
        var ofSide = measure.Side is { } side ? $", {side.Word()}" : "";
        var cells = Html.Each(columns, column =>
            Cells(column.Comparison.Changes.FirstOrDefault(change => change.Measure.Path == measure.Path), measure.Unit)
        );
        return $"""
            <tr><th scope="row">{measure.Label}{ofSide} <span class="unit">{measure.Unit}</span></th>
            <td class="n">{Figure(first.Before.Mean, first.Before.Margin, measure.Unit)}</td>{cells}</tr>
            """;
    }

    private static Html Cells(MeasureChange? change, string unit)
    {
        var figure = Figure(change?.Change, change?.Margin, unit, isSigned: true);
        var difference = change?.IsReal switch
        {
            true => Html.Of($"<b>{figure} ◆</b>"),
            false => Html.Of($"{figure}"),
            null => Html.Of($"{figure} ?"),
        };
        return $"""
            <td class="n">{Figure(change?.After.Mean, change?.After.Margin, unit)}</td><td class="n">{difference}</td>
            """;
    }

    private sealed record Column(ReportContent Condition, SessionComparison Comparison);
}
