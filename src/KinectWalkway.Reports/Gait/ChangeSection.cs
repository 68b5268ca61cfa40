using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Tables;
using static KinectWalkway.Analysis.Wording;

namespace KinectWalkway.Reports.Gait;

internal static class ChangeSection
{
    public static Html Of(EarlierSession earlier)
    {
        var comparison = earlier.Comparison;
        var isAnyJudged = comparison.IsJudged;
        Html headings =
            $"""<th>Measure</th><th class="n">Then, {Count(comparison.WalksBefore, "walk")}</th>"""
            + $"""<th class="n">Now, {Count(comparison.WalksAfter, "walk")}</th><th class="n">Change</th>""";
        return $"""
            <h2>Change since the last session <span class="unit">{Day(earlier.StartedAt)}</span></h2>
            <table class="dense"><thead><tr>{headings}</tr></thead>
            <tbody>{Html.Each(comparison.Changes, change => Row(change, isAnyJudged))}</tbody></table>
            <p class="small">{Judgement(comparison)} {AveragesWalks}</p>
            """;
    }

    private static string Judgement(SessionComparison comparison)
    {
        if (!comparison.IsJudged)
        {
            return comparison.WhyNotJudged;
        }

        return "◆ marks a change beyond both its margin and the spread from walk to walk. "
            + $"{SessionComparison.UnjudgedMeaning} {SessionComparison.Caution}";
    }

    private static Html Row(MeasureChange change, bool isAnyJudged)
    {
        var measure = change.Measure;
        var unit = measure.Unit;
        var ofSide = measure.Side is { } side ? $", {side.Word()}" : "";
        var mark = change.IsReal switch
        {
            true => Html.Of($" <b>◆</b>"),
            null when isAnyJudged => Html.Of($" ?"),
            _ => null,
        };
        return $"""
            <tr><th scope="row">{measure.Label}{ofSide} <span class="unit">{unit}</span></th>
            <td class="n">{Figure(change.Before.Mean, change.Before.Margin, unit)}</td>
            <td class="n">{Figure(change.After.Mean, change.After.Margin, unit)}</td>
            <td class="n">{Figure(change.Change, change.Margin, unit, isSigned: true)}{mark}</td></tr>
            """;
    }
}
