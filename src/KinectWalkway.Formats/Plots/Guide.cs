namespace KinectWalkway.Formats.Plots;

/// <summary>A thin line right across the plot, such as the moment of toe-off or a limit.</summary>
internal sealed record Guide(PlotPoint Through, Series Series, string? Label) : Mark(Series, Label)
{
    public override IEnumerable<PlotPoint> Extent => [Through];

    private string CssClass => $"plot-line plot-guide {Series.CssClass}";

    public static Guide AtX(double x, Series series, string? label = null) => new(new(x, double.NaN), series, label);

    public static Guide AtY(double y, Series series, string? label = null) => new(new(double.NaN, y), series, label);

    public override void Draw(Canvas canvas, PlotArea area)
    {
        var (x, y) = (area.X.ToPx(Through.X), area.Y.ToPx(Through.Y));
        canvas.Path(CssClass, double.IsNaN(y) ? [new(x, area.TopPx), new(x, area.BottomPx)] : [new(area.LeftPx, y), new(area.RightPx, y)]);
    }

    public override void DrawKey(Canvas canvas, PlotPoint topLeft, PlotPoint bottomRight)
    {
        var (x, y) = ((topLeft.X + bottomRight.X) / 2, (topLeft.Y + bottomRight.Y) / 2);
        canvas.Path(CssClass, double.IsNaN(Through.Y) ? [new(x, topLeft.Y), new(x, bottomRight.Y)] : [new(topLeft.X, y), new(bottomRight.X, y)]);
    }
}
