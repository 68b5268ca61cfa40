using KinectWalkway.Server.Publishing;
using KinectWalkway.Web.Shell;

namespace KinectWalkway.Web.Live;

/// <summary>A sensor's health in a word or two.</summary>
/// <param name="Fault">What is wrong, to follow "Sensor k1"; null if walks can be measured with it.</param>
internal sealed record SensorCondition(string Word, Tone Tone, string? Fault = null, string Remedy = "")
{
    /// <summary>Below this, events in its view are timed less exactly.</summary>
    private const double SlowHz = 20;

    /// <param name="isDemo">There an agent leaves when its recording ends, which is no fault.</param>
    public static SensorCondition Of(SensorStatus sensor, double liveLimitS, bool isDemo) =>
        sensor switch
        {
            { Fault: { Kind: FrameFaultKind.Refused } refusal } => Of(refusal),
            { IsConnected: false } when isDemo => new("Not playing", Tone.Doubtful),
            { IsConnected: false } => new(
                "Not connected",
                Tone.Unusable,
                "is not connected",
                "Check that its computer is on and on the network, and that its agent is running."
            ),
            { IsWaitingForMaster: true } => new(
                "Waiting",
                Tone.Doubtful,
                "waits for the master",
                "Start the master sensor, and check the sync cables."
            ),
            { ReopeningReason: { } reason } => new(
                "Reopening",
                Tone.Unusable,
                "has stopped",
                $"Check its USB and power cables. {reason}"
            ),
            { Fault: { } fault } => Of(fault),
            { RateHz: 0 } => new("No frames", Tone.Unusable, "sends no frames", "Check its USB and power cables."),
            _ when sensor.LagMs > 1e3 * liveLimitS => new(
                "Delayed",
                Tone.Doubtful,
                "is delayed",
                "Its frames are stored, but come too late to be shown. Check the network."
            ),
            { RateHz: < SlowHz } => new("Slow", Tone.Doubtful),
            _ => new("Streaming", Tone.Good),
        };

    private static SensorCondition Of(FrameFault fault) =>
        fault.Kind switch
        {
            FrameFaultKind.NotCalibrated => new("Not calibrated", Tone.Unusable, "is not calibrated", fault.Text),
            FrameFaultKind.Refused => new("Refused", Tone.Unusable, "was refused", fault.Text),
            FrameFaultKind.Stamps => new("Unusable", Tone.Unusable, "sends unusable frames", fault.Text),
            _ => new(
                "Unusable",
                Tone.Unusable,
                "sends unusable frames",
                $"{fault.Text} Once that is mended, step into its view."
            ),
        };
}
