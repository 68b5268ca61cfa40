using KinectWalkway.Analysis.References;

namespace KinectWalkway.Reports.Plots;

/// <summary>A strip for a table's row: a typical range as a band, and values as markers on it.</summary>
internal static class RangeGauge
{
    private const double WidthPx = 170;
    private const double HeightPx = 16;
    private const double EdgePx = 6;
    private const double MarkerRadiusPx = 3.3;

    /// <summary>A value further from the middle than this many widths of the range is drawn at the strip's end.</summary>
    private const double ReachWidths = 1.5;

    public static string ToSvg(IReadOnlyList<(double Value, Series Series)> values, TypicalRange range)
    {
        double Px(double value)
        {
            var widths = (value - ((range.Low + range.High) / 2)) / range.Width;
            return (WidthPx / 2) + (((WidthPx / 2) - EdgePx) * Math.Clamp(widths / ReachWidths, -1, 1));
        }

        var description = values.All(one => range.Beyond(one.Value) == 0) ? "Within the range" : "Outside the range";
        var canvas = new Canvas();
        canvas.Markup($"""<svg class="plot" role="img" viewBox="0 0 {WidthPx} {HeightPx}" """);
        canvas.Markup($"""width="{WidthPx}" height="{HeightPx}"><title>{Canvas.Escape(description)}</title>""");
        canvas.Path("plot-grid", [new(EdgePx, HeightPx / 2), new(WidthPx - EdgePx, HeightPx / 2)]);
        canvas.Rectangle("plot-shade plot-reference", new(Px(range.Low), 1), new(Px(range.High), HeightPx - 1));

        foreach (var (i, (value, series)) in values.Index())
        {
            // Two equal values must not hide each other.
            canvas.Marker(series, new(Px(value), HeightPx * (i + 1) / (values.Count + 1)), MarkerRadiusPx);
        }

        canvas.Markup($"</svg>");
        return canvas.ToString();
    }
}
