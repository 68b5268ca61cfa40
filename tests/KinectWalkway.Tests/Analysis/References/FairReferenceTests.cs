using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.References;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Documents.References;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Analysis.References;

public sealed class FairReferenceTests
{
    [Theory]
    [InlineData("child")]
    [InlineData("adult")]
    public void A_slow_walker_is_held_against_slow_walking(string name)
    {
        var slow = NormsFile.Load(name).AtSpeed(0.18);
        var free = NormsFile.Load(name).AtSpeed(0.44);

        Assert.True(
            slow[CurveCatalogue.Knee].AngleDeg!.Mean.Max() < free[CurveCatalogue.Knee].AngleDeg!.Mean.Max() - 5
        );
        Assert.True(slow.Ranges["double_support_pct"].Mean > free.Ranges["double_support_pct"].Mean + 5);
    }

    [Fact]
    public void Beyond_the_slowest_class_nothing_is_extrapolated() =>
        Assert.Equal(
            ShippedNorms.Child.Speeds[0].AnglesDeg[CurveCatalogue.Knee].Mean,
            ShippedNorms.Child.AtSpeed(0.05)[CurveCatalogue.Knee].AngleDeg!.Mean
        );

    [Fact]
    public void A_typical_child_has_no_significant_region() =>
        Assert.DoesNotContain(Session(GaitKind.Typical).Deviations.SelectMany(deviation => deviation.Regions), region =>
            region.IsSignificant
        );

    [Fact]
    public void A_crouched_child_has_significant_regions_at_both_knees()
    {
        var knees = Session(GaitKind.Crouched).Deviations.Where(deviation => deviation.Curve == CurveCatalogue.Knee);

        Assert.Equal(
            [Side.Left, Side.Right],
            knees.Where(knee => knee.Regions.Any(region => region.IsSignificant)).Select(knee => knee.Side)
        );
    }

    [Fact]
    public void Against_a_clinics_own_controls_nothing_is_allowed_for_the_method()
    {
        var own = Session(GaitKind.Crouched, ShippedNorms.Child with { IsMarkerBased = false });

        var regions = own.Deviations.SelectMany(deviation => deviation.Regions).ToList();

        Assert.NotEmpty(regions);
        Assert.All(regions, region => Assert.Equal(region.P < 0.05, region.IsSignificant));
    }

    private static SessionAnalysis Session(GaitKind gait, Norms? norms = null) =>
        SessionAnalysis.Of(
            new SimulatedWalkway(new() { Gait = gait, Passes = 2 }).Walks().Select(walk => walk.Analyse(norms))
        );
}
