using KinectWalkway.AccuracyRun.Margins;
using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Steps;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.AccuracyRun;

public sealed class MarginFitTests
{
    /// <summary>A margin of 95% is this many SDs.</summary>
    private const double Sds = 1.96;

    private static readonly MeasureDefinition Angle = new("angle_deg", "Angle", "°") { UsefulMargin = 100 };

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void A_planted_model_is_found_again_with_no_term_that_it_lacks(double whenHidden)
    {
        var planted = new ErrorModel(Fixed: 2, FixedPerSize: 0, whenHidden, PerStep: 6, PerStepPerSize: 0);

        var fitted = MarginFit.Of(Cases(Source.Laboratory, planted, count: 4000));

        Assert.Equal((0, 0, whenHidden > 0), (fitted.FixedPerSize, fitted.PerStepPerSize, fitted.WhenHidden > 0));
        Assert.All([new Sample(1, 0, 1), new Sample(25, 0, 1), new Sample(9, 1, 1)], sample =>
            Assert.InRange(fitted.MarginOf(sample).Total / planted.MarginOf(sample).Total, 0.88, 1.12)
        );
    }

    [Fact]
    public void Real_sensors_are_covered_however_small_the_other_errors_are()
    {
        var real = Cases(Source.Rows, new ErrorModel(4, 0, 0, 8, 0), count: 200);
        var others = Cases(Source.Laboratory, new ErrorModel(1, 0, 0, 2, 0), count: 200);

        var fitted = MarginFit.Of([.. real, .. others]);

        Assert.InRange(real.Count(one => one.With(fitted).IsCovered), 190, 194);
    }

    [Fact]
    public void A_figure_that_is_mostly_exact_keeps_a_margin()
    {
        var cases = Cases(Source.Laboratory, new ErrorModel(0, 1, 0, 0, 0), count: 400);

        Assert.InRange(MarginFit.Of(cases).MarginOf(new Sample(1000, 0, 0)).Total, 0.1, 1);
    }

    private static List<MarginCase> Cases(Source source, ErrorModel planted, int count)
    {
        var random = SeededRandom.For(1, $"{source}");
        MarginCase Draw()
        {
            var sample = new Sample(random.Next(1, 26), random.Next(2), random.Next(4));
            var error = Math.Abs(random.Gaussian()) * planted.MarginOf(sample).Total / Sds;
            var figure = Angle.With(null, 10, null) with { Sample = sample, UsefulMargin = Angle.UsefulMargin };
            return new MarginCase(new Origin(source, MeasuredBy.Camera), [figure], error, IsShown: true);
        }

        return [.. Enumerable.Range(0, count).Select(_ => Draw())];
    }
}
