using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Synchrony;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Analysis.Synchrony;

public class SynchronyTests
{
    private const double RateHz = 30;

    private static readonly BodyAngles InStep = new(
        RateHz,
        Sine(0.93),
        Sine(0.93, 180),
        Sine(0.93, 180),
        Sine(0.93),
        Sine(2, amplitudeDeg: 3)
    );

    [Fact]
    public void Frequencies_are_found_between_the_bins_and_give_their_sample_variance()
    {
        var angles = InStep with { RightArmDeg = Sine(1.33) };
        var analysis = SynchronyAnalysis.Of(angles);

        Assert.Equal([1.33, 0.93, 0.93, 0.93], analysis.Limbs.Select(limb => Math.Round(limb.FrequencyHz!.Value, 2)));
        Assert.Equal(0.04, Find(angles, "synchrony_variance_hz2").Value!.Value, 0.0005);
    }

    [Theory]
    [InlineData(9, 10, null)]
    [InlineData(10, 9, 0.93)]
    [InlineData(4, 10, 1.86)]
    public void An_arms_peak_out_of_step_with_the_legs_counts_only_if_it_has_no_close_rival(
        double inStepDeg,
        double twiceAsFastDeg,
        double? expectedHz
    )
    {
        var arm = Sine(0.93, amplitudeDeg: inStepDeg)
            .Zip(Sine(1.86, amplitudeDeg: twiceAsFastDeg), (one, other) => one + other);
        var angles = InStep with { RightArmDeg = [.. arm] };

        Assert.Equal(expectedHz ?? double.NaN, Find(angles, "arm_frequency_hz.right").Value ?? double.NaN, 2);
        Assert.Equal(
            expectedHz is null ? "The right arm has no one clear rhythm." : null,
            Find(angles, "synchrony_variance_hz2").Reason
        );
        Assert.NotNull(Find(angles, "arm_swing_deg.right").Value);
    }

    [Fact]
    public void A_hemiplegic_childs_weak_arm_keeps_the_rhythm_of_the_stride()
    {
        var simulation = new SimulatedWalkway(new() { Gait = GaitKind.Hemiplegic, Passes = 10 });
        var walks = simulation.Walks().Select(walk => WalkAnalysis.Of(walk)).ToList();
        var session = SessionAnalysis.Of(walks);

        var arm = session.Find("arm_frequency_hz", Side.Right)!;
        Assert.Equal(
            session.Find("leg_frequency_hz", Side.Left)!.Value!.Value,
            arm.Value!.Value,
            arm.Margin!.Value.Total
        );
        Assert.All(walks, walk =>
            Assert.True(walk.Find("arm_frequency_hz", Side.Right)!.Value is null or > 0.95 and < 1.2)
        );
    }

    [Fact]
    public void Balance_is_the_trunks_variance_without_its_outliers_and_gaps()
    {
        var trunk = Sine(2, amplitudeDeg: 3);
        (trunk[40], trunk[80]) = (90, double.NaN);

        Assert.Equal(4.5, Find(InStep with { TrunkDeg = trunk }, "balance_variance_deg2").Value!.Value, 0.15);
    }

    [Fact]
    public void Marp_is_the_lag_between_an_arm_and_the_opposite_leg()
    {
        var angles = InStep with { RightArmDeg = Sine(0.93, 40) };

        Assert.Equal(40, Find(angles, "marp_deg.right").Value!.Value, 2.0);
        Assert.Equal(0, Find(angles, "marp_deg.left").Value!.Value, 0.01);
        Assert.InRange(Find(angles, "crp_sd_deg.right").Value!.Value, 0, 8);
        Assert.InRange(Find(angles with { RightArmDeg = Sine(1.5) }, "crp_sd_deg.right").Value!.Value, 90, 360);
    }

    [Fact]
    public void An_arm_that_hardly_swings_is_flagged()
    {
        Assert.Null(Find(InStep, "synchrony_variance_hz2").Note);
        Assert.Contains(
            "left arm hardly swings",
            Find(InStep with { LeftArmDeg = Sine(1.86, amplitudeDeg: 2) }, "synchrony_variance_hz2").Note
        );
    }

    [Fact]
    public void Without_an_arm_or_enough_strides_there_is_a_reason()
    {
        var stride = Sine(0.93)[..35];

        Assert.Contains("right arm", Find(InStep with { RightArmDeg = null }, "synchrony_variance_hz2").Reason);
        Assert.Contains(
            "does not swing",
            Find(InStep with { RightArmDeg = new double[150] }, "synchrony_variance_hz2").Reason
        );
        Assert.Contains(
            "strides",
            Find(new BodyAngles(RateHz, stride, stride, stride, stride, stride), "synchrony_variance_hz2").Reason
        );
        Assert.All(SynchronyAnalysis.Of(new BodyAngles(RateHz, [], null, [1], [double.NaN], [])).Measures, measure =>
            Assert.NotEmpty(measure.Reason!)
        );
    }

    private static Measure Find(BodyAngles angles, string path) =>
        SynchronyAnalysis.OfTracked(angles).Measures.Single(measure => measure.Path == path);

    private static double[] Sine(double hz, double phaseDeg = 0, double amplitudeDeg = 20) =>
        [
            .. Enumerable
                .Range(0, 150)
                .Select(i =>
                    7 + (amplitudeDeg * Math.Sin((Math.Tau * hz * i / RateHz) + double.DegreesToRadians(phaseDeg)))
                ),
        ];
}
