using System.Xml.Linq;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Tests.Reports.Plots;

public sealed class PlotTests
{
    private static readonly Axis Plain = new("Time", "s");

    [Fact]
    public void Text_stays_text()
    {
        const string Words = "<b>\"A&B's\"</b> {0}";
        var plot = new Plot(
            Words,
            new(Words) { Categories = [Words] },
            new(Words, "\u0001\ud800"),
            [new Markers([new(0, 1)], Series.Left, Words) { Captions = [Words] }]
        );

        var svg = XElement.Parse(plot.ToStandaloneSvg());

        Assert.Equal(Words, svg.Elements().First().Value);
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "b");
    }

    [Fact]
    public void A_line_and_a_band_break_at_a_gap()
    {
        var points = PlotPoint.Spread([1, 2, double.NaN, 3, 4], 0, 4);
        var svg = XElement.Parse(
            new Plot(
                "Gaps",
                Plain,
                Plain,
                [
                    new Line(points, Series.Left),
                    new ShadedBand(points, PlotPoint.Spread([5, 5, 5, 5, 5], 0, 4), Series.Right),
                ]
            ).ToSvg()
        );

        var paths = svg.Descendants()
            .Where(element => (string?)element.Attribute("class") is "plot-line plot-left" or "plot-shade plot-right");

        Assert.Equal([2, 2], paths.Select(path => path.Attribute("d")!.Value.Count(letter => letter == 'M')));
    }

    [Theory]
    [InlineData(-3, 61, "−20 0 20 40 60 80")]
    [InlineData(0.31, 0.69, "0.3 0.4 0.5 0.6 0.7")]
    [InlineData(-0.01, 0, "−0.010 −0.008 −0.006 −0.004 −0.002 0.000")]
    public void Ticks_are_round_and_cover_the_data(double least, double greatest, string expected) =>
        Assert.Equal(
            expected,
            string.Join(' ', Scale.Fit(Plain, [least, greatest], 0, 200, 50).Ticks().Select(tick => tick.Text))
        );

    [Fact]
    public void A_short_axis_still_has_two_ticks() =>
        Assert.Equal(["−20", "0", "20", "40"], new Scale(Plain, -30, 45, 0, 100, 50).Ticks().Select(tick => tick.Text));

    [Theory]
    [InlineData]
    [InlineData(0.0)]
    [InlineData(7.0, 7.0)]
    [InlineData(double.NaN, double.PositiveInfinity, 1e300, -1e300, 1e-320)]
    public void Empty_flat_and_wild_data_still_draw(params double[] values)
    {
        var points = PlotPoint.Spread(values, 0, 1);

        var svg = new Plot("Odd", Plain, Plain, [new Line(points, Series.Left), new Markers(points, Series.Right)])
        {
            HasEqualAspect = true,
        }.ToSvg();

        Assert.DoesNotMatch("NaN|Infinity|∞", svg);
    }

    [Fact]
    public void With_equal_aspect_a_square_is_square()
    {
        var plot = new Plot("Square", Plain, Plain, [new Bars([new(new(0, 0), new(1, 1))], Series.Left)])
        {
            HasEqualAspect = true,
        };

        var square = XElement.Parse(plot.ToSvg()).Descendants().Single(element => element.Name.LocalName == "rect");

        Assert.Equal((double)square.Attribute("width")!, (double)square.Attribute("height")!, 0.11);
    }
}
