using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Web.Live;

namespace KinectWalkway.Tests.Web.Live;

public sealed class WalkwayPlanTests
{
    [Fact]
    public void An_unmeasured_view_is_drawn_as_wide_as_the_hexagon_is_at_the_ankles()
    {
        var plan = new WalkwayPlan(StandardLayouts.FirstRelease);

        // At the pelvis, and in a rectangle, this view would run from 2.8 to 7.2 m.
        Assert.Contains($"L{plan.X(3.25)} ", plan.Sensors[1].View);
        Assert.Contains($"H{plan.X(6.75)}V", plan.Sensors[1].View);
    }

    [Fact]
    public void A_measured_view_is_drawn_part_by_part()
    {
        var sensor = StandardLayouts.Default.Sensors[0];
        var coverage = new WalkwayCoverage([new(sensor, [new(0, 1.5), new(2.5, 4)])]);

        var plan = new WalkwayPlan(new([sensor]) { Coverage = coverage });

        Assert.Matches($"H{plan.X(1.5)}V.*Z.*L{plan.X(2.5)} ", plan.Sensors[0].View);
    }
}
