using KinectWalkway.Core.Timing;
using KinectWalkway.Server.Ingest;
using Wire = KinectWalkway.Protocol.V1;

namespace KinectWalkway.Tests.Server.Ingest;

public sealed class StampCheckTests
{
    private const long UnixUs = 1_800_000_000_000_000;
    private const long UptimeUs = 5_000_000_000;
    private const long HourUs = 3_600_000_000;

    [Theory]
    [InlineData(UnixUs, 1e-3, 0, "in milliseconds")]
    [InlineData(UptimeUs, 1e-3, 0, "in milliseconds")]
    [InlineData(UnixUs, 1e-6, 0, "in seconds")]
    [InlineData(UnixUs, 1e3, 0, "in nanoseconds")]
    [InlineData(UptimeUs, 10, 0, "ticks of 100 ns")]
    [InlineData(UnixUs, 0, 0, "no stamp")]
    [InlineData(UnixUs, 1, HourUs, "in the future")]
    [InlineData(UnixUs, 1, -HourUs, "never catch up")]
    [InlineData(UnixUs, 1, UptimeUs - UnixUs, "years ago")]
    [InlineData(UnixUs, 0, UnixUs, "repeated")]
    public void Wrong_stamps_are_named(long clockStartUs, double scale, long shiftUs, string cause)
    {
        var fault = Play(clockStartUs, nowUs => (long)(nowUs * scale) + shiftUs);

        Assert.Contains(cause, fault?.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void New_frames_of_another_epoch_than_the_hello_are_named() =>
        Assert.Contains("another epoch", Play(UnixUs, nowUs => nowUs, epoch: 0)?.Text, StringComparison.Ordinal);

    [Fact]
    public void Live_frames_are_sound() => Assert.Null(Play(UnixUs, nowUs => nowUs - 80_000));

    [Theory]
    [InlineData(1UL)]
    [InlineData(2UL)]
    public void A_backlog_that_slowly_catches_up_is_sound_whichever_run_it_is_of(ulong epoch) =>
        Assert.Null(Play(UnixUs, nowUs => UnixUs - HourUs + (2 * (nowUs - UnixUs)), epoch));

    [Theory]
    [InlineData(1e-3, "counts milliseconds")]
    [InlineData(1e3, "counts nanoseconds")]
    [InlineData(0, "stands still")]
    public void A_clock_that_answers_in_another_unit_is_named(double scale, string cause) =>
        Assert.Contains(cause, Probe(nowUs => (long)(nowUs * scale)), StringComparison.Ordinal);

    [Fact]
    public void A_coarse_clock_and_one_that_steps_now_and_then_are_sound()
    {
        Assert.Null(Probe(nowUs => nowUs - (nowUs % 15_625)));
        Assert.Null(Probe(nowUs => nowUs + (nowUs / 200_000 * HourUs)));
    }

    /// <summary>The first lasting fault in ten seconds of frames.</summary>
    private static SensorFault? Play(long clockStartUs, Func<long, long> stampAt, ulong epoch = 1)
    {
        var check = new StampCheck(epoch: 1, new WalkwayTime(UnixUs), liveLimitS: 1);
        var tally = new FaultCounts();
        for (var elapsedUs = 0; elapsedUs < 10_000_000 && tally.Fault is null; elapsedUs += 33_333)
        {
            var agentNow = new AgentTime(clockStartUs + elapsedUs);
            var frame = new Wire.Frame { Epoch = epoch, AgentTimeUs = stampAt(agentNow.Microseconds) };
            var time = new WalkwayTime(frame.AgentTimeUs - clockStartUs + UnixUs);
            tally.Add(check.Of(frame, time, new WalkwayTime(UnixUs + elapsedUs), agentNow));
        }

        return tally.Fault;
    }

    private static string? Probe(Func<long, long> clockAt)
    {
        var check = new ClockRateCheck();
        return Enumerable
            .Range(1, 40)
            .Select(burst => burst * 50_000L)
            .Select(sentUs => check.Add(new(sentUs), new(clockAt(sentUs + 200)), new(sentUs + 400)))
            .FirstOrDefault(cause => cause is not null);
    }
}
