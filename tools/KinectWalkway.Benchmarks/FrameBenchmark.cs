using BenchmarkDotNet.Attributes;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Timing;
using KinectWalkway.Documents.Models;
using KinectWalkway.Simulation;

namespace KinectWalkway.Benchmarks;

/// <summary>The worst case for three sensors: each sees all 32 joints in every frame, as the walker goes there and back.</summary>
[MemoryDiagnoser]
public class FrameBenchmark
{
    private const int FusedFrames = 6000;
    private const int WarmUpFrames = 300;

    private readonly SimulatedWalkway _clinic = new(
        new() { Passes = null, DepthMode = new DepthMode("everything", 175, 175, 0.1f, 50) }
    );
    private readonly DetectorModel _model = ModelFile.Load("default");
    private readonly ClockModel _clock = ClockModel.With(
        null,
        ClockProbe.FromRoundTrip(new(0), new(0), new(0), new(0))
    );
    private readonly SensorFrame[] _frames;
    private Fuser _fuser = null!;
    private GaitDetector _detector = null!;
    private int _next;

    public FrameBenchmark() =>
        _frames = [.. _clinic.AllFrames().Take(_clinic.Calibration.Sensors.Count * (FusedFrames + (2 * WarmUpFrames)))];

    [IterationSetup]
    public void WarmUp()
    {
        (_fuser, _detector, _next) = (
            new Fuser(_clinic.Calibration, PipelineOptions.DefaultWaitBudgetS, origin: null),
            _model.CreateDetector(),
            0
        );
        Step(WarmUpFrames);
    }

    /// <summary>The clock model's, the fuser's and the detector's own steps.</summary>
    [Benchmark(OperationsPerInvoke = FusedFrames)]
    public long Steps() => Step(FusedFrames);

    /// <summary>The same frames through the Rx pipeline, which also makes the messages and measures the walks.</summary>
    [Benchmark(OperationsPerInvoke = FusedFrames)]
    public int WholePipeline() =>
        Pipeline
            .Messages(_frames.Take(_clinic.Calibration.Sensors.Count * FusedFrames), new(_clinic.Calibration, _model))
            .Count();

    private long Step(int fusedFrames)
    {
        var sum = 0L;
        for (var fused = 0; fused < fusedFrames; _next++)
        {
            sum += _clock.ToWalkway(new AgentTime(_frames[_next].Time.Microseconds)).Microseconds;
            _fuser.Add(_frames[_next]);
            for (; _fuser.TryFuse(); fused++)
            {
                _detector.Step(_fuser.Time, _fuser.Pose);
                sum += _detector.Decided.Count;
            }
        }

        return sum;
    }
}
