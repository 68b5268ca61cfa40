using KinectWalkway.Core.Timing;

namespace KinectWalkway.Tests.Core.Timing;

public sealed class DeviceClockFitTests
{
    private const long PeriodUs = 33_333;
    private const long MinDelayUs = 20_000;

    [Theory]
    [InlineData(-400, 1)]
    [InlineData(0, 2)]
    [InlineData(390, 3)]
    public void Drift_and_15_ms_of_transfer_jitter_are_taken_out(int driftPpm, int seed) =>
        Assert.InRange(
            ErrorsUs(trueUs => 5_000_000 + trueUs + (trueUs * driftPpm / 1_000_000), _ => 0, seed).Skip(300).Max(),
            0,
            1000
        );

    [Theory]
    [InlineData(-30_000_000)]
    [InlineData(-200_000)]
    [InlineData(-25_000)]
    [InlineData(50_000)]
    [InlineData(1_700_000_000_000_000)]
    public void After_a_reset_or_step_the_fit_recovers(long stepUs)
    {
        var errorsUs = ErrorsUs(trueUs => trueUs + (trueUs >= 900 * PeriodUs ? stepUs : 0), _ => 0, seed: 4);

        Assert.InRange(errorsUs.Skip(900).Max(), 0, 30_000);
        Assert.InRange(errorsUs.Skip(1200).Max(), 0, 1000);
    }

    [Fact]
    public void Frames_that_were_queued_in_a_stall_keep_their_times() =>
        Assert.InRange(
            ErrorsUs(trueUs => trueUs, frame => frame is >= 900 and < 915 ? (915 - frame) * PeriodUs : 0, seed: 5)
                .Skip(300)
                .Max(),
            0,
            1000
        );

    private static List<long> ErrorsUs(Func<long, long> deviceUs, Func<int, long> stallUs, int seed)
    {
        var random = new Random(seed);
        var fit = new DeviceClockFit();
        return
        [
            .. Enumerable
                .Range(0, 3000)
                .Select(frame =>
                {
                    var trueUs = frame * PeriodUs;
                    var mapped = fit.Map(
                        new DeviceTime(deviceUs(trueUs)),
                        new AgentTime(trueUs + MinDelayUs + random.Next(15_000) + stallUs(frame))
                    );
                    return Math.Abs(mapped.Microseconds - trueUs - MinDelayUs);
                }),
        ];
    }
}
