using System.Numerics;
using KinectWalkway.Agent.Sources;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Protocol;

namespace KinectWalkway.Agent.Uplink;

/// <summary>Gives a source's frames their sequence numbers and agent times.</summary>
internal sealed class FrameStamper(ulong epoch)
{
    private readonly DeviceClockFit _deviceClock = new();
    private readonly FrameRateLimit _rate = new(WireContract.MaxFramesPerSecond / 2);
    private uint _deviceEpoch;
    private ulong _sequence;
    private bool _hasSkipped;

    /// <summary>
    /// Null for a frame beyond the rate limit: in the spool it would get every later connection refused.
    /// </summary>
    public Wire.Frame? Stamp(SourceFrame frame)
    {
        if (frame.DeviceEpoch != _deviceEpoch)
        {
            _deviceEpoch = frame.DeviceEpoch;
            _deviceClock.Reset();
        }

        var time = _deviceClock.Map(frame.ExposedAt, frame.ArrivedAt);
        if (!_rate.Allows(time))
        {
            _hasSkipped = true;
            return null;
        }

        _sequence++;
        var stamped = new Wire.Frame
        {
            Epoch = epoch,
            Sequence = _sequence,
            DeviceEpoch = frame.DeviceEpoch,
            DeviceTimeUs = frame.ExposedAt.Microseconds,
            AgentTimeUs = time.Microseconds,
            FollowsGap = frame.FollowsGap || _hasSkipped,
            Gravity = frame.Gravity is { } down ? ToWire(down) : null,
            Bodies = { frame.Bodies.Take(WireContract.MaxBodies).Select(ToWire) },
        };
        _hasSkipped = false;
        return stamped;
    }

    public static Wire.Body ToWire(Body body) => WireBody.Of(body);

    private static Wire.Vector ToWire(Vector3 vector) =>
        new()
        {
            X = vector.X,
            Y = vector.Y,
            Z = vector.Z,
        };
}
