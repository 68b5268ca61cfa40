using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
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

    [Fact]
    public void Labels_of_short_steps_do_not_overlap_and_a_step_just_under_zero_reads_as_zero()
    {
        var plan = new WalkwayPlan(StandardLayouts.Default);
        var prints = Enumerable.Range(0, 5).Select(i => new Footprint(default, Side.Left, 0.25f * i, 0, -0.002));

        Assert.Equal(["0", "", "0", "", "0"], plan.Labelled(prints).Select(label => $"{label.LengthCm}"));
    }
}
