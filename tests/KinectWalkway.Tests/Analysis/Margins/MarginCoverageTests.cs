using KinectWalkway.AccuracyRun.Margins;
using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Tests.Analysis.Margins;

public sealed class MarginCoverageTests
{
    /// <summary>A margin is for 95%. The figures of one walk err together, so a sample of walks may give less.</summary>
    private const double MinCovered = 0.9;

    /// <summary>
    /// The fit leaves no measure under 85% in any one kind of data. Of 36 other walkers, chance takes up to two
    /// standard errors from that.
    /// </summary>
    private const double MinCoveredOfMeasure = 0.73;

    private const int MinFigures = 30;

    [Theory]
    [InlineData(MeasuredBy.Camera)]
    [InlineData(MeasuredBy.Markers)]
    public void Each_measure_of_simulated_walkers_is_within_its_margin_of_the_truth(MeasuredBy measuredBy)
    {
        // None of these walkers was in the fit.
        var cases = MarginCases.OfSimulator(measuredBy, firstSeed: 1, walkersOfGait: 4);

        Assert.DoesNotContain(cases, one => one.Allowed == 0);
        AssertCovered(cases);
    }

    [RecordingsFact]
    public void Each_measure_is_within_its_margin_in_each_kind_of_recording()
    {
        var cases = MarginCases.ToCheck(new DataFolder(Repository.Recordings));

        Assert.All(cases.GroupBy(one => (one.Origin.Source, one.Origin.MeasuredBy)), AssertCovered);
    }

    private static void AssertCovered(IEnumerable<MarginCase> cases)
    {
        static double Covered(IEnumerable<MarginCase> some) => some.Average(one => one.IsCovered ? 1.0 : 0);

        var shown = cases.Where(one => one.IsShown).ToList();
        var tooNarrow = shown
            .GroupBy(one => one.Key)
            .Where(measure => measure.Count() >= MinFigures && Covered(measure) < MinCoveredOfMeasure)
            .Select(measure => $"{measure.Key}: {Covered(measure):P0}");

        Assert.Empty(tooNarrow);
        Assert.InRange(Covered(shown), MinCovered, 1);
    }
}
