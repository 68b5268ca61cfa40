using KinectWalkway.Agent.AzureKinect.Native;
using KinectWalkway.Agent.Capture;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Agent.AzureKinect;

/// <summary>
/// Turns captures into bodies, in order. Its smoothing is left off, because that would delay every event.
/// </summary>
internal sealed class BodyTracker : IDisposable
{
    private const float MillimetresPerMetre = 1000;

    /// <summary>The first result may take this many times longer, because the network warms up.</summary>
    private const int FirstResultTimeoutFactor = 6;

    private const string Advice =
        "Update the graphics driver, close other programs that use the GPU, or try another processing_mode.";

    private readonly TrackerHandle _tracker;
    private readonly TimeProvider _time;
    private readonly TimeSpan _timeout;
    private readonly NarrowPath? _modelPath;
    private long? _waitingSince;
    private bool _hasAnswered;

    public BodyTracker(in FactoryCalibration calibration, KinectSdk sdk, KinectOptions options, TimeProvider time)
    {
        _time = time;
        _timeout = options.TrackerTimeout;
        _modelPath = sdk.ModelFor(options) is { } model ? new NarrowPath(model) : null;
        var configuration = new TrackerConfiguration
        {
            SensorOrientation = (int)options.Mounting,
            ProcessingMode = (int)options.ProcessingMode,
            GpuDeviceId = options.GpuId,
            ModelPath = _modelPath?.Pointer ?? 0,
        };
        if (K4abt.TrackerCreate(calibration, configuration, out _tracker) != Outcome.Succeeded)
        {
            Dispose();
            var lacking = sdk.TrackerParts(options).FirstOrDefault(part => !part.IsReady);
            throw new KinectFaultException(
                $"The body tracker did not start. {lacking?.Text ?? StartAdvice(options.ProcessingMode)}",
                isSetupError: true
            );
        }
    }

    /// <summary>The captures that it has taken and not yet answered.</summary>
    public int Pending { get; private set; }

    /// <summary>It cannot be used again.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>False while its queue is full.</summary>
    public bool TryAdd(CaptureHandle capture)
    {
        var outcome = K4abt.Enqueue(_tracker, capture, 0);
        _waitingSince ??= _time.GetTimestamp();
        if (outcome == Outcome.Failed)
        {
            HasFailed = true;
            throw new KinectFaultException($"The body tracker failed. {Advice}");
        }

        if (outcome != Outcome.Succeeded)
        {
            return false;
        }

        Pending++;
        return true;
    }

    /// <summary>Null if no result came in time.</summary>
    public (DeviceTime ExposedAt, Body[] Bodies)? TryTake(int timeoutMs)
    {
        var timeout = _hasAnswered ? _timeout : _timeout * FirstResultTimeoutFactor;
        var isOverdue = _waitingSince is { } since && _time.GetElapsedTime(since) > timeout;
        var outcome = K4abt.Pop(_tracker, out var popped, timeoutMs);
        using var frame = popped;
        if (outcome != Outcome.Succeeded)
        {
            if (outcome == Outcome.Failed || isOverdue)
            {
                HasFailed = true;
                throw new KinectFaultException($"The body tracker is stuck. {Advice}");
            }

            return null;
        }

        _hasAnswered = true;
        Pending--;
        _waitingSince = Pending > 0 ? _time.GetTimestamp() : null;
        var bodies = Enumerable
            .Range(0, (int)K4abt.BodyCount(frame))
            .Select(index => ReadBody(frame, (uint)index))
            .OfType<Body>();
        return (new DeviceTime(K4abt.DeviceTimestampUs(frame)), [.. bodies]);
    }

    /// <summary>Throws away what it still holds of one stream, so that it can serve the next.</summary>
    public void Drain()
    {
        while (Pending > 0 && !HasFailed)
        {
            HasFailed = K4abt.Pop(_tracker, out var frame, (int)_timeout.TotalMilliseconds) != Outcome.Succeeded;
            frame.Dispose();
            Pending--;
        }

        _waitingSince = null;
    }

    public void Dispose()
    {
        if (!_tracker.IsInvalid)
        {
            K4abt.TrackerShutdown(_tracker);
        }

        _tracker.Dispose();
        _modelPath?.Dispose();
    }

    private static string StartAdvice(ProcessingMode mode) =>
        mode switch
        {
            ProcessingMode.Cpu => "Its model file (tracker_model) may be damaged.",
            ProcessingMode.TensorRT => "Its processing_mode needs an NVIDIA GPU, CUDA 11, cuDNN 8 and TensorRT 8.",
            ProcessingMode.Gpu or ProcessingMode.DirectML when OperatingSystem.IsWindows() =>
                "Its processing_mode needs a DirectX 12 GPU. Update the graphics driver, and check gpu_id.",
            _ => "Its processing_mode needs an NVIDIA GPU, CUDA 11 and cuDNN 8.",
        };

    private static Body? ReadBody(BodyFrameHandle frame, uint index)
    {
        if (K4abt.GetSkeleton(frame, index, out var native) != Outcome.Succeeded)
        {
            return null;
        }

        var skeleton = default(Skeleton);
        foreach (var joint in Anatomy.TrackerJoints)
        {
            var reading = native[(int)joint];
            var isSeen = reading.Confidence is > (int)JointConfidence.None and <= (int)JointConfidence.High;
            if (isSeen && float.IsFinite(reading.PositionMm.LengthSquared()))
            {
                skeleton[joint] = new JointReading(
                    reading.PositionMm / MillimetresPerMetre,
                    (JointConfidence)reading.Confidence
                );
            }
        }

        return new Body(K4abt.BodyId(frame, index), skeleton);
    }
}
