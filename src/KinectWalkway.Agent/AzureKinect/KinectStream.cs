using System.Diagnostics;
using KinectWalkway.Agent.Capture;
using KinectWalkway.Agent.Sources;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Agent.AzureKinect;

/// <summary>Takes images from the cameras to the tracker, and its results back. The tracker is only borrowed.</summary>
internal sealed class KinectStream(
    Cameras cameras,
    BodyTracker tracker,
    GravityMeter gravity,
    SdkLog log,
    TimeProvider time
) : ISensorStream
{
    /// <summary>The longest that a finished result waits to be collected.</summary>
    private const int PollMs = 4;

    /// <summary>The SDK's queue holds seven captures: 1.4 s at the lowest rate.</summary>
    private const long LongestQueuedUs = 2_000_000;

    private readonly Queue<(DeviceTime ExposedAt, AgentTime ArrivedAt)> _inTracker = new();
    private long _lastImageAt = time.GetTimestamp();
    private DeviceTime? _lastStamp;
    private int _repeatedStamps;

    public required string Description { get; init; }

    public required bool IsOrbbec { get; init; }

    public long ImageCount { get; private set; }

    public TimeSpan Silence { get; private set; }

    public string ExplainSilence() =>
        "The sensor sends no images. If this keeps happening, give it a USB 3 port of its own and a shorter cable.";

    /// <summary>An image for which the tracker has no room is dropped, so that frames stay live.</summary>
    public SourceFrame? Poll(AgentClock clock)
    {
        log.CollectIfDue();
        Silence = time.GetElapsedTime(_lastImageAt);
        using (var capture = cameras.NextCapture(PollMs))
        {
            if (capture is not null && DepthStamps.Of(capture) is { } stamps)
            {
                var arrivedAt = ArrivalOf(stamps, clock);
                _lastImageAt = time.GetTimestamp();
                Silence = TimeSpan.Zero;
                ImageCount++;
                if (IsNew(stamps.ExposedAt) && tracker.TryAdd(capture))
                {
                    _inTracker.Enqueue((stamps.ExposedAt, arrivedAt));
                }
            }
        }

        cameras.ReadImu(gravity);
        if (tracker.TryTake(0) is not { } tracked)
        {
            return null;
        }

        while (_inTracker.TryDequeue(out var image))
        {
            if (image.ExposedAt == tracked.ExposedAt)
            {
                return new SourceFrame(tracked.ExposedAt, image.ArrivedAt, tracked.Bodies) { Gravity = gravity.Down };
            }
        }

        throw new KinectFaultException(
            "The body tracker answered for an image that it was not given. Install Body Tracking SDK 1.1.2."
        );
    }

    public void Dispose()
    {
        tracker.Drain();
        cameras.Dispose();
    }

    /// <summary>
    /// Microsoft's SDK notes the arrival on the clock of <see cref="Stopwatch"/>, before any queue. Orbbec's note is of
    /// no use.
    /// </summary>
    private AgentTime ArrivalOf(DepthStamps stamps, AgentClock clock)
    {
        // In this order, a pause between the two readings makes the arrival later, which the clock fit ignores.
        var hostNowUs = Stopwatch.GetElapsedTime(0).Ticks / TimeSpan.TicksPerMicrosecond;
        var now = clock.Now;

        var ageUs = hostNowUs - (stamps.HostNs / 1000);
        var isAgeUsable = !IsOrbbec && ageUs is >= 0 and < LongestQueuedUs;
        return isAgeUsable ? new AgentTime(now.Microseconds - ageUs) : now;
    }

    private bool IsNew(DeviceTime stamp)
    {
        const int MaxRepeats = 10;
        _repeatedStamps = stamp == _lastStamp ? _repeatedStamps + 1 : 0;
        _lastStamp = stamp;
        if (_repeatedStamps > MaxRepeats)
        {
            throw new KinectFaultException(
                "The sensor's images carry no time. "
                    + "For an Orbbec on Windows, run obsensor_metadata_win10.ps1 -op install_all as administrator."
            );
        }

        return _repeatedStamps == 0;
    }
}
