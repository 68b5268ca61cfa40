using System.Runtime.CompilerServices;
using System.Text;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Reports.Gait;

/// <summary>
/// Markup made from an interpolated string. Every string in a hole is escaped, so a user's text stays text.
/// </summary>
[InterpolatedStringHandler]
public sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + formattedCount);

    public static Html Of(Html html) => html;

    public static Html? If(bool condition, Html html) => condition ? html : null;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html?> render) =>
        Trusted(string.Concat(items.Select(render)));

    public static Html Trusted(string markup)
    {
        var html = new Html(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(string? text) => _markup.Append(Canvas.Escape(text ?? ""));

    public void AppendFormatted(int number) => _markup.Append(number);

    public void AppendFormatted(Html? html) => _markup.Append(html?._markup);

    public void AppendFormatted(Plot plot) => _markup.Append(plot.ToSvg());

    public override string ToString() => _markup.ToString();
}
