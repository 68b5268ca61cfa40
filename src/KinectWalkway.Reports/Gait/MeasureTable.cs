using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Analysis.References;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Reports.Gait;

/// <summary>Measures with left and right beside each other, against the reference.</summary>
public static class MeasureTable
{
    /// <summary>Not a diamond, which in a report marks a real change.</summary>
    private static readonly Series BothSides = Series.Reference with { Shape = MarkerShape.Triangle };

    /// <summary>What must be shown with these measures' values.</summary>
    public static IEnumerable<string> Cautions(GaitAnalysis gait, Shown table) =>
        gait.Rows(table)
            .SelectMany(row => row)
            .Where(measure => measure.Note is not null)
            .Select(measure => measure.Side is { } side ? $"{side.Title()}: {measure.Note}" : measure.Note!)
            .Distinct();

    internal static Html Of(GaitAnalysis gait, Shown table, bool hasReference = true) =>
        Of(gait.Rows(table), hasReference ? gait : null);

    /// <param name="gait">Null for a table without a reference.</param>
    public static Html Of(List<List<Measure>> rows, GaitAnalysis? gait)
    {
        var notes = rows.SelectMany(row => row).Select(Remark).OfType<string>().Distinct().ToList();
        Html sideHeadings =
            $"""<th class="n"><span class="left">●</span> Left</th>"""
            + $"""<th class="n"><span class="right">□</span> Right</th>""";
        var footnotes = Html.Each(notes.Index(), note => $"<sup>{FootnoteMark(note.Index)}</sup> {note.Item} ");

        Html TableRow(List<Measure> row)
        {
            Html heading = $"""<th scope="row">{row[0].Label}&nbsp;<span class="unit">{row[0].Unit}</span></th>""";
            var values = Html.Each(row, measure => ValueCell(measure, columns: 2 / row.Count, notes));
            var reference = gait is null ? null : ReferenceCells(gait, row);
            return $"<tr>{heading}{values}{reference}</tr>";
        }

        return $"""
            <table class="measures">
            <thead><tr><th>Measure</th>{sideHeadings}
            {Html.If(
                gait is not null,
                $"""<th class="n">Typical</th><th class="gauge">Range in grey</th>"""
            )}</tr></thead>
            <tbody>{Html.Each(rows, TableRow)}</tbody>
            </table>
            {Html.If(notes.Count > 0, $"""<p class="small">{footnotes}</p>""")}
            """;
    }

    private static string? Remark(Measure measure) => measure.Reason ?? measure.Note;

    private static Html ValueCell(Measure measure, int columns, List<string> notes)
    {
        var mark = Remark(measure) is { } remark ? Html.Of($"<sup>{FootnoteMark(notes.IndexOf(remark))}</sup>") : null;
        var count = measure.Count is { } known ? Html.Of($""" <span class="unit">n&nbsp;{known}</span>""") : null;
        return $"""<td class="n value" colspan="{columns}">{measure.Figure()}{count}{mark}</td>""";
    }

    private static Html ReferenceCells(GaitAnalysis gait, List<Measure> row)
    {
        if (TypicalRange.Of(gait, row[0].Key) is not { } range)
        {
            return $"""<td class="n">{Wording.Missing}</td><td></td>""";
        }

        var markers = row.Where(measure => measure.Value is not null)
            .Select(measure => (measure.Value!.Value, measure.Side is { } side ? Series.Of(side) : BothSides))
            .ToList();
        var text = range.Text(row[0].Unit) + (range.AllowsForCamera ? " by camera" : "");
        return $"""<td class="n muted">{text}</td><td class="gauge">{Html.Trusted(RangeGauge.ToSvg(markers, range))}</td>""";
    }

    /// <summary>Letters, since a raised digit after a figure reads as a power. After z comes aa.</summary>
    private static string FootnoteMark(int index) => new((char)('a' + (index % 26)), 1 + (index / 26));
}
