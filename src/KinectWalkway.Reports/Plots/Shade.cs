namespace KinectWalkway.Reports.Plots;

/// <summary>A mark that is a pale area.</summary>
public abstract record Shade(Series Series, string? Label) : Mark(Series, Label)
{
    protected string CssClass => $"plot-shade {Series.CssClass}";

    internal override void DrawKey(Canvas canvas, PlotPoint topLeft, PlotPoint bottomRight) =>
        canvas.Rectangle(CssClass, topLeft, bottomRight);
}

/// <summary>The area between two curves of as many points. A gap in either is a gap in the band.</summary>
public sealed record ShadedBand(
    IReadOnlyList<PlotPoint> Lower,
    IReadOnlyList<PlotPoint> Upper,
    Series Series,
    string? Label = null
) : Shade(Series, Label)
{
    public override IEnumerable<PlotPoint> Extent => Lower.Concat(Upper).Where(point => !point.IsGap);

    internal override void Draw(Canvas canvas, PlotArea area)
    {
        var lower = PlotPoint.Runs(Lower.Zip(Upper, (point, other) => other.IsGap ? other : point));
        var upper = PlotPoint.Runs(Upper.Zip(Lower, (point, other) => other.IsGap ? other : point));
        var outlines = lower.Zip(upper, (there, back) => there.Concat(Enumerable.Reverse(back)).Append(PlotPoint.Gap));
        canvas.Path(CssClass, outlines.SelectMany(outline => outline).Select(area.ToPx), isClosed: true);
    }
}

/// <summary>Polygons, with a gap between one and the next.</summary>
internal sealed record ShadedArea(IReadOnlyList<PlotPoint> Outline, Series Series, string? Label = null)
    : Shade(Series, Label)
{
    public override IEnumerable<PlotPoint> Extent => Outline.Where(point => !point.IsGap);

    internal override void Draw(Canvas canvas, PlotArea area) =>
        canvas.Path(CssClass, Outline.Select(area.ToPx), isClosed: true);
}
