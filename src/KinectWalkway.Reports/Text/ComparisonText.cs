using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Tables;
using static KinectWalkway.Reports.Text.TextTable;

namespace KinectWalkway.Reports.Text;

public static class ComparisonText
{
    public static void Write(TextWriter output, string before, string after, SessionComparison comparison)
    {
        var notes = comparison.Changes.Select(change => change.Measure.Note).OfType<string>().Distinct().ToList();
        var isAnyJudged = comparison.IsJudged;
        output.WriteLine($"Before: {before} ({Wording.Count(comparison.WalksBefore, "walk")})");
        output.WriteLine($"After:  {after} ({Wording.Count(comparison.WalksAfter, "walk")})");
        output.WriteLine();
        TextTable.Write(
            output,
            [
                ["Measure", "Before", "After", "Change", "Margin", "SD", ""],
                .. comparison.Changes.Select(change => Row(change, notes, isAnyJudged)),
            ]
        );
        output.WriteLine();
        foreach (var (i, note) in notes.Index())
        {
            output.WriteLine($"[{i + 1}] {note}");
        }

        if (isAnyJudged)
        {
            output.WriteLine("* Beyond both the margin of the change and the spread from walk to walk (SD).");
            if (comparison.Changes.Any(change => change.IsReal is null))
            {
                output.WriteLine(SessionComparison.UnjudgedMeaning);
            }

            output.WriteLine(SessionComparison.Caution);
        }
        else
        {
            output.WriteLine(comparison.WhyNotJudged);
        }
    }

    private static string[] Row(MeasureChange change, List<string> notes, bool isAnyJudged)
    {
        var measure = change.Measure;

        // Three digits of the larger mean, or more where the SD or the margin would otherwise show as zero.
        var largerMean = Math.Max(Math.Abs(change.Before.Mean ?? 0), Math.Abs(change.After.Mean ?? 0));
        var scale = new[] { largerMean, 100 * change.WalkToWalkSd, 100 * change.Margin }.Min()!.Value;
        string?[] name =
        [
            measure.Label,
            measure.Side is { } side ? $", {side.Word()}" : null,
            measure.Unit.Length > 0 ? $" ({measure.Unit})" : null,
            measure.Note is { } note ? $" [{notes.IndexOf(note) + 1}]" : null,
        ];
        return
        [
            string.Concat(name),
            Figure(change.Before.Mean, scale),
            Figure(change.After.Mean, scale),
            Figure(change.Change, scale, isSigned: true),
            Figure(change.Margin, scale),
            Figure(change.WalkToWalkSd, scale),
            change.IsReal switch
            {
                true => "*",
                null when isAnyJudged => "?",
                _ => "",
            },
        ];
    }
}
