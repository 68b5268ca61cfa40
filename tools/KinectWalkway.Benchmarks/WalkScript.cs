using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Models;
using KinectWalkway.Simulation;

namespace KinectWalkway.Benchmarks;

/// <summary>The frames of a simulated walker, and what the pipeline puts out on reading each.</summary>
internal sealed class WalkScript
{
    public WalkScript(int seconds)
    {
        var simulation = new SimulatedWalkway(new() { Passes = null });
        Calibration = simulation.Calibration;
        Frames = [.. simulation.AllFrames().TakeWhile(frame => frame.Time.Seconds < seconds)];
        var read = 0;
        Messages = Pipeline
            .Messages(Frames.Select((frame, i) => Frames[read = i]), new(Calibration, ModelFile.Load("default")))
            .ToLookup(_ => read);
    }

    public WalkwayCalibration Calibration { get; }

    public List<SensorFrame> Frames { get; }

    /// <summary>By the index of the frame.</summary>
    public ILookup<int, WalkwayMessage> Messages { get; }
}
