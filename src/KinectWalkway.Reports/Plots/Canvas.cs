using System.Globalization;
using System.Net;
using System.Text;
using System.Xml;
using KinectWalkway.Analysis;

namespace KinectWalkway.Reports.Plots;

/// <summary>SVG elements at positions in the drawing's pixels. All text is escaped here.</summary>
internal sealed class Canvas
{
    /// <summary>
    /// A generous mean width of a letter at the plot's font size, since text cannot be measured without a renderer.
    /// </summary>
    public const double LetterPx = 6.6;

    private readonly StringBuilder _svg = new();

    public static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Select(XmlLetterOrSpace)));

    public static string Shorten(string text, double widthPx)
    {
        var letters = Math.Max(2, (int)(widthPx / LetterPx));
        return Wording.Shortened(text, letters);
    }

    /// <summary>Markup whose strings are safe already. Its numbers are rounded to what can be seen.</summary>
    public void Markup(FormattableString markup) =>
        _svg.AppendFormat(
            CultureInfo.InvariantCulture,
            markup.Format,
            [.. markup.GetArguments().Select(value => value is double px ? Math.Round(px, 1) : value)]
        );

    public void Text(string cssClass, double x, double y, string text) =>
        Markup($"""<text class="{cssClass}" x="{x}" y="{y}">{Escape(text)}</text>""");

    public void Rectangle(string cssClass, PlotPoint corner, PlotPoint opposite)
    {
        var x = Math.Min(corner.X, opposite.X);
        var y = Math.Min(corner.Y, opposite.Y);
        var width = Math.Abs(corner.X - opposite.X);
        var height = Math.Abs(corner.Y - opposite.Y);
        Markup($"""<rect class="{cssClass}" x="{x}" y="{y}" width="{width}" height="{height}"/>""");
    }

    /// <summary>A path through the points, broken at gaps. A point between two gaps shows as a dot.</summary>
    public void Path(string cssClass, IEnumerable<PlotPoint> points, bool isClosed = false)
    {
        Markup($"<path class=\"{cssClass}\" d=\"");
        foreach (var run in PlotPoint.Runs(points))
        {
            for (var i = 0; i < run.Length; i++)
            {
                Markup($"{(i == 0 ? 'M' : 'L')}{run[i].X} {run[i].Y}");
            }

            if (isClosed || run.Length == 1)
            {
                _svg.Append('Z');
            }
        }

        _svg.Append("\"/>");
    }

    public void Marker(Series series, PlotPoint at, double radiusPx)
    {
        var cssClass = $"plot-marker {series.FillCssClass}";
        if (series.Shape == MarkerShape.Circle)
        {
            Markup($"""<circle class="{cssClass}" cx="{at.X}" cy="{at.Y}" r="{radiusPx}"/>""");
            return;
        }

        // Sized to about the circle's area.
        PlotPoint[] corners = series.Shape switch
        {
            MarkerShape.Square => [new(-0.9, -0.9), new(0.9, -0.9), new(0.9, 0.9), new(-0.9, 0.9)],
            MarkerShape.Triangle => [new(0, -1.3), new(1.15, 0.8), new(-1.15, 0.8)],
            _ => [new(0, -1.25), new(1.25, 0), new(0, 1.25), new(-1.25, 0)],
        };
        Path(
            cssClass,
            corners.Select(corner => new PlotPoint(at.X + (radiusPx * corner.X), at.Y + (radiusPx * corner.Y))),
            isClosed: true
        );
    }

    public override string ToString() => _svg.ToString();

    private static char XmlLetterOrSpace(char letter) =>
        XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter) ? letter : ' ';
}
