using KinectWalkway.Core;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Server.Calibrating;

/// <summary>Gathers the live frames of the calibration walks, and says what the operator should do next.</summary>
internal sealed class CalibrationWalks(IReadOnlyList<string> sensorIds, int wanted)
{
    /// <summary>A walk is over when no sensor has seen it go on for this long.</summary>
    private const double WalkOverAfterS = 1.5;

    /// <summary>
    /// When one sensor has seen this many walks more than were wanted, another will never see enough.
    /// </summary>
    private const int SpareWalks = 2;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, List<SensorFrame>> _frames = sensorIds.ToDictionary(
        id => id,
        _ => new List<SensorFrame>()
    );

    public void Add(SensorFrame frame)
    {
        lock (_gate)
        {
            if (frame.Bodies.Count > 0)
            {
                _frames.GetValueOrDefault(frame.SensorId)?.Add(frame);
            }
        }
    }

    public List<SensorFrame> FramesOf(string sensorId)
    {
        lock (_gate)
        {
            return [.. _frames[sensorId]];
        }
    }

    /// <returns>A prompt, or null when there are enough walks to solve from.</returns>
    public CalibrationProgress? Progress(WalkwayTime now)
    {
        var passages = sensorIds.ToDictionary(id => id, id => Passage.Find(FramesOf(id)));
        var isWalking = passages.Values.Any(seen => seen.Count > 0 && now.SecondsSince(seen[^1].End) < WalkOverAfterS);
        var fewest = passages.MinBy(sensor => sensor.Value.Count);
        var seenByAll = fewest.Value.Count;
        var mostSeen = passages.Values.Max(seen => seen.Count);
        var needsNoMore = seenByAll >= wanted || mostSeen >= wanted + SpareWalks;
        if (!isWalking && needsNoMore)
        {
            return null;
        }

        var prompt = isWalking ? "Keep walking, straight on to the end." : NextWalk(seenByAll, mostSeen, fewest.Key);
        return new CalibrationProgress(prompt, Math.Min(seenByAll, wanted), wanted);
    }

    private string NextWalk(int seenByAll, int mostSeen, string sensorWithFewest)
    {
        if (mostSeen == 0)
        {
            return $"Walk 1 of {wanted}: let one adult walk the whole walkway alone, down its middle, "
                + "at an ordinary pace.";
        }

        // A calibration that starts in mid-walk leaves some sensors one walk behind for good, which is no fault.
        var hasMissedWalk = seenByAll == 0 || mostSeen - seenByAll > 1;
        if (hasMissedWalk)
        {
            return $"Sensor {sensorWithFewest} missed a walk. Check its view, then walk the whole walkway again.";
        }

        return $"Walk {seenByAll + 1} of {wanted}: turn round and walk back.";
    }
}
