using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Analysis.Symmetry;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Tests.Analysis.Symmetry;

public class DeviationTests
{
    [Fact]
    public void T_tests_match_SciPy()
    {
        var a = RunningStats.Of([58.1, 61.4, 59.9, 63.2, 60.5]);
        var b = RunningStats.Of([52.3, 57.8, 49.9, 55.0, 60.2, 51.7, 54.4]);
        var (ofA, ofB) = (Uncertainty.OfMean(a.Sd!.Value, a.Count), Uncertainty.OfMean(b.Sd!.Value, b.Count));

        // SciPy 1.10: ttest_ind(a, b, equal_var=False), ttest_1samp(a, 57), and t.sf of Crawford and Howell's t for 66.
        Assert.Equal(0.003602156591548125, TTest.P(a.Mean!.Value - b.Mean!.Value, ofA, ofB), 1e-10);
        Assert.Equal(0.01260530005910117, TTest.P(a.Mean.Value - 57, ofA), 1e-10);
        Assert.Equal(
            0.023975019559485902,
            TTest.P(66 - b.Mean.Value, Uncertainty.OfNewObservation(b.Sd.Value, b.Count)),
            1e-10
        );
    }

    [Fact]
    public void P_values_are_adjusted_by_their_rank() =>
        Assert.Equal(
            [0.05, 0.025, 0.5, 0.05, 0.05],
            TTest.Adjust([0.04, 0.005, 0.5, 0.03, 0.03]).Select(p => Math.Round(p, 9))
        );

    [Theory]
    [InlineData(5, true)]
    [InlineData(1, false)]
    public void A_region_says_where_and_how_far_a_curve_leaves_the_band(int cycles, bool isTested)
    {
        var reference = new Band(Curve(_ => 10), Curve(_ => 2), 20);
        var own = new Band(
            Curve(pct =>
                pct switch
                {
                    75 => -20,
                    >= 70 and <= 80 => -10,
                    >= 10 and <= 20 => 13,
                    40 => 30,
                    _ => 11,
                }
            ),
            Curve(_ => 1),
            cycles
        );

        var regions = Deviation.Individual(CurveCatalogue.Knee, Side.Left, own, reference, toeOffPct: 60).Regions;

        Assert.Equal(
            [new Region(10, 20, 10, 1, false, null), new Region(70, 80, 75, -28, true, null)],
            regions.Select(region => region with { P = null })
        );
        Assert.Equal([false, isTested], regions.Select(region => region.IsSignificant));
    }

    private static double[] Curve(Func<int, double> angle) => [.. Enumerable.Range(0, 101).Select(angle)];
}
