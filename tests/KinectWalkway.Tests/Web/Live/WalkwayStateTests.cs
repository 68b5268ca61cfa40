using KinectWalkway.Server.Publishing;
using KinectWalkway.Web.Live;
using KinectWalkway.Web.Shell;

namespace KinectWalkway.Tests.Web.Live;

public sealed class WalkwayStateTests
{
    [Fact]
    public void A_slow_sensor_is_no_fault() => Assert.Null(Fault(Connected("k2", rateHz: 15)));

    [Fact]
    public void A_silent_sensor_comes_before_a_delayed_one_and_both_are_named()
    {
        var delayed = Connected("k2", rateHz: 30) with { LagMs = 1500 };

        var fault = Fault(delayed, Connected("k3", rateHz: 0));

        Assert.Equal((Tone.Unusable, "Sensor k3 sends no frames"), (fault!.Tone, fault.Headline));
        Assert.EndsWith("Sensor k2 is delayed.", fault.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void A_store_that_fails_comes_before_any_sensor()
    {
        var health = new WalkwayHealth([new SensorStatus("k1", IsConnected: false, RateHz: 0)], ["Disk full."]);

        Assert.Equal("Disk full.", WalkwayState.Fault(health, liveLimitS: 1)!.Detail);
    }

    [Fact]
    public void The_cause_of_unusable_frames_is_shown_beside_any_other_fault()
    {
        var faulty = Connected("k3", rateHz: 30) with { Fault = new(FrameFaultKind.Bodies, "Send metres.") };

        var besideSensor = Fault(Connected("k2", rateHz: 0), faulty)!;
        var besideAlarm = WalkwayState.Fault(new WalkwayHealth([faulty], ["Disk full."]), liveLimitS: 1)!;

        Assert.Equal((Tone.Unusable, "Sensor k3 sends unusable frames"), (besideSensor.Tone, besideSensor.Headline));
        Assert.Matches("Send metres.*k2 sends no frames", besideSensor.Detail);
        Assert.Matches("Disk full.*k3.*Send metres", besideAlarm.Detail);
    }

    [Fact]
    public void A_refusal_is_shown_though_no_agent_is_connected()
    {
        var refused = new SensorStatus("k1", IsConnected: false, RateHz: 0)
        {
            Fault = new(FrameFaultKind.Refused, "Choose a new epoch."),
        };

        var fault = WalkwayState.Fault(new WalkwayHealth([refused], Alarms: []), liveLimitS: 1)!;

        Assert.Equal(("Sensor k1 was refused", "Choose a new epoch."), (fault.Headline, fault.Detail));
    }

    [Fact]
    public void No_recent_health_report_is_a_fault() =>
        Assert.Equal(Tone.Unusable, WalkwayState.Fault(null, liveLimitS: 1)!.Tone);

    private static SensorStatus Connected(string id, double rateHz) => new(id, IsConnected: true, rateHz);

    private static WalkwayState? Fault(params SensorStatus[] others) =>
        WalkwayState.Fault(new WalkwayHealth([Connected("k1", rateHz: 30), .. others], Alarms: []), liveLimitS: 1);
}
