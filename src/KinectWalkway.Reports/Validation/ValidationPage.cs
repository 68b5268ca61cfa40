using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Validation;
using KinectWalkway.Core;
using KinectWalkway.Formats.Text;
using KinectWalkway.Reports.Gait;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Reports.Validation;

/// <summary>A validation as one HTML file, with a Bland–Altman plot for each measure.</summary>
public static class ValidationPage
{
    private const int PlotsInRow = 2;

    public static string ToHtml(SystemValidation validation, DateTimeOffset madeAt)
    {
        var unpaired = Html.Each(validation.Pairing.Unpaired, walk =>
            $"""<p class="note">{walk.Name}: {walk.Why}.</p>"""
        );
        var plots = Html.Each(validation.Agreements.Chunk(PlotsInRow), row =>
            $"""<div class="plots">{Html.Each(row, agreement => $"{BlandAltman(agreement)}")}{Html.If(row.Length < PlotsInRow, $"<div></div>")}</div>"""
        );
        Html sheets = $"""
            <section class="sheet">
            <header><h1>Agreement with a reference system</h1><span class="brand">KinectWalkway</span></header>
            <p>{Wording.Count(validation.Pairing.Pairs.Count, "walk")} seen by both. {ValidationText.Summary(
                validation
            )}</p>
            <ul class="findings">{Html.Each(validation.Cautions(), caution => $"<li>{caution.For(Audience.Clinician)}</li>")}</ul>
            <h2>Measures</h2>
            {Table(ValidationText.AgreementRows(validation), textColumns: 1)}
            <h2>Bland–Altman plots</h2>
            {plots}
            <h2>Walks</h2>
            {Table(ValidationText.PairRows(validation), textColumns: 2)}
            {Html.If(validation.Pairing.Unpaired.Count > 0, $"<h2>Not paired</h2>{unpaired}")}
            <p class="notice">Made on {Wording.Moment(madeAt)} by KinectWalkway {Software.Version}.</p>
            </section>
            """;
        return Report.Document("Agreement with a reference system", sheets);
    }

    private static Html Table(List<string[]> rows, int textColumns)
    {
        string Style(int column) => column < textColumns ? "note" : "n";
        var headings = Html.Each(rows[0].Index(), cell => $"""<th class="{Style(cell.Index)}">{cell.Item}</th>""");
        var body = Html.Each(rows.Skip(1), row =>
            $"<tr>{Html.Each(row.Index(), cell => $"""<td class="{Style(cell.Index)}">{cell.Item}</td>""")}</tr>"
        );
        return $"<table><thead><tr>{headings}</tr></thead><tbody>{body}</tbody></table>";
    }

    private static Plot BlandAltman(Agreement agreement)
    {
        var (unit, factor) = ValidationText.DifferenceUnit(agreement);
        List<Mark> marks = [Guide.AtY(factor * agreement.Bias, Series.Highlight, "Bias")];
        foreach (var limit in new[] { agreement.LowerLimit, agreement.UpperLimit }.OfType<double>())
        {
            marks.Add(Guide.AtY(factor * limit, Series.Reference, "95% limits"));
        }

        foreach (var values in agreement.Values.GroupBy(value => value.Side).OrderBy(values => values.Key))
        {
            PlotPoint[] points = [.. values.Select(value => new PlotPoint(value.Mean, factor * value.Difference))];
            marks.Add(
                new Markers(points, values.Key is { } side ? Series.Of(side) : Series.Nth(0), values.Key?.Title())
                {
                    RadiusPx = 2.5,
                }
            );
        }

        var across = new Axis(agreement.IsInstant ? "Time in the walk" : "Mean of the two", agreement.Unit);
        return new Plot(agreement.Label, across, new Axis("Ours less theirs", unit), marks)
        {
            WidthPx = 420,
            HeightPx = 260,
        };
    }
}
